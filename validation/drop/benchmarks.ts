/** The evidence for the level-set solver, and for the laws of a single drop. */
import type { Benchmark } from "../benchmark.ts";
import { contact } from "./evidence/contact.ts";
import { statedErrors } from "./evidence/errors.ts";
import { exchange } from "./evidence/exchange.ts";
import { strain } from "./evidence/strain.ts";
import { transport } from "./evidence/transport.ts";
import { travel } from "./evidence/travel.ts";
import { waves } from "./evidence/waves.ts";

export const benchmarks: Benchmark[] = [
  ...transport,
  ...exchange,
  ...waves,
  ...strain,
  ...travel,
  ...contact,
  ...statedErrors,
];
