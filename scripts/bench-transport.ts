/** The processor time that adsorption, a soil column and an emulsion take once the code is warm. */
import { readFileSync } from "node:fs";
import { linspace } from "../core/numerics/arrays.ts";
import { parseCase, predict } from "../src/index.ts";

const RUNS = { warming: 3, timed: 7 };
const TEN_DECADES = linspace(-8, 2, 100).map((power) => 10 ** power);

const CASES: [example: string, variant: string, changes: object, target: number][] = [
  ["adsorption-sds", "as it is", {}, 50],
  ["adsorption-sds", "100 times, to 1e-4", { times: TEN_DECADES, tolerance: 1e-4 }, 50],
  ["adsorption-drop", "as it is", {}, 50],
  ["adsorption-film", "as it is", {}, 50],
  ["soil-column-pause", "to 0.002", { tolerance: 0.002 }, 1000],
  ["soil-column-pulsed", "180 stages", {}, 1000],
  ["emulsion-stirred", "as it is", {}, 1],
];

/** Calls `show` with the median milliseconds of `predict` on each case. Run it from the project's folder. */
export async function benchTransport(
  show: (label: string, milliseconds: number, target: number) => void,
): Promise<void> {
  for (const [example, variant, changes, target] of CASES) {
    const given = { ...(parseCase(readFileSync(`examples/${example}.yaml`)) as object), ...changes };
    const times: number[] = [];
    for (let run = -RUNS.warming; run < RUNS.timed; run++) {
      const start = process.cpuUsage();
      await predict(given);
      const { user, system } = process.cpuUsage(start);
      if (run >= 0) times.push((user + system) / 1000);
    }
    show(`${example}, ${variant}: median predict`, times.sort((a, b) => a - b)[RUNS.timed >> 1], target);
  }
}
