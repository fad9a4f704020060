/** Compares the errors that the cavity models state with their true distance from the full solver, on seeded cases. */
import { SolveError } from "../core/errors.ts";
import { largest } from "../core/numerics/arrays.ts";
import { seededRandom } from "../core/numerics/random.ts";
import { percent } from "../core/text.ts";
import { type CavityDetail, evolutionGap } from "../models/cavity/answer.ts";
import type { Cavity } from "../models/cavity/cavity.ts";
import { prepare, type Solved, solve } from "../src/ladder.ts";

const COUNTS = { rates: 40, releases: 24 };
const TARGET = 0.95;

function sampleCase(seed: number, isRelease: boolean): object {
  const { uniform, logUniform } = seededRandom(seed);
  const depth = logUniform(0.05, 4);
  const slowness = 1 / Math.min(depth, 1);
  const common = {
    problem: "cavity",
    cavity: { width: 2, depth },
    liquid: { viscosity: 1, density: slowness ** 3 * (isRelease ? logUniform(0.01, 30) : logUniform(0.01, 3000)) },
    surfactant: { elasticity: 1, surfaceDiffusivity: seed % 2 ? 0 : logUniform(1e-5, 0.03) / slowness },
  };
  if (!isRelease) return { ...common, modes: 2 };
  const [centre, width] = [uniform(-0.6, 0.3), uniform(0.12, 0.4)];
  const shapes = [
    { shape: "gaussian", centre, width },
    { shape: "tanh-step", centre, width },
    { shape: "top-hat", from: centre - width, to: centre + width },
  ];
  const first = slowness * logUniform(0.3, 1.5);
  const amplitude = logUniform(0.02, 0.9);
  return { ...common, initial: { ...shapes[seed % 3], base: 1 - amplitude, amplitude }, times: [first, 3 * first] };
}

function distance(found: Solved, truth: Solved): number {
  const { release } = truth.setup.input as Cavity;
  const [own, exact] = [found, truth].map(({ answer }) => answer.detail() as CavityDetail);
  if (release) return evolutionGap(release, own.evolution ?? [], exact.evolution ?? []);
  return largest((exact.rates ?? []).map(({ re }, mode) => Math.abs((own.rates?.[mode].re ?? 0) / re - 1)));
}

let hasFailed = false;
for (const [kind, models] of [
  ["rates", ["asymptotic", "modes"]],
  ["releases", ["asymptotic", "modes", "reduced"]],
] as const) {
  const tallies = models.map((model) => ({ model, answered: 0, covered: 0, trusted: 0, worstTrusted: 0 }));
  for (let seed = 1; seed <= COUNTS[kind]; seed++) {
    const given = sampleCase(seed, kind === "releases");
    const answerOf = async (model: string): Promise<Solved> =>
      solve(await prepare({ ...given, model, tolerance: 0.01 }));
    const truth = await answerOf("full");
    for (const tally of tallies) {
      const found = await answerOf(tally.model).catch((failure) =>
        failure instanceof SolveError ? undefined : Promise.reject(failure),
      );
      if (!found) continue;
      const gap = distance(found, truth);
      const isCovered = gap <= found.result.error.relative + (1 + gap) * truth.result.error.relative;
      if (!isCovered)
        console.log(
          `  ${kind} ${seed}: ${tally.model} is off by ${percent(gap)}, and claims ${percent(found.result.error.relative)}`,
        );
      tally.answered++;
      tally.covered += Number(isCovered);
      tally.trusted += Number(found.result.trusted);
      tally.worstTrusted = Math.max(tally.worstTrusted, found.result.trusted ? gap : 0);
    }
  }
  for (const { model, answered, covered, trusted, worstTrusted } of tallies) {
    console.log(
      `${kind}, ${model}: the stated error covers ${covered} of ${answered}; the worst of the ${trusted} trusted is off by ${percent(worstTrusted)}`,
    );
    hasFailed ||= covered < TARGET * COUNTS[kind];
  }
}
process.exitCode = hasFailed ? 1 : 0;
