import fc from "fast-check";
import { expect, test } from "vitest";
import { regimeHolding } from "../../models/pulse/asymptotic.ts";
import { holdingOf } from "../../models/pulse/law/long-wave.ts";
import { preparePulse } from "../../models/pulse/setup.ts";
import { integralOf } from "../../models/pulse/supply.ts";
import { predict } from "../../src/index.ts";
import { prepare, solve } from "../../src/ladder.ts";
import { logUniform, observedOrder, readReference, uniform } from "../helpers.ts";
import { byGroups, example, FIGURE_7 } from "./cases.ts";

const { pulses, periods, regimes } = readReference("pulse");

test.each(pulses)("the reduced model matches an independent solution: $name", async (reference) => {
  const { groups, time, positions, expected, tolerance } = reference;
  const { outputs } = await predict(byGroups(groups, { times: [time], positions, tolerance: 0.001 }));
  const near = (value) => (value === null ? null : expect.toBeWithin(tolerance.rel, value));
  expect(outputs).toMatchObject({
    breakTime: near(expected.breakTime),
    breakPosition: near(expected.breakPosition),
    shockPosition: [near(expected.shockPosition)],
    concentration: [expected.concentration.map(near)],
    retainedFraction: [expected.retainedFraction.map(near)],
    meanRetainedFraction: [near(expected.meanRetainedFraction)],
  });
});

test("both methods give the reference's shock, and the same time to flush", async () => {
  const { groups, time, expected } = pulses[1];
  const times = [time - 0.01, time, time + 0.01];
  const { outputs: exact } = await predict(byGroups(groups, { times }));
  expect((exact.shockPosition[2] - exact.shockPosition[0]) / 0.02).toBeWithin(1e-3, expected.shockSpeed);
  const { outputs } = await predict(
    byGroups(groups, { times, tolerance: 0.01, options: { method: "finite-volumes" } }),
  );
  expect(Math.abs(outputs.shockPosition[1] - expected.shockPosition)).toBeLessThan(0.003);
  expect(outputs.flushTime).toBeWithin(0.01, exact.flushTime);
});

test.each(regimes.cases)("the speed in regime $form is the tabulated one", async ({ form, formula, cell, ...rest }) => {
  const groups = { ...regimes.shared, ...rest, background: 0.9 };
  const { period } = preparePulse({ groups }).input;
  const stored = (K) => K * regimeHolding(form, { ...period, g: K * period.g }).retention;
  expect(2e-4 / (stored(1.0001) - stored(0.9999)) / groups.theta).toBeWithin(3e-4, formula);
  expect((await predict(byGroups(groups))).outputs.pulseSpeed).toBeWithin(3e-4, cell);
  const { outputs, error } = await predict(byGroups(groups, { model: "asymptotic" }));
  expect(outputs.pulseSpeed).toBeWithin(error.relative + 3e-4, cell);
  expect(error.relative).toBeLessThan(0.01);
});

test("a stagnant cap breaks when its closed form says, which the paper prints as 0.13", async () => {
  // With a = 2/(1 + K), the least −1/(da/dξ) over the Gaussian is 0.1296.
  const cap = { ...FIGURE_7, alpha: 1e-5, delta: 1e-5, beta: 1e6, gamma: 5e5 };
  for (const model of ["asymptotic", "reduced"])
    expect((await predict(byGroups(cap, { model }))).outputs.breakTime).toBeWithin(1e-3, 0.1296);
});

test("with weak exchange the Gaussian keeps its shape, and travels at 1/(θ + ζφ)", async () => {
  const given = byGroups({ ...FIGURE_7, nu: "weak" }, { times: [1.5], positions: [0.25, 0.35] });
  const { outputs, regime } = await predict(given);
  expect(outputs.pulseSpeed).toBeWithin(1e-10, 2 / 3);
  expect(outputs.concentration[0][0]).toBeWithin(1e-5, 1);
  expect(outputs.concentration[0][1]).toBeWithin(1e-5, 0.01 + 0.99 / Math.E);
  expect(outputs.flushTime).toBeWithin(1e-5, 1.5 * (1.75 + Math.sqrt(Math.log(100)) / 10));
  expect([outputs.breakTime, outputs.shockPosition, regime]).toEqual([null, [null], "translating"]);
});

test("finite exchange meets the strong limit like ν^(−1/2), and the weak limit like ν", () => {
  const retention = (nu) => holdingOf({ a: 1, b: 1, g: 2, d: 1, phi: 0.5, capacity: 1, nu }, 1e-6).retention;
  const order = (far, near, limit) =>
    observedOrder(retention(far) - retention(limit), retention(near) - retention(limit), 10);
  expect(order(1e5, 1e6, Infinity)).toBeWithin(0.05, 0.5);
  expect(order(1e-2, 1e-3, 0)).toBeWithin(0.05, 1);
});

test("random pulses conserve their surfactant, and steepen at the rear", async () => {
  const groups = fc.record({
    alpha: logUniform(1e-3, 100),
    beta: logUniform(0.01, 100),
    gamma: fc.oneof(fc.constant(0), logUniform(0.01, 1e4), logUniform(0.1, 10)),
    delta: fc.oneof(fc.constant(0), logUniform(1e-3, 100), logUniform(0.1, 10)),
    nu: fc.oneof(fc.constantFrom("strong", "weak"), logUniform(0.01, 1e4)),
    theta: logUniform(0.1, 10),
    zeta: logUniform(0.1, 10),
    gasFraction: uniform(0.05, 0.95),
    background: fc.oneof(fc.constant(0), logUniform(1e-3, 0.9)),
  });
  const holds = async (drawn) => {
    const { answer, result, setup } = await solve(await prepare(byGroups(drawn)));
    const { law, transport } = answer.detail();
    const held = integralOf(setup.input.supply.initial, (K) => law.stored(K) - law.stored(drawn.background));
    expect(integralOf(transport.outflow, (K) => K - drawn.background)).toBeWithin(1e-3, held);
    const { pulseSpeed, backgroundSpeed } = result.outputs;
    expect(pulseSpeed).toBeLessThanOrEqual(backgroundSpeed * (1 + 2 * result.error.relative + 1e-9));
  };
  await fc.assert(fc.asyncProperty(groups, holds), { numRuns: 40 });
}, 20_000);

test("the full model has the inventory, drag and speed of an independent 2D solution", async () => {
  const [{ groups, retention, retainedFraction, cleanPressureRatio, speed, longWaveSpeed }] = periods;
  const given = byGroups({ ...groups, background: 0.5 }, { times: [0], positions: [-0.75] });
  const { answer, result } = await solve(await prepare({ ...given, model: "full" }));
  expect(answer.detail().law.stored(1)).toBeWithin(1e-3, retention);
  expect(result.outputs.retainedFraction[0][0]).toBeWithin(5e-3, retainedFraction);
  expect(result.outputs.dragReduction[0][0]).toBeWithin(5e-3, retainedFraction * (1 - cleanPressureRatio));
  expect(result.outputs.pulseSpeed).toBeWithin(1e-3, speed);
  expect((await predict(given)).outputs.pulseSpeed).toBeWithin(1e-3, longWaveSpeed);
}, 20_000);

test("the full model carries a saturating isotherm, whose pulse breaks at its front", async () => {
  // With a rigid interface, m = c + φΓ/H, where Γ = c/(1 + c) and H = 1.
  const { outputs } = await predict({
    problem: "pulse",
    model: "full",
    channel: { height: 2, meanSpeed: 1, length: 1e5, texturedWalls: 2 },
    texture: { period: 20, gasFraction: 0.5 },
    liquid: { viscosity: 1, density: 0 },
    surfactant: {
      ...{ isotherm: "langmuir", maxSurfaceConcentration: 1, adsorptionRate: 1, desorptionRate: 1, activity: 1e6 },
      ...{ concentration: 0.5, bulkDiffusivity: 1 },
    },
    inflow: { times: [0], concentrations: [1] },
    times: [5e4],
  });
  expect(outputs.pulseSpeed).toBeWithin(1e-3, 1 / (1 + 0.5 / 4));
  expect(outputs.shockPosition[0]).toBeWithin(1e-3, 5e4 / (1 + (1 / 2 - 1 / 3)));
}, 20_000);

test.each([1, 2])("with %i textured walls, a steady supply has the drag problem's answer", async (texturedWalls) => {
  const { inflow: _, times, ...blocks } = example("bolus");
  const steady = { ...blocks, channel: { ...blocks.channel, texturedWalls } };
  const inflow = { times: [0], concentrations: [blocks.surfactant.concentration] };
  const { outputs } = await predict({ ...steady, inflow, times, model: "reduced" });
  const drag = await predict({ ...steady, problem: "drag", model: "mixed", tolerance: 1e-4 });
  expect(outputs.meanDragReduction[0]).toBeWithin(1e-4, drag.outputs.dragReduction);
  expect(outputs.slipLength[1][2]).toBeWithin(1e-3, drag.outputs.slipLength);
  expect([outputs.flushTime, outputs.breakTime]).toEqual([0, null]);
});

test("a rigid interface retards the pulse by what it holds, in SI", async () => {
  const bolus = example("bolus");
  const { outputs } = await predict({
    ...bolus,
    model: "reduced",
    channel: { ...bolus.channel, texturedWalls: 1 },
    surfactant: { ...bolus.surfactant, activity: 1e9 },
    times: [480 + 520],
    positions: [0.2],
  });
  // 1 + φ·Ld/height = 1.3, and the peak enters after two durations.
  expect(outputs.pulseSpeed).toBeWithin(1e-4, 5e-4 / 1.3);
  expect(outputs.concentration[0][0]).toBeWithin(1e-4, 0.01);
});

test("a cap that comes to fill its plastron is resolved on both sides of that corner", async () => {
  const cap = { ...FIGURE_7, alpha: 1e-3, delta: 0.02, beta: 70, gamma: 7e4, background: 0 };
  const { trusted, outputs } = await predict(byGroups(cap));
  expect(trusted).toBe(true);
  expect(outputs.pulseSpeed).toBeWithin(1e-4, 2 / 3);
  expect(outputs.backgroundSpeed).toBeWithin(2e-3, 71 / (1 + 71 / 2));
});

test("contamination spreads as a fan with no shock, even where the speed hardly varies", async () => {
  const bolus = example("bolus");
  for (const activity of [1e4, 1e6, 1e8]) {
    const inflow = { times: [0], concentrations: [0.01] };
    const surfactant = { ...bolus.surfactant, concentration: 0, activity };
    const { outputs } = await predict({ ...bolus, model: "reduced", surfactant, inflow });
    expect([outputs.breakTime, ...outputs.shockPosition]).toEqual([null, null, null, null]);
  }
});
