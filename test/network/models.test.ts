import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, parseCase, predict } from "../../src/index.ts";
import { edge, REFERENCE, run } from "./graphs.ts";

const example = (name) => parseCase(readFileSync(new URL(`../../examples/${name}.yaml`, import.meta.url)));

test.each(REFERENCE.eigenvalues)(
  "the decay rates of the $name are Γ̄ times its eigenvalues",
  async ({ edges, eigenvalues }) => {
    const given = { network: { edges }, surfactant: { endogenous: 0.5 }, modes: eigenvalues.length };
    const { outputs } = await run({ ...given, model: "modes", tolerance: 1e-3 });
    expect(outputs.decayRates).toHaveLength(eigenvalues.length);
    for (const [k, value] of eigenvalues.entries()) expect(outputs.decayRates[k]).toBeWithin(1e-3, value / 2);
  },
);

test("at strong contrast the modes are far off, and say so", async () => {
  const [comb] = REFERENCE.transient.filter(({ name }) => name.startsWith("comb"));
  const { outputs, error, trusted } = await run({ ...comb.case, model: "modes" });
  expect(trusted).toBe(false);
  expect(outputs.arrivalTimes.O / comb.arrivalTimes.O).toBeGreaterThan(1.3);
  for (const node of ["A", "B", "C", "O"])
    expect(outputs.arrivalTimes[node]).toBeWithin(error.relative, comb.arrivalTimes[node]);
});

test("the gap from the modes to the reduced model closes with the contrast", async () => {
  const gapAt = async (contrast) => {
    const given = {
      network: { edges: [edge("s", "a", 1, { exogenous: true }), edge("a", "b", 1)] },
      surfactant: { endogenous: 1 - contrast },
      times: [0.2],
      tolerance: 1e-4,
    };
    const [linear, nonlinear] = [await run({ ...given, model: "modes" }), await run(given)];
    return (linear.outputs.concentration.b[0] - nonlinear.outputs.concentration.b[0]) / contrast;
  };
  expect((await gapAt(0.1)) / (await gapAt(0.05))).toBeWithin(0.1, 2);
});

test("the plan model matches the reference for a bend with a stub", async () => {
  const [{ rows, mobility, delta, t, meanGamma }] = REFERENCE.plan;
  const { outputs } = await run({
    model: "plan",
    network: { maze: rows, cellSize: 1, mobility },
    surfactant: { endogenous: delta },
    times: [t],
    options: { segmentsPerEdge: 8 },
  });
  for (const [letter, value] of Object.entries(meanGamma)) {
    const row = rows.findIndex((text) => text.includes(letter));
    const id = `${rows[row].indexOf(letter)},${rows.length - 1 - row}`;
    expect(outputs.concentration[id][0], letter).toBeWithin(0.01, value);
  }
  expect(outputs.massDrift).toBeLessThan(1e-11);
});

test("along a straight corridor the plan model is the same channel in one dimension, and the error of the graph covers its gap", async () => {
  const given = { surfactant: { endogenous: 0.1 }, times: [60] };
  const maze = { ...given, network: { maze: ["..S......G"], cellSize: 1, mobility: 1 } };
  const edges = [
    edge("left", "a", 2),
    edge("a", "b", 1, { exogenous: true }),
    edge("b", "probe", 1.5),
    edge("probe", "right", 5.5),
  ];
  const { outputs: exact } = await run({ ...given, network: { edges }, tolerance: 1e-3 });
  const [plan, graph] = [await run({ ...maze, model: "plan", tolerance: 0.02 }), await run(maze)];
  expect(plan.outputs.arrivalTimes["4,0"]).toBeWithin(plan.error.relative, exact.arrivalTimes.probe);
  expect(exact.arrivalTimes.probe).toBeWithin(graph.error.relative, graph.outputs.arrivalTimes["4,0"]);
});

test("check finds that the reduced model meets the full solver as the square of the depth", async () => {
  const result = await check(example("network-channel"), {
    vary: { path: "network.depth", values: ["12 mm", "6 mm"] },
  });
  expect(result.passed).toBe(true);
  expect(result.orders.find(({ model }) => model === "reduced").order).toBeWithin(0.15, 2);
});

test("a deep, short channel falls back on the full solver, and a shallow one does not", async () => {
  const given = example("network-channel");
  const modelAt = (depth) => predict({ ...given, network: { ...given.network, depth } });
  expect(await modelAt("8 mm")).toMatchObject({ model: "full", trusted: true });
  expect(await modelAt("1 mm")).toMatchObject({ model: "reduced", trusted: true });
});
