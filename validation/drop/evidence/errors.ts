/** The errors that the two models of a drop state, against a finer simulation, on seeded cases. */
import { seededRandom } from "../../../core/numerics/random.ts";
import { relativeGap } from "../../../models/drop/outputs.ts";
import type { Benchmark, Tools } from "../../benchmark.ts";
import { atMost } from "./cases.ts";

const MOTIONS = ["shear", "planar extension", "extension", "relaxation", "migration", "swimming", "rise"] as const;

/** A single drop, near enough to the limits of the laws for their error to show. */
export function sampleDrop(seed: number): { headline: string; given: object } {
  const { uniform, logUniform: between } = seededRandom(seed + 1);
  const motion = MOTIONS[seed % MOTIONS.length];
  const isPlanar =
    motion === "shear" ||
    motion === "planar extension" ||
    (motion !== "extension" && motion !== "rise" && uniform() < 0.5);
  const [lambda, strength] = [between(0.05, 8), between(0.01, 0.12)];
  const density = uniform() < 0.4 ? between(0.02, 2) : 0;
  const isCoated = motion === "swimming" || uniform() < 0.75;
  const surfactant = {
    elasticity: between(0.05, 1),
    surfaceDiffusivity: between(0.003, 0.3),
    ...(uniform() < 0.4 && { isotherm: "langmuir", coverage: between(0.1, 0.6) }),
    ...(uniform() < 0.3 && { exchangeRate: between(0.02, 1) }),
  };
  const size = between(8, 24);
  const forcing = {
    shear: { flow: { shear: 1.5 * strength } },
    "planar extension": { flow: { extension: strength / 2 } },
    extension: { flow: { extension: strength / 2 } },
    relaxation: { initial: { deformation: strength } },
    migration: { tensionGradient: -strength },
    swimming: { initial: { unevenness: 3 * strength } },
    rise: {
      gravity: (8 * strength) / (density || 1),
      outside: { density: density || 1, viscosity: 1 },
      inside: { density: (density || 1) / 2, viscosity: lambda },
      inertia: density > 0,
    },
  }[motion];
  const given = {
    problem: "drop",
    geometry: isPlanar ? "planar" : "axisymmetric",
    drops: [{ radius: 1 }],
    inside: { density, viscosity: lambda },
    outside: { density, viscosity: 1 },
    tension: 1,
    ...(isCoated && { surfactant }),
    ...((uniform() < 0.3 || (density > 0 && "flow" in forcing)) && { box: { width: size, height: size } }),
    times: [between(0.5, 2), between(3, 8)].map((time) => time * (1 + lambda)),
    ...forcing,
  };
  return { headline: ["migration", "swimming", "rise"].includes(motion) ? "velocity" : "deformation", given };
}

/** Each model's gap from a run with 16 cells to a radius, and the error that it states. `full` is at its default tolerance. */
export async function gapsOf(
  { predict }: Tools,
  seed: number,
): Promise<{ model: string; gap: number; stated: number }[]> {
  const { headline, given } = sampleDrop(seed);
  const valuesOf = ({ outputs }: Awaited<ReturnType<Tools["predict"]>>): number[] =>
    (outputs[headline] as number[][]).flat();
  const fine = await predict({ ...given, model: "full", options: { cellsPerRadius: 16 } });
  const gaps = [];
  for (const model of ["asymptotic", "full"]) {
    const result = await predict({ ...given, model });
    gaps.push({
      model,
      gap: relativeGap(valuesOf(result), valuesOf(fine)),
      stated: result.error.relative + (model === "full" ? 0 : fine.error.relative),
    });
  }
  return gaps;
}

const COUNT = 14;

export const statedErrors: Benchmark[] = [
  {
    name: `drop: the stated errors on ${COUNT} seeded cases`,
    source: "the level-set solver with 16 cells to a radius",
    isQuick: false,
    async run(tools) {
      const findings = [];
      for (let seed = 100; seed < 100 + COUNT; seed++) {
        for (const { model, gap, stated } of await gapsOf(tools, seed))
          findings.push({
            ...atMost(`gap over stated error: ${model}, case ${seed}`, gap / stated, 1),
            provenance: "computed" as const,
          });
      }
      return { findings };
    },
  },
];
