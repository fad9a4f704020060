import { expect, test } from "vitest";
import { InputError } from "../../core/errors.ts";
import { tabulate } from "../../core/numerics/arrays.ts";
import { finish } from "../../core/work.ts";
import { cavityVelocity, solveCavity } from "../../validation/lid-driven-cavity.ts";
import { pressureOf, velocityAt } from "../../validation/solver/fields.ts";
import { Axis, checkGridSize, uniformNodes } from "../../validation/solver/grid.ts";
import { solveSteady } from "../../validation/solver/steady.ts";
import { FlatSystem } from "../../validation/solver/system.ts";
import { Stepper } from "../../validation/solver/unsteady.ts";
import { observedOrder } from "../helpers.ts";

// Ghia, Ghia & Shin 1982, tables I and II: the extremes of u on x = ½ and of v on y = ½, as [position × 128, value].
// Their own error is up to 0.009, 0.006 and 0.018. `converged` is an independent solution, extrapolated from 128² cells.
const CAVITY = [
  { reynolds: 100, allowed: 0.012, u: [58, -0.2109], v: [103, -0.24533], converged: [-0.214, -0.2536] },
  { reynolds: 400, allowed: 0.012, u: [36, -0.32726], v: [110, -0.44993], converged: [-0.3289, -0.454] },
  { reynolds: 1000, allowed: 0.025, u: [22, -0.38289], v: [116, -0.515], converged: [-0.3889, -0.5267] },
];

test.each(CAVITY)(
  "the lid-driven cavity at Re $reynolds converges at second order to Ghia's values",
  ({ reynolds, allowed, u, v, converged }) => {
    const [coarse, fine] = solveCavity(reynolds, [32, 64]).map((system) => [
      cavityVelocity(system, "u", u[0] / 128),
      cavityVelocity(system, "v", v[0] / 128),
    ]);
    for (const [k, [, ghia]] of [u, v].entries()) {
      expect(Math.abs(fine[k] - ghia)).toBeLessThan(allowed);
      expect(observedOrder(coarse[k] - converged[k], fine[k] - converged[k])).toBeWithin(0.2, 2);
    }
  },
);

test("Philip's slip length converges at second order on a grid graded towards the contact lines", () => {
  const exact = Math.log(Math.SQRT2) / (2 * Math.PI);
  const errors = [8, 16, 32].map((n) => {
    const graded = (s) => s ** 2 / (s ** 2 + (1 - s) ** 2);
    const x = new Axis(
      tabulate(2 * n + 1, (i) => (i <= n ? graded(i / n) : 1 + graded(i / n - 1)) / 2),
      true,
    );
    const y = new Axis(tabulate(2 * n + 1, (j) => 2 * (j / (2 * n)) ** 2));
    const system = new FlatSystem({
      grid: { x, y },
      density: 0,
      viscosity: 1,
      sides: { top: 1 },
      flowRate: 1,
      interfaces: [{ side: "bottom", from: 0, to: n }],
    });
    finish(solveSteady(system));
    // The mean flow is a parabola, which the slip, the speed of the lid and the flow rate determine.
    const slip = x.nodes.subarray(0, 2 * n).reduce((total, _, i) => total + x.gap(i) * velocityAt(system, i, 0)[0], 0);
    return slip / (0.5 - 2 * slip) / exact - 1;
  });
  expect(Math.abs(errors[2])).toBeLessThan(1e-3);
  // The singularity leaves an error of (a + b ln n)/n², which changes sign. So n² times it rises in equal steps; at first order they would double.
  const [first, second, third] = errors.map((error, level) => error * 4 ** level);
  expect(third - second).toBeWithin(0.15, second - first);
});

const box = (cells, isPeriodic = false) => ({
  x: new Axis(uniformNodes(1, cells), isPeriodic),
  y: new Axis(uniformNodes(1, cells)),
});

test("a cavity that is driven from another side is the same flow, turned", () => {
  const [byTop, byRight] = [{ top: 1 }, { right: -1 }].map((sides) => {
    const system = new FlatSystem({ grid: box(12), density: 50, viscosity: 1, sides });
    finish(solveSteady(system));
    return system;
  });
  expect(byRight.state[byRight.layout.stream(9, 12 - 4)]).toBeWithin(1e-5, byTop.state[byTop.layout.stream(4, 9)]);
});

test("Poiseuille flow under a free-slip lid has its pressure gradient, to second order", () => {
  const [coarse, fine] = [8, 16].map((cells) => {
    const system = new FlatSystem({
      grid: box(cells, true),
      density: 10,
      viscosity: 2,
      sides: { top: "free-slip" },
      flowRate: 1,
    });
    finish(solveSteady(system));
    return pressureOf(system).drop / 6 - 1;
  });
  expect(observedOrder(coarse, fine)).toBeWithin(0.01, 2);
});

test("a Taylor-Green vortex between free-slip sides decays at its exact rate, to second order in space and time", () => {
  const [coarse, fine] = [12, 24].map((cells) => {
    const sides = Object.fromEntries(["top", "bottom", "left", "right"].map((side) => [side, "free-slip"]));
    const system = new FlatSystem({ grid: box(cells), density: 20, viscosity: 1, sides });
    for (let j = 1; j < cells; j++) {
      for (let i = 1; i < cells; i++)
        system.state[system.layout.stream(i, j)] =
          0.1 * Math.sin((Math.PI * i) / cells) * Math.sin((Math.PI * j) / cells);
    }
    const stepper = new Stepper(system);
    // Steps of two sizes, so that the variable-step formula is tested.
    for (let step = 0; step < cells; step++) finish(stepper.advance((step % 2 === 0 ? 0.8 : 1.2) / cells));
    return system.state[system.layout.stream(cells / 2, cells / 2)] / (0.1 * Math.exp((-2 * Math.PI ** 2) / 20)) - 1;
  });
  expect(Math.abs(fine)).toBeLessThan(0.003);
  expect(observedOrder(coarse, fine)).toBeWithin(0.1, 2);
});

test("a grid beyond the limit is refused", () => {
  expect(() => checkGridSize(1e6, 1e6)).toThrow(InputError);
  expect(() => new FlatSystem({ grid: box(5000), density: 0, viscosity: 1 })).toThrow(
    /5000 × 5000 cells is more than the 60000/,
  );
});
