/** The root of a function of one variable inside a bracket (Brent 1973, chapter 4). */
import { SolveError } from "../errors.ts";

const MOST_STEPS = 400;

/** Finds x between `low` and `high` with f(x) = 0, to round-off. f must change sign between them. */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  let [previous, best, across] = [low, high, low];
  let [fPrevious, fBest] = [f(low), f(high)];
  let fAcross = fPrevious;
  if (fPrevious === 0) return low;
  if (!(Math.sign(fPrevious) * Math.sign(fBest) <= 0)) throw new SolveError(`No root lies between ${low} and ${high}.`);
  let step = high - low;
  let olderStep = step;

  for (let count = 0; count < MOST_STEPS; count++) {
    if (Math.abs(fAcross) < Math.abs(fBest)) {
      [previous, best, across] = [best, across, best];
      [fPrevious, fBest, fAcross] = [fBest, fAcross, fBest];
    }
    const resolution = 2 * Number.EPSILON * Math.abs(best) + Number.MIN_VALUE;
    const bisection = (across - best) / 2;
    if (Math.abs(bisection) <= resolution || fBest === 0) return best;

    // The secant step, bent into an inverse parabola when three distinct points are known.
    const slope = (best - previous) / (fBest - fPrevious);
    const bend = previous === across ? 0 : ((across - best) / (fAcross - fBest) - slope) / (fAcross - fPrevious);
    const proposal = fBest * (bend * fPrevious - slope);
    const isSafe =
      proposal / bisection > 0 && proposal / bisection < 1.5 && Math.abs(proposal) < Math.abs(olderStep) / 2;
    [olderStep, step] = isSafe ? [step, proposal] : [bisection, bisection];

    [previous, fPrevious] = [best, fBest];
    best += Math.abs(step) > resolution ? step : Math.sign(bisection) * resolution;
    fBest = f(best);
    if (Math.sign(fBest) === Math.sign(fAcross)) {
      [across, fAcross] = [previous, fPrevious];
      step = olderStep = best - previous;
    }
  }
  throw new SolveError(`The search for a root between ${low} and ${high} did not converge.`);
}
