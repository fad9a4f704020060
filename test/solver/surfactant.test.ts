import { expect, test } from "vitest";
import { ISOTHERM_NAMES } from "../../core/physics/isotherms.ts";
import { sorption } from "../../core/physics/sorption.ts";
import { resolveSurfactant } from "../../core/physics/surfactant.ts";
import { finish } from "../../core/work.ts";
import { Axis, uniformNodes } from "../../validation/solver/grid.ts";
import { solveSteady } from "../../validation/solver/steady.ts";
import { FlatSystem } from "../../validation/solver/system.ts";
import { Stepper } from "../../validation/solver/unsteady.ts";
import { observedOrder } from "../helpers.ts";

const LINEAR = { concentration: 1, adsorptionVelocity: 1, depletionLength: 1, activity: 1 };

/** A layer of unit depth and length, covered by an interface, between two planes of symmetry. */
function layer(columns, rows, surfactant, rest = {}, amount = undefined) {
  const grid = { x: new Axis(uniformNodes(1, columns)), y: new Axis(uniformNodes(1, rows)) };
  const flow = {
    grid,
    density: 0,
    viscosity: 1,
    sides: { left: "free-slip", right: "free-slip" },
    interfaces: [{ side: "top", from: 0, to: columns }],
    surfactant,
  };
  return new FlatSystem({ ...flow, ...rest }, amount);
}

function disturb(system, shape) {
  for (const [i, x] of system.flow.grid.x.centres.entries()) system.state[system.layout.surface("top", i)] = shape(x);
}

test("a ripple of insoluble surfactant decays at the exact Stokes rate, to second order", () => {
  const k = Math.PI;
  const mobility = (Math.sinh(k) ** 2 - k ** 2) / (2 * k * (Math.sinh(k) * Math.cosh(k) - k));
  const [coarse, fine] = [12, 24].map((cells) => {
    const system = layer(cells, cells, { sorption: sorption(LINEAR), surfaceDiffusivity: 0.01 });
    disturb(system, (x) => 1e-6 * Math.cos(k * x));
    const [first, stepper] = [system.layout.surface("top", 0), new Stepper(system)];
    const start = system.state[first];
    for (let step = 0; step < 2 * cells; step++) finish(stepper.advance(0.25 / cells));
    return -Math.log(system.state[first] / start) / stepper.time / (k * k * (mobility + 0.01)) - 1;
  });
  expect(Math.abs(fine)).toBeLessThan(0.01);
  expect(observedOrder(coarse, fine)).toBeWithin(0.1, 2);
});

test("a clean plane fills by diffusion as Ward and Tordai found: 1 − exp(t)·erfc(√t)", () => {
  const y = new Axis(uniformNodes(1, 80).map((s) => 8 * s * s));
  const surfactant = {
    sorption: sorption({ ...LINEAR, adsorptionVelocity: Infinity }),
    surfaceDiffusivity: 0,
    bulkDiffusivity: 1,
  };
  const system = layer(2, 2, surfactant, {
    grid: { x: new Axis(uniformNodes(1, 2)), y },
    interfaces: [{ side: "bottom", from: 0, to: 2 }],
  });
  system.state.fill(-1 + 1e-9, system.layout.surface("bottom", 0), system.layout.surface("bottom", 2));
  const stepper = new Stepper(system);
  for (let step = 1; step <= 100; step++) finish(stepper.advance(((step + 1) ** 3 - step ** 3) / (101 ** 3 - 1)));
  expect(1 + system.state[system.layout.surface("bottom", 0)]).toBeWithin(5e-4, 0.572416);
});

const SHAPES = { frumkin: { interaction: 2 }, freundlich: { exponent: 1.5 } };

function soluble(isotherm) {
  const given = {
    isotherm,
    ...SHAPES[isotherm],
    concentration: 0.3,
    bulkDiffusivity: 0.02,
    maxSurfaceConcentration: 1,
    adsorptionRate: 1,
    desorptionRate: 1,
    activity: 5,
  };
  return {
    sorption: sorption(resolveSurfactant(given, 300).surfactant),
    surfaceDiffusivity: 1e-3,
    bulkDiffusivity: 0.02,
  };
}

test.each(ISOTHERM_NAMES)(
  "with inertia and %s kinetics, the total surfactant is conserved to round-off",
  (isotherm) => {
    const surfactant = soluble(isotherm);
    const system = layer(16, 10, surfactant, { density: 30, sides: { bottom: 1 } });
    disturb(system, (x) => surfactant.sorption.surfaceReference * (x < 0.3 ? 0.8 : -0.9));
    const [total, stepper] = [system.inventory(), new Stepper(system)];
    for (let step = 0; step < 25; step++) finish(stepper.advance(0.01 * 1.15 ** step));
    expect(system.inventory()).toBeWithin(1e-13, total);
  },
);

test("a closed vessel ends in the equilibrium that holds its surfactant", () => {
  const surfactant = soluble("langmuir");
  const system = layer(6, 6, surfactant, {}, "conserved");
  disturb(system, (x) => 0.5 * x);
  const total = system.inventory();
  finish(solveSteady(system));
  // With Γ∞ = K = 1 and unit volume and area: c/(1 + c) + c = total.
  const bulk = (total - 2 + Math.sqrt((total - 2) ** 2 + 4 * total)) / 2;
  expect(0.3 + system.state[system.layout.bulk(2, 3)]).toBeWithin(1e-6, bulk);
});

test("an insoluble surfactant under shear forms the stagnant cap that its amount fixes", () => {
  // A thin layer that is driven by its floor has a shear of 2 on a rigid top, so that Γ′ = 2/A and L²/A is the amount.
  const grid = { x: new Axis(uniformNodes(400, 200)), y: new Axis(uniformNodes(1, 24)) };
  const system = layer(
    200,
    24,
    { sorption: sorption({ ...LINEAR, activity: 100 }), surfaceDiffusivity: 0 },
    { grid, sides: { bottom: -1 } },
    "conserved",
  );
  finish(solveSteady(system));
  expect(1 + system.state[system.layout.surface("top", 195)]).toBeWithin(0.01, (2 / 100) * (Math.sqrt(400 * 100) - 9));
  expect(1 + system.state[system.layout.surface("top", 80)]).toBeLessThan(1e-3);
});
