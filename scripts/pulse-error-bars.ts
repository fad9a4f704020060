/**
 * Measures the stated errors of the pulse speed against the full solver, on seeded channels. Exits 1 below the target.
 * It takes the first seed and the number of channels as arguments.
 */
import { figures, percent } from "../core/text.ts";
import { predict, SolveError } from "../src/index.ts";
import { type Ranges, sampleChannel, USUAL } from "../validation/drag/sample.ts";

/** Around the edge of the long-wave cell's validity, on both sides of it, with interfaces that hold enough to matter. */
const RANGES: Ranges = {
  ...USUAL,
  alpha: [1, 1e3],
  epsilon: [0.005, 0.2],
  beta: [0.1, 30],
  nu: [0.1, 1e3],
  strength: [0.03, 10],
  reynolds: [1, 30],
  loading: [2e-3, 0.1],
};
const TARGET = 0.9;
/** The share of the channels on which the full solver must answer. */
const ANSWERED = 0.9;
const MODELS = ["asymptotic", "reduced"];
const [firstSeed = 1, count = 40] = process.argv.slice(2).map(Number);

interface Score {
  model: string;
  gap: number;
  claim: number;
  isCovered: boolean;
  isValid: boolean;
}

/** The speed at the peak does not depend on the background, and a high one needs few periods to be solved. */
async function scoresOf(seed: number, mustBeValid: boolean): Promise<Score[]> {
  const { channel, surfactant, ...blocks } = sampleChannel(seed, RANGES).blocks;
  const length = 1e4 * (blocks.texture?.period ?? 1);
  const given = {
    problem: "pulse",
    ...blocks,
    channel: { ...channel, length },
    surfactant: { ...surfactant, concentration: 0.5 },
    inflow: { peak: 1, duration: 10 * length },
  } as const;
  if (mustBeValid && !(await predict({ ...given, model: "reduced" })).validity.every(({ holds }) => holds)) return [];
  const full = await predict({ ...given, model: "full", tolerance: 0.02, options: { timeLimit: 10 } });
  const scores: Score[] = [];
  for (const model of MODELS) {
    const { outputs, error, validity } = await predict({ ...given, model });
    const gap = Math.abs(outputs.pulseSpeed / full.outputs.pulseSpeed - 1);
    const isCovered = gap <= error.relative + full.error.relative;
    if (!isCovered)
      console.log(`seed ${seed}: ${model} is off by ${percent(gap)}, and claims ${percent(error.relative)}`);
    scores.push({ model, gap, claim: error.relative, isCovered, isValid: validity.every(({ holds }) => holds) });
  }
  return scores;
}

const scores: Score[] = [];
// Few channels are within the reduced model's conditions, so the second half is drawn from those alone.
for (let seed = firstSeed, drawn = 0; drawn < count; seed++) {
  try {
    const found = await scoresOf(seed, drawn >= count / 2);
    scores.push(...found);
    if (found.length > 0) drawn++;
  } catch (failure) {
    if (!(failure instanceof SolveError)) throw failure;
    drawn++;
    console.log(`seed ${seed}: ${failure.message}`);
  }
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
for (const model of MODELS) {
  const own = scores.filter((score) => score.model === model);
  const covered = own.filter(({ isCovered }) => isCovered).length;
  const valid = own.filter(({ isValid }) => isValid);
  const validCovered = valid.filter(({ isCovered }) => isCovered).length;
  const [gap, margin] = [median(own.map((each) => each.gap)), median(own.map((each) => each.claim / each.gap))];
  console.log(
    `${model}: within its claim on ${covered} of ${own.length} (target ${percent(TARGET)}), and on ${validCovered} of the ${valid.length} where it is valid; median gap ${percent(gap)}, median claim ${figures(margin, 2)} times the gap`,
  );
  if (!(own.length >= ANSWERED * count && covered >= TARGET * own.length && validCovered >= TARGET * valid.length))
    process.exitCode = 1;
}
