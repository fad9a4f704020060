/** The time that a pulse takes once the code is warm. */
import { readFileSync } from "node:fs";
import { parseCase, predict } from "../src/index.ts";

const TARGET = 50;
const RUNS = { warming: 5, timed: 21 };

/** Calls `show` with the median milliseconds of `predict` on each example. Run it from the project's folder. */
export async function benchPulse(show: (label: string, milliseconds: number, target: number) => void): Promise<void> {
  for (const name of ["pulse-groups", "pulse-bolus", "pulse-table"]) {
    for (const model of ["reduced", "auto"]) {
      const given = { ...(parseCase(readFileSync(`examples/${name}.yaml`)) as object), model };
      const times: number[] = [];
      for (let run = -RUNS.warming; run < RUNS.timed; run++) {
        const start = performance.now();
        await predict(given, { directory: "examples" });
        if (run >= 0) times.push(performance.now() - start);
      }
      show(`${name}, ${model}: median predict`, times.sort((a, b) => a - b)[RUNS.timed >> 1], TARGET);
    }
  }
}
