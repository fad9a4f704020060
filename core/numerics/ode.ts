/** Small non-stiff systems of ordinary differential equations. */
import { Solver } from "odex";
import { SolveError } from "../errors.ts";

const TOLERANCE = 1e-12;

/** y at `end`, where y′ = slope(x, y) and y is `initial` at `start`. The variables should be of order one. */
export function integrate(
  slope: (x: number, y: number[]) => number[],
  start: number,
  initial: readonly number[],
  end: number,
): number[] {
  const solver = new Solver(initial.length);
  solver.absoluteTolerance = solver.relativeTolerance = TOLERANCE;
  const { y, outcome } = solver.solve(slope, start, [...initial], end);
  // odex reports a failure only in its outcome, and a NaN not at all.
  if (outcome !== 0 || !y.every(Number.isFinite))
    throw new SolveError(`An equation could not be integrated from ${start} to ${end}.`);
  return y;
}
