/** The evidence for the cavity. */
import type { Benchmark } from "../benchmark.ts";
import { statedErrors } from "./evidence/errors.ts";
import { modes } from "./evidence/modes.ts";
import { releases } from "./evidence/releases.ts";

export const benchmarks: Benchmark[] = [...modes, ...releases, ...statedErrors];
