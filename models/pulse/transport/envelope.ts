/**
 * The equal-area rule (Whitham 1974, §2.8), for any number of shocks.
 *
 * Characteristics that have crossed leave a curve that folds over. Along it, let N be the integral of the conserved
 * density. Where several branches lie over one place, the solution is the one of greatest N (Lax 1957), and a shock
 * stands where two have the same N. That conserves the density, and holds if the flux bends only one way.
 */
import { tabulate } from "../../../core/numerics/arrays.ts";
import type { Trace } from "../supply.ts";
import type { Slice } from "./transport.ts";

/** `at` may run backwards. The sign of `density` is such that the greatest N is the one to take. */
export interface FoldedCurve extends Trace {
  density: number[];
}

/** A stretch of the curve that runs forwards, by its first and last point. */
interface Branch {
  first: number;
  last: number;
}

/** Halving an interval this often leaves round-off. */
const BISECTIONS = 48;
/** A smaller jump is round-off in a nearly uniform stretch. */
const WEAKEST_SHOCK = 1e-9;

function branchesOf(at: readonly number[]): Branch[] {
  const branches: Branch[] = [];
  for (let i = 1; i < at.length; i++) {
    if (at[i] < at[i - 1]) continue;
    const open = branches.at(-1);
    if (open?.last === i - 1) open.last = i;
    else branches.push({ first: i - 1, last: i });
  }
  return branches;
}

/** The single-valued solution between `from` and `to`, which the curve must span. */
export function unfold({ at, K, density }: FoldedCurve, from: number, to: number): Slice {
  const branches = branchesOf(at);
  let total = 0;
  const amounts = tabulate(at.length, (i) => {
    if (i > 0) total += ((density[i - 1] + density[i]) / 2) * (at[i] - at[i - 1]);
    return total;
  });

  const pointOn = ({ first, last }: Branch, place: number): { before: number; K: number; amount: number } => {
    let [before, after] = [first, last];
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (at[middle] <= place) before = middle;
      else after = middle;
    }
    const run = place - at[before];
    const share = run < at[after] - at[before] ? Math.max(0, run) / (at[after] - at[before]) : 1;
    const meanDensity = density[before] + (share * (density[after] - density[before])) / 2;
    return { before, K: K[before] + share * (K[after] - K[before]), amount: amounts[before] + run * meanDensity };
  };

  const winnerAt = (place: number, earliest: number, latest: number): number => {
    let [winner, greatest] = [earliest, -Infinity];
    for (let index = earliest; index <= latest; index++) {
      const branch = branches[index];
      if (place < at[branch.first] || place > at[branch.last]) continue;
      const { amount } = pointOn(branch, place);
      if (amount > greatest) [winner, greatest] = [index, amount];
    }
    return winner;
  };

  // Characteristics that survive keep their order, so one branch that wins at two places wins between them.
  const pieces = [{ start: from, branch: winnerAt(from, 0, branches.length - 1) }];
  const divide = (left: number, right: number, leftWinner: number, rightWinner: number, depth: number): void => {
    if (leftWinner === rightWinner) return;
    const middle = (left + right) / 2;
    if (depth === BISECTIONS) return void pieces.push({ start: middle, branch: rightWinner });
    const winner = winnerAt(middle, leftWinner, rightWinner);
    divide(left, middle, leftWinner, winner, depth + 1);
    divide(middle, right, winner, rightWinner, depth + 1);
  };
  divide(from, to, pieces[0].branch, winnerAt(to, pieces[0].branch, branches.length - 1), 0);

  const slice: Slice = { at: [], K: [], shocks: [] };
  const add = (place: number, value: number): void => {
    slice.at.push(place);
    slice.K.push(value);
  };
  for (const [index, { start, branch }] of pieces.entries()) {
    const end = pieces[index + 1]?.start ?? to;
    const [head, tail] = [pointOn(branches[branch], start), pointOn(branches[branch], end)];
    const strength = Math.abs(head.K - (slice.K.at(-1) ?? head.K));
    if (strength > WEAKEST_SHOCK) slice.shocks.push({ at: start, strength });
    add(start, head.K);
    for (let i = head.before + 1; i <= tail.before; i++) add(at[i], K[i]);
    add(end, tail.K);
  }
  return slice;
}
