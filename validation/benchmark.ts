/** The form of our evidence. Each problem lists its benchmarks in `benchmarks.ts`, and `suite.ts` gathers the lists. */
import type { Figure } from "../core/figure.ts";
import type { Output } from "../core/problem.ts";

export type Provenance = "published" | "exact" | "computed";

/** One number of ours beside the number that it should be. */
export interface Finding {
  quantity: string;
  ours: number;
  reference: number;
  /** The largest error that passes. The error is |ours − reference| / scale. */
  tolerance: number;
  /** |reference| unless given; 1 makes the error absolute. */
  scale?: number;
  /** The reference is a bound, and a value on its good side has no error. */
  bound?: "atMost" | "atLeast";
  provenance: Provenance;
}

/** What a benchmark is lent, so that it can run whole cases as a user would. */
export interface Tools {
  predict(given: object): Promise<{
    model: string;
    trusted: boolean;
    outputs: Readonly<Record<string, Output>>;
    error: { relative: number; numerical: number };
  }>;
}

export interface Outcome {
  findings: Finding[];
  figures?: Figure[];
}

export interface Benchmark {
  /** Unique, and led by its problem, as in "drop: rising bubble 1". */
  name: string;
  /** Where the reference values come from. */
  source: string;
  /** Takes a second or two at most. */
  isQuick: boolean;
  run(tools: Tools): Outcome | Promise<Outcome>;
}

export function errorOf({ ours, reference, scale = Math.abs(reference), bound }: Finding): number {
  const excess = bound === "atLeast" ? reference - ours : ours - reference;
  return (bound ? Math.max(0, excess) : Math.abs(excess)) / scale;
}

/** A NaN never passes. */
export const passes = (finding: Finding): boolean => errorOf(finding) <= finding.tolerance;
