/**
 * Outputs are measured with different precision: a frequency to 0.1%, perhaps, and a damping rate to 5%. With one
 * scatter for both, a parameter that rests on the rougher would be given too narrow an interval. So each output is
 * weighted by its own scatter, which is estimated from its residuals and its share of the degrees of freedom.
 */
import { clamp, sum } from "../../../core/numerics/arrays.ts";
import type { Data } from "./data.ts";
import { inverseCurvature } from "./intervals.ts";
import { costOf, minimiseSquares, type Solution, type Squares, slopesAt } from "./least-squares.ts";

export interface Weighted {
  squares: Squares;
  /** Its residuals are weighted. */
  best: Solution;
  weights: number[];
  /** The degrees of freedom behind the least well known scatter. */
  freedom: number;
}

const ROUNDS = 3;
/** Data with no scatter at all still meet a model that has numerical error. */
export const LEAST_SCATTER = 1e-4;

export function weighted(squares: Squares, weights: readonly number[]): Squares {
  return {
    ...squares,
    residuals: async (places) =>
      (await squares.residuals(places)).map((found) => found?.map((value, row) => value * weights[row])),
  };
}

/** Whether there are several outputs, each with too many measurements for the parameters to fit them exactly. */
export function canWeigh({ outputs, measurements }: Data, parameterCount: number): boolean {
  const counts = outputs.map(({ path }) => measurements.filter(({ output }) => output === path).length);
  return counts.length > 1 && counts.every((count) => count >= parameterCount + 2);
}

export async function weighOutputs(
  plain: Squares,
  start: Solution,
  { outputs, measurements }: Data,
): Promise<Weighted> {
  const axes = [...start.at.keys()];
  const members = outputs.map(({ path }) =>
    [...measurements.keys()].filter((row) => measurements[row].output === path),
  );
  let found: Weighted = { squares: plain, best: start, weights: measurements.map(() => 1), freedom: 1 };
  for (let round = 0; round < ROUNDS; round++) {
    const leverages = await leveragesAt(found, axes);
    const weights = [...found.weights];
    const freedoms = members.map((rows) => sum(rows.map((row) => 1 - leverages[row])));
    for (const [index, rows] of members.entries()) {
      const cost = costOf(rows.map((row) => found.best.residuals[row] / found.weights[row]));
      for (const row of rows) weights[row] = 1 / Math.max(LEAST_SCATTER, Math.sqrt(cost / freedoms[index]));
    }
    const squares = weighted(plain, weights);
    const best = (await minimiseSquares(squares, found.best.at, axes, 0.005)) as Solution;
    found = { squares, best, weights, freedom: Math.round(Math.min(...freedoms)) };
  }
  return found;
}

/** How much of each measurement the fit follows: the diagonal of J(JᵀJ)⁻¹Jᵀ. */
async function leveragesAt({ squares, best }: Weighted, axes: readonly number[]): Promise<number[]> {
  const slopes = await slopesAt(squares, best, axes);
  const covariance = inverseCurvature(slopes);
  return slopes
    .to2DArray()
    .map((row) => clamp(sum(axes.flatMap((i) => axes.map((j) => row[i] * covariance[i][j] * row[j]))), 0, 1));
}
