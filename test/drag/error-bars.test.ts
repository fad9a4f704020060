import { expect, test } from "vitest";
import { coverageOf } from "../../scripts/drag/coverage.ts";
import { readSolutions } from "../../scripts/drag/solutions.ts";
import { stressDrag } from "../../scripts/drag/stress.ts";
import { predict } from "../../src/index.ts";

const holdout = readSolutions("holdout");

test.each(["asymptotic", "mixed", "reduced"])(
  "the stated error of %s covers the true one on channels that it was not fitted to",
  async (model) => {
    const { passed, total, target } = await coverageOf(model, holdout);
    expect(total).toBeGreaterThan(390);
    expect(passed / total).toBeGreaterThanOrEqual(target);
  },
);

test("the stored answers are still those of the full solver", async () => {
  for (const { blocks, saving, error } of holdout.slice(0, 4)) {
    const result = await predict({ problem: "drag", ...blocks, model: "full" });
    expect(result.outputs.dragReduction).toBeWithin(result.error.relative + error, saving);
  }
});

test("600 random cases over the papers' ranges give no NaN, no failure and no silent non-convergence", async () => {
  for (let seed = 0; seed < 600; seed++) expect((await stressDrag(seed)).faults).toEqual([]);
});
