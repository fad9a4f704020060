import { benchmarks } from "../../validation/network/benchmarks.ts";
import { testBenchmarks } from "../problem-checks.ts";

testBenchmarks(benchmarks);
