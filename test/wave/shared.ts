import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseCase, predict } from "../../src/index.ts";
import { prepare, solve } from "../../src/ladder.ts";
import { inProject } from "../cli/command.ts";
import { testBenchmarks } from "../problem-checks.ts";

export const fluid = (density, viscosity) => ({ density, viscosity });
export const VACUUM = fluid(0, 0);

/** The outputs of the exact linear theory. */
export const exactly = async (given) => (await predict({ model: "reduced", tolerance: 1e-7, ...given })).outputs;

/** What each of the three problems of waves must do. `headline` is compared with the stored result. */
export function testProblem(name, benchmarks, headline) {
  testBenchmarks(benchmarks);

  test("a result of format 1 opens, and runs again to the same answer", async () => {
    const stored = readFileSync(inProject(`test/fixtures/${name}-result-v1.json`));
    const { outputs } = JSON.parse(stored);
    const again = await predict(parseCase(stored));
    expect(Object.keys(again.outputs)).toEqual(expect.arrayContaining(Object.keys(outputs)));
    expect(again.outputs[headline]).toBeWithin(1e-6, outputs[headline]);
  });

  test("the template gives a trusted answer, whose outputs have units and whose figures hold only numbers", async () => {
    const { problem: described } = await import(`../../src/problems/${name}.ts`);
    const { problem, setup, answer, result } = await solve(await prepare(parseCase(described.template)));
    expect(result.trusted).toBe(true);
    expect(Object.keys(result.units)).toEqual(expect.arrayContaining(Object.keys(result.outputs)));
    for (const figure of Object.values(problem.figures(setup.input, answer)).map((make) => make())) {
      const numbers = figure.values ?? figure.curves.flatMap(({ x, y }) => [...x, ...y]);
      expect(numbers.length > 2 && numbers.every(Number.isFinite), figure.title).toBe(true);
    }
  });
}

/** Each row is a change to the case, the key that the refusal must name, and a word of its remedy. */
export function testRefusals(base, rows) {
  test.each(rows)("%j is refused at %s", async (change, key, remedy) => {
    await expect(predict({ ...base, ...change })).rejects.toMatchObject({
      name: "InputError",
      key,
      message: expect.stringContaining(remedy),
    });
  });
}
