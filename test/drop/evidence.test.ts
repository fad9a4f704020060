import { benchmarks } from "../../validation/drop/benchmarks.ts";
import { testBenchmarks } from "../problem-checks.ts";

testBenchmarks(benchmarks);
