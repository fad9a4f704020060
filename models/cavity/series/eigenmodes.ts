/**
 * The modes of a nearly uniform monolayer in creeping flow: αΓ = u_x − DΓ_xx with τ = −Γ_x. With Γ = Σ a_k cos k(x + 1)
 * this is a symmetric eigenproblem, in which diffusion changes only the diagonal.
 */
import { tabulate } from "../../../core/numerics/arrays.ts";
import { dot, jacobiEigenpairs, solveUpper } from "../../../core/numerics/symmetric.ts";
import type { Parity } from "./nodes.ts";
import { dissipations, layerMobility, StressOperator } from "./operator.ts";

/** ∫Γ² = 1, and Γ is negative at the left wall. */
export interface Mode {
  operator: StressOperator;
  diffusivity: number;
  rate: number;
  /** a_k, on the operator's nodes. */
  amplitudes: Float64Array;
  /** √w_l·g_l, on the operator's nodes. */
  onWall: Float64Array;
  /** Γ(−1) */
  atWall: number;
}

/** For fields up to the corners; for rates, to better than 1e-9; and for checking those. */
const FINE = { spacing: 0.4, reach: 1e12 };
export const MEDIUM = { spacing: 0.44, reach: 1e7 };
export const COARSE = { spacing: 0.55, reach: 1e6 };

export function modesOfParity(depth: number, diffusivity: number, parity: Parity, count: number, level = FINE): Mode[] {
  if (count === 0) return [];
  const operator = new StressOperator(depth, parity, { ...level, exactAlong: count + 4, exactDown: 4 });
  const { along } = operator;
  const drags = along.map(({ wavenumber: k, weight }) =>
    operator.wallDrag(k).map((value) => k * Math.sqrt(weight) * value),
  );
  const matrix = along.map(() => new Float64Array(along.length));
  for (const [i, { wavenumber: k }] of along.entries()) {
    for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = -dot(drags[i], drags[j]);
    matrix[i][i] += k * k * (layerMobility(k, depth) + diffusivity);
  }
  return jacobiEigenpairs(matrix, count).map(({ value: rate, vector }) => {
    const atWall = along.reduce((total, { weight }, j) => total + Math.sqrt(weight) * vector[j], 0);
    const sign = atWall < 0 ? 1 : -1;
    const pull = tabulate(
      operator.down.length,
      (l) => -sign * drags.reduce((total, drag, j) => total + drag[l] * vector[j], 0),
    );
    const amplitudes = vector.map((value, j) => (sign * value) / Math.sqrt(along[j].weight));
    return {
      operator,
      diffusivity,
      rate,
      amplitudes,
      onWall: solveUpper(operator.factor, pull),
      atWall: sign * atWall,
    };
  });
}

/** The slowest modes of both parities. */
export function creepingModes(depth: number, diffusivity: number, count: number, level = FINE): Mode[] {
  const classes = [
    modesOfParity(depth, diffusivity, "antisymmetric", Math.ceil(count / 2), level),
    modesOfParity(depth, diffusivity, "symmetric", Math.floor(count / 2), level),
  ];
  return Array.from({ length: count }, (_, mode) => classes[mode % 2][mode >> 1]);
}

/** β_k: the wave of vorticity on the floor that goes with the stress τ_k. */
export function floorWave({ operator, onWall }: Mode, k: number, stress: number): number {
  const [even, odd] = dissipations(k, operator.depth);
  let fromWall = 0;
  for (const [j, { wavenumber: l, weight, sign }] of operator.down.entries())
    fromWall += sign * Math.sqrt(weight) * operator.overlap(k, l) * onWall[j];
  return -((even - odd) * stress + fromWall) / (even + odd);
}

/** ∬|u|² and ∬ω² over the cavity. Weak inertia raises the rate by the share Re·∬|u|². */
export function flowIntegrals(mode: Mode): { speed: number; vorticity: number } {
  const { operator, amplitudes, onWall } = mode;
  const totals = { speed: 0, vorticity: 0 };
  for (const [i, { wavenumber: k, weight: alongWeight }] of operator.along.entries()) {
    const stress = k * amplitudes[i];
    const floor = floorWave(mode, k, stress);
    for (let j = 0; j < onWall.length; j++) {
      const { wavenumber: l, weight, sign } = operator.down[j];
      const source =
        (2 * k * onWall[j]) / Math.sqrt(weight) + Math.sqrt(2 / operator.depth) * l * (stress + sign * floor);
      const square = alongWeight * weight * (source / (k * k + l * l)) ** 2;
      totals.vorticity += square;
      totals.speed += square / (k * k + l * l);
    }
  }
  return totals;
}
