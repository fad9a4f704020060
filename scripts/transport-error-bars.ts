/**
 * The stated errors of `adsorption` and `soil-column` against better answers, on seeded samples.
 * Usage: node dist/scripts/transport-error-bars.js [COUNT] [SEED]
 */
import { largest } from "../core/numerics/arrays.ts";
import { type Random, seededRandom } from "../core/numerics/random.ts";
import { figures } from "../core/text.ts";
import { surfaceGap } from "../models/adsorption/interface.ts";
import { prepareAdsorption } from "../models/adsorption/setup.ts";
import type { ColumnDetail } from "../models/soil-column/answer.ts";
import { effluentScale } from "../models/soil-column/answer.ts";
import { predict } from "../src/index.ts";
import { prepare, solve } from "../src/ladder.ts";
import { linearAdsorption } from "../validation/adsorption/laplace.ts";
import { sampleAdsorption } from "../validation/adsorption/sample.ts";
import { sampleColumn } from "../validation/soil-column/sample.ts";

const [count = 100, seed = 1] = process.argv.slice(2).map(Number);

/** The true error and the stated one; undefined if the model claims nothing. */
type Trial = (random: Random) => Promise<{ actual: number; stated: number; given: object } | undefined>;

const adsorption =
  (kind: "simple" | "linear" | "any", model: string): Trial =>
  async (random) => {
    const checked = sampleAdsorption(random, kind);
    const given = { problem: "adsorption" as const, ...checked, model, tolerance: random.logUniform(1e-5, 0.05) };
    const { outputs, error } = await predict(given);
    const still = prepareAdsorption(checked).input;
    if (error.relative > 1 || still.kind !== "still") return undefined;
    const better = kind === "linear" ? undefined : await predict({ ...given, model: "reduced", tolerance: 1e-6 });
    const truth = better?.outputs.surfaceConcentration ?? still.times.map((time) => linearAdsorption(still, time));
    const heldBy = (time: number): number => largest(truth.filter((_, i) => still.times[i] <= time));
    const actual = largest(
      truth.map((value, i) => surfaceGap(still, value, outputs.surfaceConcentration[i], heldBy(still.times[i]))),
    );
    return { actual, stated: error.relative + (better?.error.relative ?? 0), given };
  };

const column =
  (kind: "steady" | "staged", model: string): Trial =>
  async (random) => {
    const given = {
      problem: "soil-column" as const,
      ...sampleColumn(random, kind),
      model,
      tolerance: random.logUniform(2e-3, 0.05),
    };
    const { outputs, error } = await predict(given);
    if (error.relative > 1) return undefined;
    const better = await solve(await prepare({ ...given, model: "reduced", tolerance: 2e-4 }));
    const { reported, curve } = better.answer.detail() as ColumnDetail;
    const gap = largest(reported.effluentOil.map((value, i) => Math.abs(value - outputs.effluentOil[i])));
    const actual = gap / effluentScale(reported.effluentOil, largest(curve.effluentOil));
    return { actual, stated: error.relative + better.result.error.relative, given };
  };

const TRIALS: [label: string, share: number, trial: Trial][] = [
  ["adsorption, reduced, against the Laplace transform", 1, adsorption("linear", "reduced")],
  ["adsorption, reduced, against itself at 1e-6", 0.5, adsorption("any", "reduced")],
  ["adsorption, asymptotic, against reduced", 2, adsorption("simple", "asymptotic")],
  ["soil-column, reduced, against itself at 2e-4", 0.2, column("staged", "reduced")],
  ["soil-column, asymptotic, against reduced", 0.5, column("steady", "asymptotic")],
];

for (const [label, share, trial] of TRIALS) {
  const random = seededRandom(seed);
  const ratios: number[] = [];
  for (let index = 0; index < share * count; index++) {
    const found = await trial(random);
    if (!found) continue;
    ratios.push(found.actual / found.stated);
    if (found.actual <= found.stated) continue;
    console.log(`  off by ${figures(found.actual)}, stated ${figures(found.stated)}: ${JSON.stringify(found.given)}`);
    process.exitCode = 1;
  }
  ratios.sort((a, b) => a - b);
  const spread = `median ${figures(ratios[ratios.length >> 1], 2)}, worst ${figures(largest(ratios), 2)}`;
  console.log(
    `${label}: ${ratios.filter((ratio) => ratio <= 1).length} of ${ratios.length} within; true over stated error: ${spread}`,
  );
}
