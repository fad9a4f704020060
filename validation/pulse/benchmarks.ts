/** The evidence for the pulse. */
import type { Benchmark } from "../benchmark.ts";
import { statedErrors } from "./evidence/errors.ts";
import { orders } from "./evidence/orders.ts";
import { references } from "./evidence/references.ts";
import { ring } from "./evidence/ring.ts";

export const benchmarks: Benchmark[] = [...references, ...orders, statedErrors, ring];
