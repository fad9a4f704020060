/** Full-solver answers for seeded random channels: what the error estimates are fitted to, and tested against. */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { SolveError, TimeUp } from "../../core/errors.ts";
import { prepareDrag } from "../../models/drag/setup.ts";
import { solvePeriod } from "../../validation/drag/refine.ts";
import { type SampledChannel, sampleChannel, USUAL, WIDE } from "../../validation/drag/sample.ts";

/** No two sets share a seed. `pauses` bounds the work on one channel in a way that does not depend on the machine. */
export const SETS = {
  usual: { ranges: USUAL, firstSeed: 0, count: 900, finest: 16, pauses: 400 },
  wide: { ranges: WIDE, firstSeed: 10_000, count: 700, finest: 16, pauses: 400 },
  holdout: { ranges: USUAL, firstSeed: 200_000, count: 400, finest: 22, pauses: 1500 },
};
export type SetName = keyof typeof SETS;

const TOLERANCE = 0.004;

export interface Solution extends SampledChannel {
  seed: number;
  saving: number;
  /** The full solver's own relative error. */
  error: number;
}

const fileOf = (name: SetName): string => `validation/drag/solutions/${name}.csv`;

/** The channels of a set that the full solver could answer. */
export function readSolutions(name: SetName): Solution[] {
  const rows = readFileSync(fileOf(name), "utf8").trim().split("\n").slice(1);
  return rows
    .map((row) => row.split(",").map(Number.parseFloat))
    .filter(([, saving]) => Number.isFinite(saving))
    .map(([seed, saving, error]) => ({ ...sampleChannel(seed, SETS[name].ranges), seed, saving, error }));
}

function solveRow(name: SetName, seed: number): string {
  const { ranges, finest, pauses } = SETS[name];
  const work = solvePeriod(prepareDrag(sampleChannel(seed, ranges).blocks).input, TOLERANCE, finest);
  try {
    let step = work.next();
    for (let count = 0; !step.done; count++) step = count < pauses ? work.next() : work.throw(new TimeUp());
    return `${seed},${step.value.saving.toPrecision(6)},${step.value.numericalError.toPrecision(2)}`;
  } catch (failure) {
    if (failure instanceof SolveError) return `${seed},,`;
    throw failure;
  }
}

/** Solves a set on all cores, and writes its file. */
export async function writeSolutions(name: SetName): Promise<void> {
  const { firstSeed, count } = SETS[name];
  const rows: string[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    const worker = new Worker(new URL(import.meta.url));
    while (next < count) {
      const index = next++;
      worker.postMessage([name, firstSeed + index]);
      rows[index] = await new Promise((resolve) => worker.once("message", resolve));
      if (index % 50 === 0) console.error(`${name}: ${index} of ${count}`);
    }
    await worker.terminate();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
  writeFileSync(`${fileOf(name)}.partial`, `seed,dragReduction,relativeError\n${rows.join("\n")}\n`);
  renameSync(`${fileOf(name)}.partial`, fileOf(name));
}

if (!isMainThread)
  parentPort?.on("message", ([name, seed]: [SetName, number]) => parentPort?.postMessage(solveRow(name, seed)));
