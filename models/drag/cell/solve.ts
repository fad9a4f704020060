/** Solves the cell of `cell.ts`: in closed form in its limits, otherwise on doubling meshes with extrapolation. */
import { SolveError } from "../../../core/errors.ts";
import { clamp, interpolate, midpoints, tabulate } from "../../../core/numerics/arrays.ts";
import type { Cell, CellSolution } from "./cell.ts";
import { strongExchange, weakExchange } from "./limits.ts";
import { type CellState, iterateCell } from "./scheme.ts";

const COARSEST = 8;
/** Coarser meshes only supply a first guess. */
const FIRST_COUNTED = 16;
const FINEST = 16384;

/** Refines until the relative error of the retained fraction is within `tolerance`, or the mesh is the finest. */
export function solveCell(cell: Cell, tolerance: number): CellSolution {
  if (cell.nu === Infinity || cell.g + cell.d === 0) return strongExchange(cell);
  if (cell.nu === 0) return weakExchange(cell);

  let state = uniformState(cell);
  let history: number[][] = [];
  let best: CellSolution | undefined;
  for (let intervals = COARSEST; intervals <= FINEST; intervals *= 2) {
    if (intervals > COARSEST) state = refined(cell, state);
    const isCounted = intervals >= FIRST_COUNTED;
    const converged = iterateCell(cell, state, isCounted ? 1e-6 : 1e-2) && isCounted;
    history = converged ? [[fromStress(cell, state), fromFlux(cell, state)], ...history] : [];
    if (history.length < 3) continue;
    best = extrapolate(cell, state, history);
    if (best.numericalError <= tolerance) break;
  }
  if (!best) throw new SolveError("Newton's method did not converge on the mixed cell. Try another model.");
  return best;
}

/**
 * Of the two ways to measure the retained fraction, takes the one that has moved less. Two meshes can agree by chance
 * when a cap's front falls between their nodes, so the move before counts too.
 */
function extrapolate(cell: Cell, state: CellState, [fine, coarse, coarser]: number[][]): CellSolution {
  const moved = fine.map((value, way) =>
    Math.max(Math.abs(value - coarse[way]), Math.abs(coarse[way] - coarser[way]) / 4),
  );
  moved[0] += 10 * Number.EPSILON;
  const way = moved[1] < moved[0] ? 1 : 0;
  const retained = clamp((4 * fine[way] - coarse[way]) / 3, Number.MIN_VALUE, 1);
  const { x, u, v } = state;
  const centres = midpoints(x);
  const slips = tabulate(centres.length, (i) =>
    clamp((way === 1 ? slipFromFlux : slipFromStress)(cell, state, i), 0, 1),
  );
  const slipAt = (at: number): number => interpolate(centres, slips, at);
  return {
    retained,
    numericalError: moved[way] / retained,
    least: 1 + v[0],
    peak: 1 + v[v.length - 1],
    slipAt,
    profile: () => ({ x, bulkExcess: u, surface: v.map((value) => 1 + value), slip: x.map(slipAt) }),
  };
}

/** The stress balance. It cancels when the interface is nearly rigid. */
function slipFromStress({ b, g }: Cell, { x, v }: CellState, i: number): number {
  return 1 - (g * (v[i + 1] - v[i])) / (b * (x[i + 1] - x[i]));
}

/** The advected part of the flux, over Γ. It is poor where the interface is swept clean. */
function slipFromFlux({ b, d }: Cell, { x, v, flux }: CellState, i: number): number {
  return (flux[i] + (d * (v[i + 1] - v[i])) / (x[i + 1] - x[i])) / (b * (1 + (v[i] + v[i + 1]) / 2));
}

function fromStress({ b, g, phi }: Cell, { v }: CellState): number {
  return 1 - (g * (v[v.length - 1] - v[0])) / (2 * phi * b);
}

function fromFlux(cell: Cell, state: CellState): number {
  const { x, v } = state;
  if (!(1 + v[0] > 1e-3)) return Number.NaN;
  let total = 0;
  for (let i = 0; i < x.length - 1; i++) total += (x[i + 1] - x[i]) * slipFromFlux(cell, state, i);
  return total / (2 * cell.phi);
}

/** The position a fraction t of the way through a mesh that resolves the layer at each end of the plastron. */
function meshOf({ a, b, g, d, nu, phi }: Cell): (t: number) => number {
  const length = 2 * phi;
  const limited = (width: number): number => clamp(width, 1e-6 * length, length);
  const left = limited(1 / Math.min(nu * (1 + 1 / b), Math.sqrt(nu * (1 / a + 1 / (d + g / (1 + b))))));
  const right = limited(Math.min(a, (d + g) / b, 1 / Math.sqrt(nu * (1 / a + 1 / (d + g)))));
  const from = Math.asinh(Math.log(left / (length + right)) / 2);
  const to = Math.asinh(Math.log((length + left) / right) / 2);
  return (t) => {
    const odds = Math.exp(2 * Math.sinh(from + t * (to - from)));
    return (odds * (length + right) - left) / (1 + odds) - phi;
  };
}

function uniformState(cell: Cell): CellState {
  const mesh = meshOf(cell);
  const zeros = (): Float64Array => new Float64Array(COARSEST + 1);
  return { x: tabulate(COARSEST + 1, (i) => mesh(i / COARSEST)), u: zeros(), v: zeros(), flux: zeros() };
}

function refined(cell: Cell, { x, u, v }: CellState): CellState {
  const mesh = meshOf(cell);
  const intervals = 2 * (x.length - 1);
  const finer = tabulate(intervals + 1, (i) => (i % 2 === 0 ? x[i / 2] : mesh(i / intervals)));
  const carry = (values: Float64Array): Float64Array =>
    tabulate(intervals + 1, (i) => {
      const before = i >> 1;
      if (i % 2 === 0) return values[before];
      return (
        values[before] + ((finer[i] - x[before]) / (x[before + 1] - x[before])) * (values[before + 1] - values[before])
      );
    });
  return { x: finer, u: carry(u), v: carry(v), flux: new Float64Array(intervals) };
}
