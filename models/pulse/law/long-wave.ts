/**
 * The law of the long-wave cell of `drag/cell`. With I = ∫Γ dx = ∫c dx over the plastron and Δ the rise along it,
 * a period of length 2 at K = 1 holds
 *
 *     2m = (1 + capacity)·I + 2(1 − φ) − aΔc,
 *
 * where the last two terms are the liquid over the ridge.
 */
import { SolveError } from "../../../core/errors.ts";
import type { CellSolution } from "../../drag/cell/cell.ts";
import { type CellState, iterateCell } from "../../drag/cell/scheme.ts";
import { solveCell } from "../../drag/cell/solve.ts";
import { type Period, periodAt, restingRetention } from "../pulse.ts";
import type { Gap, Holding } from "./law.ts";
import { type FittedLaw, interpolateLaw } from "./panels.ts";

/** With no stress and no surface diffusion, the pile at the end of a plastron has no width. This gives it a tiny one. */
const LEAST_STRESS = 1e-9;
/** In ln K, for the speed at one K. */
const DIFFERENCE_STEP = 0.02;

interface CellHolding extends Holding {
  /** Relative errors of the two. */
  meshError: Gap;
}

function retentionOf({ a, phi, capacity }: Period, onPlastron: number, bulkRise: number): number {
  return ((1 + capacity) * onPlastron - a * bulkRise) / 2 + 1 - phi;
}

/** Integrating the flux along the plastron gives (1 + b)I = 2φ + (a + d)ΔΓ + gΔΓ·(Γ_L + Γ_R)/2. */
function strongRetention(period: Period, { least, peak, retained }: CellSolution): number {
  const { a, b, d, phi } = period;
  const stress = 2 * phi * b * (1 - retained);
  const onPlastron = (2 * phi + (a + d) * (peak - least) + (stress * (least + peak)) / 2) / (1 + b);
  return retentionOf(period, onPlastron, peak - least);
}

/** By the trapezoid rule, on the bulk, which is smoother than Γ. */
function retentionOnMesh(period: Period, { x, u }: CellState): number {
  let onPlastron = 2 * period.phi;
  for (let i = 1; i < x.length; i++) onPlastron += ((u[i - 1] + u[i]) / 2) * (x[i] - x[i - 1]);
  return retentionOf(period, onPlastron, u[u.length - 1] - u[0]);
}

/** The retention on the solution's mesh and on every other node of it. */
function retentionOnTwoMeshes(period: Period, solution: CellSolution): number[] {
  const { x, bulkExcess, surface } = solution.profile();
  return [1, 2].map((stride) => {
    const thin = (values: Float64Array): Float64Array => values.filter((_, node) => node % stride === 0);
    const flux = new Float64Array((x.length - 1) / stride);
    const state = { x: thin(x), u: thin(bulkExcess), v: thin(surface).map((value) => value - 1), flux };
    if (stride > 1 && !iterateCell(period, state, 1e-6))
      throw new SolveError("Newton's method did not converge on a period of the channel. Try another model.");
    return retentionOnMesh(period, state);
  });
}

export function holdingOf(given: Period, tolerance: number): CellHolding {
  const period = given.g + given.d > 0 ? given : { ...given, g: LEAST_STRESS * given.b };
  const solution = solveCell(period, tolerance);
  const { retained, numericalError } = solution;
  if (period.nu === 0 || period.nu === Infinity) {
    const retention = period.nu === 0 ? restingRetention(period) : strongRetention(period, solution);
    return { retention, retained, meshError: { speed: 0, retained: 0 } };
  }
  const [fine, coarse] = retentionOnTwoMeshes(period, solution);
  const meshError = { speed: Math.abs(fine / coarse - 1) / 3, retained: numericalError };
  return { retention: (4 * fine - coarse) / 3, retained, meshError };
}

/** u at K = 1, by a central difference, for estimates that need no whole law. */
export function peakSpeedOf(period: Period): number {
  const [above, below] = [DIFFERENCE_STEP, -DIFFERENCE_STEP].map(Math.exp);
  const stored = (K: number): number => K * holdingOf(periodAt(period, K), 1e-4).retention;
  return (above - below) / (stored(above) - stored(below));
}

export function longWaveLaw(period: Period, floor: number, tolerance: number): FittedLaw {
  const mesh = { speed: 0, retained: 0 };
  const holdingAt = (K: number): Holding => {
    const holding = holdingOf(periodAt(period, K), tolerance / 10);
    mesh.speed = Math.max(mesh.speed, holding.meshError.speed);
    mesh.retained = Math.max(mesh.retained, holding.meshError.retained);
    return holding;
  };
  const { law, error } = interpolateLaw(floor, holdingAt, tolerance);
  return { law, error: { speed: error.speed + mesh.speed, retained: error.retained + mesh.retained } };
}
