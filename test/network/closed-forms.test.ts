import fc from "fast-check";
import { expect, test } from "vitest";
import { integrate } from "../../core/numerics/ode.ts";
import { grooveFactors, tubeFactors } from "../../models/network/mobility.ts";
import { doseSimilarity, stepSimilarity } from "../../validation/network/similarity.ts";
import { logUniform } from "../helpers.ts";
import { edge, REFERENCE, run } from "./graphs.ts";

test("the mobility factors are those of the series and the closed forms", () => {
  const [[groove], [tube]] = [REFERENCE.groove, REFERENCE.annulus];
  for (const [k, aspect] of groove.aspect.entries())
    expect(grooveFactors(aspect).withReturn).toBeWithin(1e-6, groove.factor[k]);
  for (const [k, share] of tube.share.entries()) {
    expect(tubeFactors(share).free).toBeWithin(1e-6, tube.free[k]);
    expect(tubeFactors(share).withReturn).toBeWithin(1e-6, tube.withReturn[k]);
  }
});

test("a wider groove is more mobile, and never as mobile as a layer with no walls", () => {
  fc.assert(
    fc.property(logUniform(1e-4, 1e4), (aspect) => {
      const [narrow, wide] = [grooveFactors(aspect), grooveFactors(1.01 * aspect)];
      expect(wide.withReturn).toBeGreaterThan(narrow.withReturn);
      expect(wide.withReturn).toBeLessThan(1 / 4);
      expect(wide.free).toBeLessThan(1);
    }),
  );
  expect(grooveFactors(2 + 1e-12).withReturn).toBeWithin(1e-10, grooveFactors(2).withReturn);
});

test("the similarity solutions have their known constants", () => {
  for (const { kind, delta, etaFront, gammaOrigin } of REFERENCE.similarity) {
    for (const [k, level] of delta.entries()) {
      expect(stepSimilarity(kind, level).etaFront).toBeWithin(1e-5, etaFront[k]);
      expect(stepSimilarity(kind, level).gammaOrigin).toBeWithin(1e-5, gammaOrigin[k]);
    }
  }
  expect(doseSimilarity().etaFront).toBeWithin(1e-5, REFERENCE.dose[0].etaFront);
  expect(doseSimilarity().gammaOrigin).toBeWithin(1e-5, REFERENCE.dose[0].gammaOrigin);
  expect(() => integrate(() => [Number.NaN], 0, [1], 1)).toThrow(/could not be integrated/);
});

test.each([
  ["release", 0],
  ["release", 0.03],
  ["release", 0.3],
  ["release", 0.9],
  ["held", 0],
  ["held", 0.3],
])(
  "a front from a %s at an endogenous level of %s moves as the similarity solution, within its error",
  async (kind, endogenous) => {
    const { etaFront } = stepSimilarity(kind, endogenous);
    const time = (1 / etaFront) ** 2;
    const far = 8 * Math.sqrt(time);
    const channel = [edge("origin", "probe", 1), edge("probe", "end", far)];
    const { outputs, error, trusted } = await run({
      network: { edges: kind === "held" ? channel : [...channel, edge("start", "origin", far, { exogenous: true })] },
      ...(kind === "held" && { sources: [{ node: "origin", concentration: 1 }] }),
      surfactant: { endogenous },
      times: [time / 4, 1.2 * time],
      tolerance: 0.01,
    });
    expect(trusted).toBe(true);
    expect(outputs.arrivalTimes.probe).toBeWithin(error.relative, time);
    expect(outputs.fronts[0][0]).toHaveLength(1);
    expect(outputs.fronts[0][0][0]).toBeWithin(0.01, 0.5);
  },
);

test("a steady dose into a clean channel spreads as t^⅔", async () => {
  const { etaFront, gammaOrigin } = doseSimilarity();
  const [rate, mobility, time] = [0.3, 2, 1.5];
  const { outputs } = await run({
    network: { edges: [edge("inlet", "end", 3, { mobility })] },
    sources: [{ node: "inlet", rate }],
    surfactant: { endogenous: 0 },
    times: [time],
    tolerance: 0.005,
  });
  expect(outputs.fronts[0][0][0]).toBeWithin(0.005, etaFront * Math.cbrt(mobility * rate * time ** 2));
  expect(outputs.concentration.inlet[0]).toBeWithin(0.005, gammaOrigin * Math.cbrt((rate ** 2 * time) / mobility));
});

test("a brief dose at the hub of a clean star becomes Barenblatt's solution", async () => {
  const arms = [edge("hub", "a", 1, { mobility: 0.25 }), edge("hub", "b", 2, { width: 0.5 })];
  const { outputs } = await run({
    network: { edges: arms },
    sources: [{ node: "hub", rate: 100, until: 1e-3 }],
    surfactant: { endogenous: 0 },
    times: [1],
    tolerance: 0.005,
  });
  // s³ = 9Mt/Σw√m, with M = 0.1 and Σw√m = 1.
  const s = Math.cbrt(0.9);
  expect(outputs.concentration.hub[0]).toBeWithin(0.002, s ** 2 / 6);
  for (const [k, { mobility }] of arms.entries())
    expect(outputs.fronts[0][k][0]).toBeWithin(0.005, s * Math.sqrt(mobility));
});

test("the fronts in a star come to rest at the same share of every arm", async () => {
  const { outputs } = await run({
    network: {
      edges: [
        edge("s", "hub", 1, { exogenous: true }),
        edge("hub", "a", 1),
        edge("hub", "b", 2, { width: 0.5, mobility: 3 }),
      ],
    },
    surfactant: { endogenous: 0.25 },
    times: [500],
  });
  // The mean is 1/2, so the resident surfactant is squeezed into half of each arm.
  expect(outputs.fronts[0].flat().map((at) => +at.toFixed(8))).toEqual([0.5, 1]);
  expect(outputs.arrivalTimes).toEqual({ s: 0, hub: 0, a: null, b: null });
});

test("on a clean surface a node is reached although fronts close on it from every side", async () => {
  const time = 1 / stepSimilarity("held", 0).etaFront ** 2;
  const { outputs, error } = await run({
    network: { edges: [edge("a", "c", 1), edge("c", "e", 3)] },
    sources: ["a", "e"].map((node) => ({ node, concentration: 1 })),
    surfactant: { endogenous: 0 },
    times: [100],
  });
  expect(outputs.arrivalTimes.c).toBeWithin(error.relative, time);
  const ring = await run({
    network: { maze: ["S...", ".##.", "...G"], cellSize: 1, mobility: 1 },
    surfactant: { endogenous: 0 },
    times: [1e4],
  });
  expect(Object.values(ring.outputs.arrivalTimes)).not.toContain(null);
  expect(ring.outputs.path.at(-1)).toBe("3,0");
});

const LONG = { edges: [edge("a", "b", 1), edge("b", "c", 1), edge("c", "d", 2)] };

test("the error holds on a nearly clean surface, where arrival cannot be earlier than on a clean one", async () => {
  const given = { network: LONG, release: [{ from: "a", to: "b" }], times: [1] };
  const clean = await run({ ...given, surfactant: { endogenous: 0 }, tolerance: 0.005 });
  const { outputs, error } = await run({ ...given, surfactant: { endogenous: 1e-12 } });
  expect(outputs.arrivalTimes.c).toBeWithin(error.relative, clean.outputs.arrivalTimes.c);
});

test("the time that a dose takes to arrive does not depend on when it is given", async () => {
  const travelFrom = async (start) => {
    const sources = [{ node: "a", rate: 10, start, until: start + 0.1 }];
    const { outputs } = await run({
      network: LONG,
      sources,
      surfactant: { endogenous: 0.05 },
      times: [start + 10],
      tolerance: 0.005,
    });
    return outputs.arrivalTimes.b - start;
  };
  expect(await travelFrom(1000)).toBeWithin(0.005, await travelFrom(0));
});
