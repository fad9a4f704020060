import { expect, test } from "vitest";
import { finish } from "../../core/work.ts";
import { prepareDrag } from "../../models/drag/setup.ts";
import { predict, SolveError } from "../../src/index.ts";
import { periodGrid, periodSystem, savingOf } from "../../validation/drag/period.ts";
import { pressureOf } from "../../validation/solver/fields.ts";
import { solveSteady } from "../../validation/solver/steady.ts";
import { byGroups, ORDER_ONE, observedOrder, readReference } from "../helpers.ts";
import { twoWalls } from "./channels.ts";

const reference = readReference("drag");
const FULL = { model: "full", tolerance: 0.01 };
const MODERATE = twoWalls({ epsilon: 0.2, gasFraction: 0.5, Pe: 2, PeSurface: 2, Ld: 1, Ka: 2, M: 10 });

test.each(reference.fullOneWall.cases)(
  "one wall: gamma $case.groups.gamma, nu $case.groups.nu, epsilon $case.groups.epsilon",
  async ({ case: { groups }, slip, retained }) => {
    const { outputs, error, trusted } = await predict(byGroups(groups, FULL));
    expect(trusted).toBe(true);
    expect(outputs.dragReduction).toBeWithin(error.relative + 1e-3, 0.75 * groups.gasFraction * slip);
    expect(outputs.slipVelocity).toBeWithin(error.relative + 1e-3, 0.75 * slip);
    expect(outputs.retainedFraction).toBeWithin(0.01, retained);
  },
);

test.each(reference.fullTwoWalls.cases)(
  "two walls: $name",
  async ({ case: given, pressureRatio, cleanPressureRatio }) => {
    const { outputs, error } = await predict({ ...given, ...FULL });
    expect(outputs.dragReduction).toBeWithin(error.relative + 1e-3, 1 - pressureRatio);
    expect(outputs.cleanDragReduction).toBeWithin(0.002, 1 - cleanPressureRatio);
  },
);

const philip = (period, gasFraction) => (-period / (2 * Math.PI)) * Math.log(Math.cos((Math.PI * gasFraction) / 2));

test.each([0.03, 0.5, 0.95])(
  "a clean, short period has Philip's slip length at gas fraction %f",
  async (gasFraction) => {
    const { outputs, error } = await predict(
      byGroups({ ...ORDER_ONE, gamma: 0, epsilon: 2, gasFraction }, { model: "full", tolerance: 0.002 }),
    );
    expect(outputs.slipLength).toBeWithin(2 * error.relative, philip(1, gasFraction));
  },
);

function solvedPeriod(blocks, resolution) {
  const channel = prepareDrag(blocks).input;
  const system = periodSystem(channel, periodGrid(channel, resolution), false);
  finish(solveSteady(system));
  return { system, saving: savingOf(system, channel.walls) };
}

test("with surfactant the drag reduction converges at second order", () => {
  const [coarse, middle, fine] = [3, 6, 12].map((resolution) => solvedPeriod({ groups: ORDER_ONE }, resolution).saving);
  expect(observedOrder(coarse - middle, middle - fine)).toBeWithin(0.15, 2);
});

test.each([1, 2])(
  "with inertia, the saving from the mean momentum balance is that of the recovered pressure (%i walls)",
  (texturedWalls) => {
    const blocks = {
      ...MODERATE,
      channel: { ...MODERATE.channel, texturedWalls },
      liquid: { viscosity: 1, density: 100 },
    };
    const [coarse, fine] = [5, 10].map((resolution) => {
      const { system, saving } = solvedPeriod(blocks, resolution);
      return 1 - pressureOf(system).drop / (1.5 * 10) - saving;
    });
    expect(Math.abs((4 * fine - coarse) / 3)).toBeLessThan(5e-4);
    expect(observedOrder(coarse, fine)).toBeWithin(0.15, 2);
  },
);

test("weak inertia costs drag at second order in the Reynolds number, since reversing the flow changes nothing", () => {
  const clean = { ...MODERATE, surfactant: { ...MODERATE.surfactant, activity: 0 } };
  const [still, slow, faster] = [0, 0.25, 0.5].map((density) => {
    const channel = prepareDrag({ ...clean, liquid: { viscosity: 1, density } }).input;
    const system = periodSystem(channel, periodGrid(channel, 11), true);
    finish(solveSteady(system));
    return savingOf(system, 2);
  });
  expect(faster).toBeLessThan(still);
  expect(observedOrder(faster - still, slow - still)).toBeWithin(0.1, 2);
});

const saturating = (surfactant) => ({ ...MODERATE, ...FULL, surfactant: { ...MODERATE.surfactant, ...surfactant } });

test.each([
  { isotherm: "henry" },
  { isotherm: "langmuir" },
  { isotherm: "volmer" },
  { isotherm: "frumkin", interaction: 2 },
])("a dilute $isotherm isotherm gives the linear answer", async (isotherm) => {
  const [linear, dilute] = [
    await predict(saturating({})),
    await predict(saturating({ ...isotherm, maxSurfaceConcentration: 1e5 })),
  ];
  expect(dilute.outputs.dragReduction).toBeWithin(1e-4, linear.outputs.dragReduction);
});

// On a nearly rigid interface Γ is nearly uniform, so the tangents of the laws at equilibrium are exact. They are worked by hand.
test.each([
  [
    { isotherm: "langmuir", maxSurfaceConcentration: 1 },
    { surface: 1 / 2, depth: 1 / 4, stiffness: 2, vacancy: 1 / 2 },
  ],
  [
    { isotherm: "freundlich", exponent: 2, maxSurfaceConcentration: 4 },
    { surface: 2, depth: 1, stiffness: 2, vacancy: 1 },
  ],
])(
  "a nearly rigid interface with the $isotherm isotherm acts as its tangent law",
  async (isotherm, { surface, depth, stiffness, vacancy }) => {
    const nonlinear = await predict(saturating({ ...isotherm, activity: 1e7 }));
    const tangent = await predict(
      saturating({
        concentration: surface / depth,
        adsorptionVelocity: 2 * vacancy,
        desorptionRate: (2 * vacancy) / depth,
        activity: 1e7 * stiffness,
      }),
    );
    expect(nonlinear.outputs.retainedFraction).toBeLessThan(1e-5);
    expect(nonlinear.outputs.dragReduction).toBeWithin(1e-4, tangent.outputs.dragReduction);
  },
);

test("a failure of Newton's method ends in an error and not in a number", async () => {
  // The surfactant is so feeble that it would have to pack to within exp(−10⁶) of a full monolayer to stop the flow.
  const jammed = {
    isotherm: "langmuir",
    maxSurfaceConcentration: 1e-3,
    adsorptionVelocity: 1e-6,
    desorptionRate: 1e-3,
    surfaceDiffusivity: 0,
    activity: 1e-3,
  };
  const outcome = predict(saturating(jammed));
  await expect(outcome).rejects.toThrow(SolveError);
  await expect(outcome).rejects.toThrow(/no steady state .* even by continuation/);
});
