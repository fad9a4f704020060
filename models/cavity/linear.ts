/** A weak release in creeping flow, as a sum of modes: Γ = Γ̄ + Σ b_n Γ_n(x) exp(−α_n Γ̄ t), with b_n = ∫(Γ(x, 0) − Γ̄)Γ_n dx. */
import { clamp, linspace } from "../../core/numerics/arrays.ts";
import { dot } from "../../core/numerics/symmetric.ts";
import { type Evolution, evolutionGap } from "./answer.ts";
import type { Cavity, Release } from "./cavity.ts";
import type { Initial } from "./initial.ts";
import { modesOfParity } from "./series/eigenmodes.ts";
import { type Parity, wavenumberOf } from "./series/nodes.ts";
import { layerMobility } from "./series/operator.ts";
import { SurfaceWaves } from "./series/waves.ts";
import type { Surface } from "./surface.ts";

const MOST_MODES = 60;
/** The four-point rule of Gauss on (−1, 1). */
const GAUSS = [-1, 1].flatMap((side) =>
  [-1, 1].map((sign) => ({
    at: side * Math.sqrt((3 + 2 * sign * Math.sqrt(1.2)) / 7),
    weight: (18 - sign * Math.sqrt(30)) / 36,
  })),
);

/** ∫(Γ − Γ̄) times each wave. The panels follow the profile and the fastest mode, and shrink towards the walls. */
function projectionOf(initial: Initial, mean: number, waves: SurfaceWaves, count: number): Float64Array {
  const nearWalls = [3, 4, 5, 6, 7, 8].flatMap((power) => [3 ** -power - 1, 1 - 3 ** -power]);
  const ends = [...new Set([...linspace(-1, 1, 4 * count + 33), ...nearWalls, ...initial.breaks])].sort(
    (a, b) => a - b,
  );
  const projection = new Float64Array(waves.nodes.length);
  for (let panel = 1; panel < ends.length; panel++) {
    const half = (ends[panel] - ends[panel - 1]) / 2;
    for (const { at, weight } of GAUSS) {
      const x = ends[panel] - half * (1 - at);
      const [share, row] = [half * weight * (initial.at(x) - mean), waves.cosines(x)];
      for (let j = 0; j < row.length; j++) projection[j] += share * row[j];
    }
  }
  return projection;
}

/** The amplitudes of the waves of one parity at each time, and how much of the first mode left out is still there. */
function partOf(
  { depth, diffusivity, mean }: Cavity,
  { initial, times }: Release,
  parity: Parity,
  tolerance: number,
): { waves: SurfaceWaves; amplitudes: Float64Array[]; remainder: number } {
  const earliest = times.find((time) => time > 0) ?? 1;
  const survival = (k: number): number => Math.exp(-k * k * (mean * layerMobility(k, depth) + diffusivity) * earliest);
  let count = 2;
  while (count < MOST_MODES && survival(wavenumberOf(2 * count - 1)) > tolerance / 30) count++;
  const modes = modesOfParity(depth, diffusivity / mean, parity, count);
  const waves = new SurfaceWaves(modes[0].operator);
  const projection = projectionOf(initial, mean, waves, count);
  const amplitudes = times.map(() => new Float64Array(waves.nodes.length));
  for (const mode of modes) {
    const shape = waves.amplitudes(mode);
    const start = dot(shape, projection);
    for (const [k, time] of times.entries()) {
      const size = start * Math.exp(-mode.rate * mean * time);
      for (let j = 0; j < shape.length; j++) amplitudes[k][j] += size * shape[j];
    }
  }
  return { waves, amplitudes, remainder: survival(wavenumberOf(2 * count - 1)) };
}

/** The error is what the modes miss of the start, times the share of that which is left at the first time. */
export function linearEvolution(
  cavity: Cavity,
  release: Release,
  tolerance: number,
): { evolution: Evolution; numerical: number } {
  const times = [0, ...release.times];
  const parts = (["antisymmetric", "symmetric"] as const).map((parity) =>
    partOf(cavity, { ...release, times }, parity, tolerance),
  );
  const [start, ...later] = times.map((_, k): Surface => {
    const integrals = parts.map(({ waves, amplitudes }) =>
      amplitudes[k].map((value, j) => value / waves.nodes[j].wavenumber),
    );
    return {
      at: (x) =>
        parts.reduce((total, { waves, amplitudes }) => total + dot(waves.cosines(x), amplitudes[k]), cavity.mean),
      massBefore: (x) =>
        parts.reduce((total, { waves }, part) => total + dot(waves.sines(x), integrals[part]), cavity.mean * (x + 1)),
    };
  });
  const missed = evolutionGap({ ...release, frontMass: undefined }, [start], [release.initial]);
  return {
    evolution: later.map((surface, k) => (release.times[k] === 0 ? release.initial : surface)),
    numerical: clamp(missed * (parts[0].remainder + parts[1].remainder), 1e-8, 1),
  };
}
