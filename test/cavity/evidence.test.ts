import { benchmarks } from "../../validation/cavity/benchmarks.ts";
import { testBenchmarks } from "../problem-checks.ts";

testBenchmarks(benchmarks);
