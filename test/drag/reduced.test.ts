import { expect, test } from "vitest";
import { predict } from "../../src/index.ts";
import { byGroups, ORDER_ONE, readReference, SDS_CHANNEL } from "../helpers.ts";
import { oneWallDesign, twoWalls } from "./channels.ts";

const reference = readReference("drag");
const PAPER = { model: "reduced", options: { edgeCorrection: false } };

test.each(reference.streamTubes.cases)(
  "stream tubes are as close as they say: $name",
  async ({ groups, mobility, retained }) => {
    for (const tolerance of [0.05, 0.001]) {
      const { outputs, error } = await predict(
        byGroups(groups, { model: "reduced", tolerance, options: { edgeCorrection: mobility < 1 } }),
      );
      expect(error.numerical).toBeLessThanOrEqual(tolerance);
      expect(outputs.retainedFraction).toBeWithin(error.numerical + 2e-4, retained);
      expect(outputs.cleanDragReduction).toBeWithin(1e-6, 0.75 * groups.gasFraction * mobility);
    }
  },
);

test.each(reference.published.cases)(
  "the paper's printed value for gamma $groups.gamma and nu $groups.nu",
  async ({ groups, retained, absolute }) => {
    const { outputs } = await predict(byGroups(groups, { ...PAPER, tolerance: 0.002 }));
    expect(Math.abs(outputs.retainedFraction - retained)).toBeLessThan(absolute);
  },
);

test.each(reference.designs.cases)("a design in SI: $name", async ({ input, groups, outputs }) => {
  const result = await predict({ ...oneWallDesign(input), ...PAPER, tolerance: 0.002 });
  for (const [name, value] of Object.entries(groups)) expect(result.groups[name], name).toBeWithin(1e-8, value);
  for (const [name, value] of Object.entries(outputs)) expect(result.outputs[name], name).toBeWithin(0.003, value);
  expect(result.outputs.mobilisationLength).toBeWithin(
    1e-12,
    (input.Ka / input.Kd) * input.H * Math.sqrt((input.A * input.C0) / (input.mu * input.D)),
  );
});

test.each(reference.cleanStokes.cases)(
  "the mobility factor fits Stokes flow at gas fraction $gasFraction and epsilon $epsilon",
  async ({ mobility, ...geometry }) => {
    const { outputs } = await predict(byGroups({ ...ORDER_ONE, ...geometry, gamma: 0 }, { model: "reduced" }));
    expect(outputs.dragReduction).toBeWithin(0.02, 0.75 * geometry.gasFraction * mobility);
    expect(outputs.retainedFraction).toBe(1);
  },
);

test.each(reference.fullTwoWalls.cases)(
  "with two textured walls it is within its stated error: $name",
  async ({ case: given, pressureRatio, cleanPressureRatio }) => {
    const { outputs, error } = await predict({ ...given, model: "reduced" });
    expect(outputs.dragReduction).toBeWithin(error.relative, 1 - pressureRatio);
    expect(outputs.cleanDragReduction).toBeWithin(0.008, 1 - cleanPressureRatio);
  },
);

test("it becomes the mixed model when diffusion across the channel is fast, for one wall and for two", async () => {
  const twoWallCase = twoWalls({
    epsilon: 1e-3,
    gasFraction: 0.5,
    Pe: 1e-3,
    PeSurface: 1e-3,
    Ld: 1,
    Ka: 0.01,
    M: 6000,
  });
  for (const given of [byGroups({ ...ORDER_ONE, alpha: 1e5, epsilon: 1e-3, nu: 10 }), twoWallCase]) {
    const [tubes, cell] = await Promise.all([
      predict({ ...given, ...PAPER, tolerance: 1e-3 }),
      predict({ ...given, model: "mixed", tolerance: 1e-4 }),
    ]);
    expect(tubes.outputs.dragReduction).toBeWithin(1e-3, cell.outputs.dragReduction);
  }
});

// Computed by a Jacobi spectral method, with the wake of every plastron upstream.
test.each([
  [0.5, 0.802528],
  [0.9, 0.85975],
])("a thin layer on a rigid interface follows Lévêque's law at gas fraction %f", async (gasFraction, coefficient) => {
  const groups = { alpha: 1e-8, beta: 1, gamma: 1e4, delta: 0, nu: "strong", epsilon: 0, gasFraction };
  const { outputs } = await predict(byGroups(groups, { ...PAPER, tolerance: 1e-3 }));
  expect(outputs.retainedFraction).toBeWithin(0.003, (coefficient * 1e-8 ** (2 / 3) * gasFraction ** (5 / 3)) / 1e4);
});

test("the answer does not depend on the units: a case by its groups equals the case in SI", async () => {
  const physical = await predict({ ...SDS_CHANNEL, model: "reduced" });
  const { reynolds: _, ...groups } = physical.groups;
  const scaled = await predict(byGroups(groups, { model: "reduced" }));
  expect(scaled.outputs.dragReduction).toBeWithin(1e-10, physical.outputs.dragReduction);
  expect(scaled.outputs.slipLength * 50e-6).toBeWithin(1e-10, physical.outputs.slipLength);
  expect(scaled.units.slipLength).toBe("H");
});
