/** The evidence for the damped wave. */
import type { Benchmark } from "../benchmark.ts";
import reference from "../reference/wave.json" with { type: "json" };
import { benchmarksOf } from "./listed-cases.ts";

export const benchmarks: Benchmark[] = benchmarksOf("wave", reference.cases);
