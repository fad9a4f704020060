/** How well the stated errors hold on channels that took no part in their calibration. */
import { percent } from "../../core/text.ts";
import { predict, SolveError } from "../../src/index.ts";
import type { Solution } from "./solutions.ts";

export interface Score {
  label: string;
  passed: number;
  total: number;
  target: number;
}

const TOLERANCE = 0.05;

const offBy = (value: number, { saving }: Solution): number => Math.abs(value / saving - 1);

/** The reference has an error of its own, which is allowed for. */
export async function coverageOf(model: string, solutions: readonly Solution[]): Promise<Score> {
  const score = { label: `${model}: the stated error covers the true one`, passed: 0, total: 0, target: 0.97 };
  for (const solution of solutions) {
    try {
      const { outputs, error } = await predict({ problem: "drag", ...solution.blocks, model });
      score.total++;
      if (offBy(outputs.dragReduction, solution) <= error.relative + solution.error) score.passed++;
    } catch (failure) {
      if (!(failure instanceof SolveError)) throw failure;
    }
  }
  return score;
}

export async function scoreAuto(solutions: readonly Solution[]): Promise<Score[]> {
  const covered = {
    label: "auto: the stated error covers the true one",
    passed: 0,
    total: solutions.length,
    target: 0.97,
  };
  const within = {
    label: `auto: trusted and within ${percent(TOLERANCE)}`,
    passed: 0,
    total: solutions.length,
    target: 0.99,
  };
  const fast = { label: "auto: dilute, slow, one wall, and no full solver", passed: 0, total: 0, target: 0.75 };
  for (const solution of solutions) {
    const { outputs, error, model, trusted } = await predict({ problem: "drag", ...solution.blocks });
    const gap = offBy(outputs.dragReduction, solution);
    if (gap <= error.relative + solution.error) covered.passed++;
    if (trusted && gap <= TOLERANCE) within.passed++;
    if (solution.walls === 2 || solution.hasInertia || solution.saturates) continue;
    fast.total++;
    if (model !== "full") fast.passed++;
  }
  return [covered, within, fast];
}
