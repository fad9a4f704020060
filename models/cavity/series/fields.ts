/**
 * The fields of one creeping mode. The vorticity is harmonic: a sum of waves along the surface and the floor, and a
 * sum of waves down the walls. The pressure is its conjugate, and ∇²ψ = −ω.
 */
import { tabulate } from "../../../core/numerics/arrays.ts";
import { dot } from "../../../core/numerics/symmetric.ts";
import { floorWave, type Mode } from "./eigenmodes.ts";
import { type DepthNode, nodesDown } from "./nodes.ts";
import { FINE_SPACING, filter, SurfaceWaves } from "./waves.ts";

export type FieldName = "streamFunction" | "vorticity" | "pressure";

/** sinh(ks)/sinh(kH) and cosh(ks)/sinh(kH), for s up to H, with no overflow. */
const sinhRatio = (k: number, s: number, H: number): number =>
  (Math.exp(k * (s - H)) * Math.expm1(-2 * k * s)) / Math.expm1(-2 * k * H);
const coshRatio = (k: number, s: number, H: number): number =>
  -(Math.exp(k * (s - H)) + Math.exp(-k * (s + H))) / Math.expm1(-2 * k * H);

export class ModeFields {
  private readonly waves: SurfaceWaves;
  private readonly down: DepthNode[];
  /** a_k, τ_k, u_k, β_k and g_l. */
  private readonly amplitudes: Float64Array;
  private readonly stresses: Float64Array;
  private readonly speeds: Float64Array;
  private readonly onFloor: Float64Array;
  private readonly onWall: Float64Array;

  constructor(readonly mode: Mode) {
    const { operator } = mode;
    this.waves = new SurfaceWaves(operator);
    this.amplitudes = this.waves.amplitudes(mode);
    this.stresses = this.amplitudes.map((value, j) => this.waves.nodes[j].wavenumber * value);
    this.speeds = this.waves.speeds(mode, this.stresses);
    this.onFloor = this.stresses.map((stress, j) => floorWave(mode, this.waves.nodes[j].wavenumber, stress));
    this.down = nodesDown(operator.depth, { ...operator.resolution, spacing: FINE_SPACING });
    const sources = operator.along.map(({ wavenumber: k, weight }, j) => {
      const stress = k * mode.amplitudes[j];
      return { k, weight, stress, floor: floorWave(mode, k, stress) };
    });
    this.onWall = Float64Array.from(this.down, ({ wavenumber: l, sign }) => {
      const drive = sources.reduce(
        (total, { k, weight, stress, floor }) => total + weight * operator.overlap(k, l) * (stress + sign * floor),
        0,
      );
      return -drive / operator.wallDissipation(l);
    });
  }

  concentration(x: number): number {
    return dot(this.waves.cosines(x), this.amplitudes);
  }

  speed(x: number): number {
    return dot(this.waves.sines(x), this.speeds);
  }

  /** With no diffusion it is not zero at a wall, where the corner's own law gives it. */
  stress(x: number): number {
    if (Math.abs(x) < 1 || this.mode.diffusivity > 0) return dot(this.waves.sines(x), this.stresses);
    return ((x > 0 ? -this.waves.mirror : 1) * Math.PI * this.mode.rate * this.mode.atWall) / 2;
  }

  /** The small rise h of the surface: h_xx = p_gas − p − 2u_x, with h = 0 at the walls and no change of volume. */
  deflection(x: number): number {
    const H = this.mode.operator.depth;
    const alongSurface = this.stresses.map((stress, j) => {
      const k = this.waves.nodes[j].wavenumber;
      return (this.onFloor[j] * coshRatio(k, 0, H) - stress * coshRatio(k, H, H) + 2 * k * this.speeds[j]) / (k * k);
    });
    const fromWalls = this.wallRow(0, Math.cos, -1);
    const twiceIntegrated = (at: number): number =>
      dot(this.waves.cosines(at), alongSurface) +
      dot(
        fromWalls,
        this.perWallWave((l) => this.across(l, at).likePressure / (l * l)),
      );
    const atEnd = twiceIntegrated(1);
    if (this.waves.mirror < 0) return twiceIntegrated(x) - x * atEnd;
    const mean = dot(
      fromWalls,
      this.perWallWave((l) => -1 / l ** 3),
    );
    return twiceIntegrated(x) - atEnd - 1.5 * (mean - atEnd) * (1 - x * x);
  }

  /** On a grid, x fastest; y runs from −H to 0. The pressure is zero at the middle of the surface. */
  field(name: FieldName, xs: readonly number[], ys: readonly number[]): number[] {
    const gauge = name === "pressure" ? this.sample(name, [0], [0])[0] : 0;
    return this.sample(name, xs, ys).map((value) => value - gauge);
  }

  private sample(name: FieldName, xs: readonly number[], ys: readonly number[]): number[] {
    const isPressure = name === "pressure";
    const columns = xs.map((x) => ({
      along: isPressure ? this.waves.cosines(x) : this.waves.sines(x),
      down: this.perWallWave((l) => this.wallShape(name, l, x)),
    }));
    return ys.flatMap((y) => {
      const along = this.stresses.map((_, j) => this.depthShape(name, j, -y));
      const down = isPressure ? this.wallRow(-y, Math.cos, -1) : this.wallRow(-y, Math.sin, 1);
      return columns.map((column) => dot(column.along, along) + dot(column.down, down));
    });
  }

  /** Wave j along the surface and the floor, at a distance below the surface. */
  private depthShape(name: FieldName, j: number, below: number): number {
    const [k, H] = [this.waves.nodes[j].wavenumber, this.mode.operator.depth];
    const [stress, floor] = [this.stresses[j], this.onFloor[j]];
    if (name === "vorticity") return -stress * sinhRatio(k, H - below, H) - floor * sinhRatio(k, below, H);
    if (name === "pressure") return floor * coshRatio(k, below, H) - stress * coshRatio(k, H - below, H);
    const stream = (s: number): number =>
      (s * coshRatio(k, s, H) - H * coshRatio(k, H, H) * sinhRatio(k, s, H)) / (2 * k);
    return stress * stream(H - below) + floor * stream(below);
  }

  private wallShape(name: FieldName, l: number, x: number): number {
    const { likeVorticity, likePressure } = this.across(l, x);
    if (name !== "streamFunction") return name === "vorticity" ? -likeVorticity : -likePressure;
    return (x * likePressure - Math.tanh(l) ** -this.waves.mirror * likeVorticity) / (2 * l);
  }

  /** The harmonic function of x that is 1 on the left wall and has the parity of the vorticity, and its slope over l. */
  private across(l: number, x: number): { likeVorticity: number; likePressure: number } {
    const [sinh, cosh] = [Math.sign(x) * sinhRatio(l, Math.abs(x), 1), coshRatio(l, Math.abs(x), 1)];
    if (this.waves.mirror > 0) return { likeVorticity: -sinh, likePressure: -cosh };
    return { likeVorticity: cosh * Math.tanh(l), likePressure: sinh * Math.tanh(l) };
  }

  private perWallWave(f: (l: number) => number): Float64Array {
    return tabulate(this.down.length, (j) => f(this.down[j].wavenumber));
  }

  /** The weighted g_l·wave(l·below). The lower half is the image of the upper, in which a cosine has `mirror` −1. */
  private wallRow(below: number, wave: (phase: number) => number, mirror: number): Float64Array {
    const H = this.mode.operator.depth;
    const distance = Math.min(below, H - below);
    return this.onWall.map((value, j) => {
      const { wavenumber: l, weight, sign } = this.down[j];
      const kept = filter(l * distance);
      return (
        kept && Math.sqrt(2 / H) * (below > H / 2 ? mirror * sign : 1) * weight * kept * value * wave(l * distance)
      );
    });
  }
}
