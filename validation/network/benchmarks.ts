/** The evidence for networks. */
import type { Benchmark } from "../benchmark.ts";
import { closedForms } from "./evidence/closed-forms.ts";
import { graphs } from "./evidence/graphs.ts";
import { resolved } from "./evidence/resolved.ts";

export const benchmarks: Benchmark[] = [...closedForms, ...graphs, ...resolved];
