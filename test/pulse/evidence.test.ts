import { benchmarks } from "../../validation/pulse/benchmarks.ts";
import { testBenchmarks } from "../problem-checks.ts";

testBenchmarks(benchmarks);
