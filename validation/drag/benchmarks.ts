/** The evidence for drag. */
import type { Benchmark } from "../benchmark.ts";
import { statedErrors } from "./evidence/errors.ts";
import { fastModels } from "./evidence/fast.ts";
import { fullSolver } from "./evidence/full.ts";
import { stress } from "./evidence/stress.ts";

export const benchmarks: Benchmark[] = [...fastModels, ...fullSolver, ...statedErrors, ...stress];
