/** Runs on finer and finer meshes, until they agree. */
import { SolveError, TimeUp } from "./errors.ts";
import type { Work } from "./work.ts";

export interface Refined<T> {
  run: T;
  level: number;
  numerical: number;
}

/**
 * Runs each level in turn until `errorOf` the runs so far, finest first, is within the tolerance. It returns undefined
 * while it has too few. If the levels or the time run out, the result's error is larger.
 */
export function* refine<T>(
  levels: readonly number[],
  runAt: (level: number) => Work<T>,
  errorOf: (runs: T[]) => number | undefined,
  tolerance: number,
): Work<Refined<T>> {
  let runs: T[] = [];
  let best: Refined<T> | undefined;
  for (const level of levels) {
    try {
      runs = [yield* runAt(level), ...runs.slice(0, 2)];
    } catch (failure) {
      if (failure instanceof TimeUp && runs.length > 0) break;
      if (failure instanceof SolveError && best) break;
      throw failure;
    }
    const numerical = errorOf(runs);
    if (numerical !== undefined) best = { run: runs[0], level, numerical };
    if (best && best.numerical <= tolerance) break;
  }
  if (!best)
    throw new SolveError(
      "The time or the memory ran out before two meshes could be compared: raise options.timeLimit, or make the case smaller.",
    );
  return best;
}
