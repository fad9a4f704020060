import { benchmarks } from "../../validation/flat/benchmarks.ts";
import { testBenchmarks } from "../problem-checks.ts";

testBenchmarks(benchmarks);
