/**
 * Values at points of the surface. Oscillating sums need far finer nodes than the eigenproblem does, and a filter.
 * The nodes are not whole numbers, so a sum has a meaning only in the left half; parity gives the right.
 */
import { tabulate } from "../../../core/numerics/arrays.ts";
import { dot } from "../../../core/numerics/symmetric.ts";
import type { Mode } from "./eigenmodes.ts";
import { type Node, nodesAlong } from "./nodes.ts";
import { layerMobility, type StressOperator } from "./operator.ts";

export const FINE_SPACING = 0.025;

/** Removes the terms that turn through so many radians that the nodes cannot follow them. */
export const filter = (phase: number): number => (phase > 130 ? 0 : Math.exp(-((phase / 80) ** 8)));

export class SurfaceWaves {
  readonly nodes: Node[];
  /** +1 if Γ is even in x, and −1 if it is odd. */
  readonly mirror: number;
  private readonly couplings: Float64Array[];

  constructor(private readonly operator: StressOperator) {
    this.nodes = nodesAlong(operator.parity, { ...operator.resolution, spacing: FINE_SPACING });
    this.mirror = operator.parity === "symmetric" ? 1 : -1;
    this.couplings = this.nodes.map(({ wavenumber }) => operator.coupling(wavenumber));
  }

  /** a_k on these nodes. Beyond the first few it follows from the vorticity on the wall. */
  amplitudes({ rate, diffusivity, amplitudes, onWall }: Mode): Float64Array {
    const { depth, resolution } = this.operator;
    return tabulate(this.nodes.length, (j) => {
      const k = this.nodes[j].wavenumber;
      if (j < resolution.exactAlong) return amplitudes[j];
      return (k * dot(this.couplings[j], onWall)) / (rate - k * k * (layerMobility(k, depth) + diffusivity));
    });
  }

  /** u_k from τ_k. */
  speeds({ onWall }: Mode, stresses: Float64Array): Float64Array {
    return stresses.map(
      (stress, j) =>
        layerMobility(this.nodes[j].wavenumber, this.operator.depth) * stress + dot(this.couplings[j], onWall),
    );
  }

  /** The row whose dot product with f_k is Σ f_k cos k(x + 1). */
  cosines(x: number): Float64Array {
    return this.row(x, Math.cos, this.mirror);
  }

  sines(x: number): Float64Array {
    return this.row(x, Math.sin, -this.mirror);
  }

  private row(x: number, wave: (phase: number) => number, mirror: number): Float64Array {
    const distance = 1 - Math.abs(x);
    const lastExact = this.nodes[this.operator.resolution.exactAlong].wavenumber;
    const row = new Float64Array(this.nodes.length);
    for (let j = 0; j < row.length; j++) {
      const { wavenumber: k, weight } = this.nodes[j];
      const kept = filter(Math.max(0, k - lastExact) * distance);
      if (kept === 0) break;
      row[j] = (x > 0 ? mirror : 1) * weight * kept * wave(k * distance);
    }
    return row;
  }
}
