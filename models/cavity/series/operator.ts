/**
 * The map from surface stress to surface speed in creeping flow, for one parity. With τ = Σ τ_k sin k(x + 1),
 *
 *     u_k = m(k) τ_k − Σ U_kl (G⁻¹)_ll′ U_k′l′ τ_k′.
 *
 * m is the mobility between side walls that slip. The second term is the drag of the real ones, whose vorticity is Σ g_l sin(−ly).
 */
import { tabulate } from "../../../core/numerics/arrays.ts";
import { cholesky, dot, type Rows, solveLower } from "../../../core/numerics/symmetric.ts";
import { type DepthNode, type Node, nodesAlong, nodesDown, type Parity, type Resolution } from "./nodes.ts";

/** d(z tanh z)/dz */
const evenSlope = (z: number): number => Math.tanh(z) + z / Math.cosh(z) ** 2;

/** d(z coth z)/dz, whose two terms cancel at small z. */
function oddSlope(z: number): number {
  if (z > 0.5) return 1 / Math.tanh(z) - z / Math.sinh(z) ** 2;
  let excess = 0;
  for (let n = 3, term = (2 * z) ** 3 / 6; n < 22; term *= (2 * z) ** 2 / ((n + 1) * (n + 2)), n += 2) excess += term;
  return excess / (2 * Math.sinh(z) ** 2);
}

/** The dissipation of one wave of vorticity, if that is even and if it is odd about mid-depth. */
export function dissipations(k: number, depth: number): [even: number, odd: number] {
  return [evenSlope((k * depth) / 2) / (4 * k), oddSlope((k * depth) / 2) / (4 * k)];
}

/** H/4 in a thin film, and 1/2k in a deep one. */
export function layerMobility(k: number, depth: number): number {
  const [even, odd] = dissipations(k, depth);
  return (4 * even * odd) / (even + odd);
}

export class StressOperator {
  readonly along: Node[];
  readonly down: DepthNode[];
  /** The Cholesky factor L of G. */
  readonly factor: Rows;

  constructor(
    readonly depth: number,
    readonly parity: Parity,
    readonly resolution: Resolution,
  ) {
    this.along = nodesAlong(parity, resolution);
    this.down = nodesDown(depth, resolution);
    const scales = this.along.map(({ wavenumber: k, weight }) => {
      const [even, odd] = dissipations(k, depth);
      return Math.sqrt(weight / (even + odd));
    });
    const onFloor = this.down.map(({ wavenumber: l, weight, sign }) =>
      tabulate(scales.length, (j) => sign * Math.sqrt(weight) * scales[j] * this.overlap(this.along[j].wavenumber, l)),
    );
    this.factor = cholesky(
      onFloor.map((row, i) =>
        tabulate(i + 1, (j) => (i === j ? this.wallDissipation(this.down[i].wavenumber) : 0) - dot(row, onFloor[j])),
      ),
    );
  }

  /** c_kl: between a wave on the surface and one on the wall. */
  overlap(k: number, l: number): number {
    return (Math.sqrt(8 / this.depth) * k * l) / (k * k + l * l) ** 2;
  }

  /** e_l */
  wallDissipation(l: number): number {
    return (this.parity === "antisymmetric" ? evenSlope(l) : oddSlope(l)) / l;
  }

  /** U_kl for each l. */
  coupling(k: number): Float64Array {
    const [even, odd] = dissipations(k, this.depth);
    return tabulate(this.down.length, (j) => {
      const { wavenumber: l, weight, sign } = this.down[j];
      return (2 * Math.sqrt(weight) * this.overlap(k, l) * (sign > 0 ? odd : even)) / (even + odd);
    });
  }

  /** L⁻¹U_k, so that the walls take the dot product of two of these from the mobility. */
  wallDrag(k: number): Float64Array {
    return solveLower(this.factor, this.coupling(k));
  }
}
