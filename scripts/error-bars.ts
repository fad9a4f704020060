/** Measures the drag models' stated errors against the full solver's answers for the hold-out channels. Exits 1 below a target. */
import { percent } from "../core/text.ts";
import { coverageOf, scoreAuto } from "./drag/coverage.ts";
import { readSolutions, SETS } from "./drag/solutions.ts";

const solutions = readSolutions("holdout");
console.log(`The full solver has answers for ${solutions.length} of ${SETS.holdout.count} channels.`);
const scores = [];
for (const model of ["asymptotic", "mixed", "reduced"]) scores.push(await coverageOf(model, solutions));
scores.push(...(await scoreAuto(solutions)));
for (const { label, passed, total, target } of scores) {
  console.log(`${label.padEnd(52)} ${passed} of ${total}, ${percent(passed / total, 3)} (target ${percent(target)})`);
  if (!(passed >= target * total)) process.exitCode = 1;
}
