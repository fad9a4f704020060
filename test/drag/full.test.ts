import { expect, test } from "vitest";
import { predict } from "../../src/index.ts";
import { twoWalls } from "./channels.ts";

// Each test compares two runs on the same grids, so the coarsest will do.
const FULL = { model: "full", tolerance: 0.2 };
const MODERATE = twoWalls({ epsilon: 0.2, gasFraction: 0.5, Pe: 2, PeSurface: 2, Ld: 1, Ka: 2, M: 10 });

const saturating = (surfactant) => ({ ...MODERATE, ...FULL, surfactant: { ...MODERATE.surfactant, ...surfactant } });

const linear = await predict(saturating({}));

test.each([
  { isotherm: "henry" },
  { isotherm: "langmuir" },
  { isotherm: "volmer" },
  { isotherm: "frumkin", interaction: 2 },
])("a dilute $isotherm isotherm gives the linear answer", async (isotherm) => {
  const dilute = await predict(saturating({ ...isotherm, maxSurfaceConcentration: 1e5 }));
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
