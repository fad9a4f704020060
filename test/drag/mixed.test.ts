import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../core/numerics/arrays.ts";
import { solveCell } from "../../models/drag/cell/solve.ts";
import { endlessSaving, grooveSlip } from "../../models/drag/cross-section.ts";
import { predict } from "../../src/index.ts";
import { byGroups, logUniform, observedOrder, readReference, uniform } from "../helpers.ts";
import { groovedDesign } from "./channels.ts";

const reference = readReference("drag");
const RATES = { strong: Infinity, weak: 0 };

test.each(reference.crossSections.cases)(
  "grooves of pitch $pitch and width fraction $widthFraction on $walls walls",
  ({ walls, slip, saving, ...grooves }) => {
    expect(grooveSlip(walls, grooves)).toBeWithin(1e-9, slip);
    expect(endlessSaving(walls, grooves)).toBeWithin(1e-9, saving);
  },
);

test("narrow grooves have Philip's slip length, and wide ones the cubic law of a free stripe", () => {
  expect(grooveSlip(1, { pitch: 0.01, widthFraction: 0.7 })).toBeWithin(
    1e-12,
    (-0.02 / Math.PI) * Math.log(Math.cos(0.35 * Math.PI)),
  );
  expect(60 * grooveSlip(2, { pitch: 60, widthFraction: 0.5 })).toBeWithin(
    1e-7,
    (30 + (2 * Math.LN2) / Math.PI) ** 3 / 3 - 0.0775364,
  );
});

test.each(reference.cells.cases)("the cell: $name", ({ cell, retained, least, peak }) => {
  const solution = solveCell({ ...cell, nu: RATES[cell.nu] ?? cell.nu }, 1e-5);
  expect(solution.retained).toBeWithin(1e-5, retained);
  expect(solution.peak).toBeWithin(1e-4, peak);
  expect(Math.abs(solution.least - least)).toBeLessThan(1e-4);
});

test.each(reference.oneDimensional.cases)(
  "by groups it is the 1D model of the 2025 paper: alpha $groups.alpha",
  async ({ groups, retained }) => {
    const { outputs } = await predict(byGroups(groups, { model: "mixed", tolerance: 1e-4 }));
    expect(outputs.retainedFraction).toBeWithin(1e-4, retained);
  },
);

test.each(reference.grooves.cases)("grooves in SI on $input.walls walls", async ({ input, outputs }) => {
  const result = await predict({ ...groovedDesign(input), model: "mixed", tolerance: 1e-4 });
  for (const [name, value] of Object.entries(outputs)) expect(result.outputs[name], name).toBeWithin(1e-4, value);
});

test.each(reference.fullTwoWalls.cases)(
  "the wall-layer option: $name",
  async ({ case: given, mixed, mixedWithWallLayer }) => {
    const run = async (wallLayer) =>
      (await predict({ ...given, model: "mixed", tolerance: 1e-4, options: { wallLayer } })).outputs.retainedFraction;
    expect(await run(false)).toBeWithin(1e-4, mixed);
    expect(await run(true)).toBeWithin(1e-4, mixedWithWallLayer);
  },
);

test("the option exchange selects the closed forms, and the stated error grows to cover the change", async () => {
  const [{ case: given, pressureRatio }] = reference.fullTwoWalls.cases;
  for (const exchange of ["strong", "weak"]) {
    const { outputs, error } = await predict({ ...given, model: "mixed", options: { exchange } });
    expect(outputs.retainedFraction).toBeWithin(
      1e-9,
      reference.cells.cases.find(({ name }) => name === `${exchange}, order one`).retained,
    );
    expect(outputs.dragReduction).toBeWithin(error.relative, 1 - pressureRatio);
  }
});

test("finite exchange meets the strong limit like ν^(−1/2), and the weak one like ν", () => {
  const retained = (nu) => solveCell({ a: 1, b: 1, g: 2, d: 1, nu, phi: 0.5 }, 1e-7).retained;
  expect(observedOrder(retained(1e5) - retained(Infinity), retained(1e7) - retained(Infinity), 100)).toBeWithin(
    0.02,
    0.5,
  );
  expect(observedOrder(retained(1e-1) - retained(0), retained(1e-2) - retained(0), 10)).toBeWithin(0.02, 1);
});

test("a nearly rigid interface keeps its digits: the retained fraction is νφ²/3g down to 1e-14", () => {
  expect(solveCell({ a: 1e-3, b: 1, g: 1e9, d: 0, nu: 1e-4, phi: 0.5 }, 1e-3).retained).toBeWithin(
    1e-3,
    (1e-4 * 0.25) / 3e9,
  );
});

const anyCell = fc.record({
  a: logUniform(1e-3, 1e2),
  b: logUniform(1e-2, 1e2),
  g: logUniform(1e-2, 1e4),
  d: logUniform(1e-3, 1e2),
  nu: logUniform(1e-2, 1e4),
  phi: uniform(0.05, 0.99),
});

test("the flux of surfactant, integrated over the plastron, is that of the supply", () => {
  fc.assert(
    fc.property(anyCell, (cell) => {
      const { x, bulkExcess, surface } = solveCell(cell, 1e-6).profile();
      const integral = (f) => sum(x.slice(1).map((at, i) => ((at - x[i]) * (f[i] + f[i + 1])) / 2));
      const rise = (f) => f.at(-1) - f[0];
      const advected = integral(bulkExcess) + cell.b * integral(surface);
      const diffused =
        cell.a * rise(bulkExcess) + rise(surface) * (cell.d + (cell.g * (surface.at(-1) + surface[0])) / 2);
      expect(Math.abs(advected - diffused)).toBeLessThan(2e-3 * (1 + cell.b) * integral(surface));
    }),
    { numRuns: 40 },
  );
});

test("more surfactant never helps", () => {
  fc.assert(
    fc.property(
      anyCell,
      (cell) => solveCell({ ...cell, g: 2 * cell.g }, 1e-4).retained < solveCell(cell, 1e-4).retained,
    ),
  );
});
