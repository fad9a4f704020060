import fc from "fast-check";
import { expect, test } from "vitest";
import { integrate } from "../../core/numerics/quadrature.ts";
import { cornerCoefficients, cornerExponent, cornerStress, wedgeRatios } from "../../models/cavity/corner.ts";
import { creepingModes, flowIntegrals, modesOfParity } from "../../models/cavity/series/eigenmodes.ts";
import { ModeFields } from "../../models/cavity/series/fields.ts";
import { check } from "../../src/index.ts";
import { logUniform } from "../helpers.ts";
import { cavityCase, expectNear, REFERENCE, run } from "./cavities.ts";

/** The product of two modes of one parity is even. */
const overSurface = (f) => 2 * integrate((distance) => f(distance - 1), 1);

test.each(REFERENCE.decayRates)(
  "ten rates at H = $H and D = $D are right to 1e-9",
  async ({ H, D, antisymmetric, symmetric }) => {
    const { outputs } = await run({ H, D, model: "modes", modes: 10 });
    for (const [k, rate] of outputs.decayRates.entries())
      expect(rate).toBeWithin(1e-9, (k % 2 ? symmetric : antisymmetric)[k >> 1]);
    expect(outputs.angularFrequencies).toEqual(Array(10).fill(0));
  },
);

test.each(REFERENCE.mode)(
  "the fields of $symmetry mode $n at H = $H and D = $D",
  ({ H, D, symmetry, n, x, points, ...expected }) => {
    const fields = new ModeFields(modesOfParity(H, D, symmetry, n).at(-1));
    const along = (name) => x.map((at) => fields[name](at));
    const inside = (name) => points.map(([at, y]) => fields.field(name, [at], [y])[0]);
    expectNear(
      [along("concentration"), along("speed"), along("deflection")],
      [expected.gamma, expected.u, expected.deflection],
      1e-10,
    );
    expectNear([along("stress"), fields.field("pressure", x, [0])], [expected.tau, expected.pressure], 1e-7);
    expectNear([inside("streamFunction"), inside("vorticity")], [expected.psi, expected.vorticity], 1e-10);
    expectNear([fields.concentration(-1), fields.stress(-1)], [expected.gammaWall, expected.tauWall ?? 0], 1e-9);
  },
);

test("at any depth and diffusivity the modes are ordered and orthogonal, and obey the energy identity", () => {
  fc.assert(
    fc.property(logUniform(0.02, 20), fc.oneof(fc.constant(0), logUniform(1e-3, 3)), (depth, diffusivity) => {
      const modes = creepingModes(depth, diffusivity, 4);
      expect(modes.map(({ rate }) => rate)).toEqual(modes.map(({ rate }) => rate).sort((a, b) => a - b));
      const [first, third] = [new ModeFields(modes[0]), new ModeFields(modes[2])];
      expectNear(
        [
          overSurface((x) => first.concentration(x) * third.concentration(x)),
          overSurface((x) => first.concentration(x) ** 2),
        ],
        [0, 1],
        1e-7,
      );
      const { vorticity } = flowIntegrals(modes[0]);
      expect(vorticity + diffusivity * overSurface((x) => first.stress(x) ** 2)).toBeWithin(1e-7, modes[0].rate);
      expect(overSurface((x) => first.stress(x) * first.speed(x))).toBeWithin(1e-7, vorticity);
    }),
    { numRuns: 12 },
  );
});

test("the corner's exponents, coefficients and wedge ratios", () => {
  const parts = ({ re, im }) => [re, im];
  for (const { i, a, K } of REFERENCE.cornerSeries)
    expectNear(
      [cornerExponent(i), ...cornerCoefficients(cornerExponent(i), 6).slice(1)].map(parts),
      [a, ...K].map(parts),
      1e-10,
    );
  for (const { angleDegrees, a1, a2, strainOverStress, logPressureOverStress } of REFERENCE.wedge) {
    const angle = (angleDegrees * Math.PI) / 180;
    expectNear(
      [1, 2].map((index) => parts(cornerExponent(index, angle))),
      [a1, a2].map(parts),
      1e-9,
    );
    expectNear(Object.values(wedgeRatios(angle)), [strainOverStress, logPressureOverStress], 1e-9);
  }
});

test("every wedge has its exponents, and the first turns real at 146.3°", () => {
  for (let degrees = 1; degrees <= 179; degrees += 0.125) {
    const exponents = [1, 2, 3, 4, 5].map((index) => cornerExponent(index, (degrees * Math.PI) / 180));
    expect(exponents[0].im > 0, String(degrees)).toBe(degrees < 146.3085);
  }
});

test("near a wall the stress tends to the corner's law, along the corner series", () => {
  const fields = new ModeFields(creepingModes(2, 0, 2)[1]);
  const [{ fourA2 }] = REFERENCE.cornerAmplitudes;
  expect(-fields.stress(-1) / (fields.concentration(0) - fields.concentration(-1))).toBeWithin(1e-8, fourA2);
  expect(fields.stress(1e-6 - 1)).toBeWithin(1e-7, fields.stress(-1));
  expect(cornerStress(fields).excessAt(0.05)).toBeWithin(0.01, fields.stress(-0.95) - fields.stress(-1));
});

test.each(REFERENCE.inertialRate)(
  "the $symmetry rate at Re = $Re and D = $D",
  async ({ H, D, Re, symmetry, alpha }) => {
    const given = { H, D, Re, modes: symmetry === "symmetric" ? 2 : 1 };
    const lastOf = ({ outputs }) => [outputs.decayRates.at(-1), outputs.angularFrequencies.at(-1)];
    expectNear(lastOf(await run({ ...given, model: "modes" })), [alpha.re, alpha.im], 1e-7);
    const full = await run({ ...given, model: "full", tolerance: 0.003 });
    expect(full.trusted).toBe(true);
    expectNear(lastOf(full), [alpha.re, alpha.im], full.error.relative * alpha.re);
  },
);

test.each(REFERENCE.inertiaLimits)(
  "at H = $H inertia first speeds the decay up, and then makes it oscillate",
  async ({ H, antisymmetric: { slope, criticalRe } }) => {
    const at = async (Re) => (await run({ H, Re, model: "modes", modes: 1 })).outputs;
    const [creeping] = (await at(0)).decayRates;
    for (const change of [1e-6, 1e-4])
      expect((await at(change / slope)).decayRates[0] / creeping - 1).toBeWithin(1e-3, change);
    expect((await at(0.998 * criticalRe)).angularFrequencies).toEqual([0]);
    expect((await at(1.002 * criticalRe)).angularFrequencies[0]).toBeGreaterThan(0);
  },
);

test("the thin-film rates are within their stated error, which falls as the square of the depth", async () => {
  await fc.assert(
    fc.asyncProperty(logUniform(1e-3, 5), fc.oneof(fc.constant(0), logUniform(1e-2, 1e4)), async (H, Re) => {
      const [thin, exact] = [
        await run({ H, Re, model: "asymptotic", modes: 2 }),
        await run({ H, Re, model: "modes", modes: 2 }),
      ];
      for (const [k, rate] of exact.outputs.decayRates.entries())
        expect(thin.outputs.decayRates[k]).toBeWithin(thin.error.relative, rate);
      if (Re === 0 && H < 0.1) expect(thin.error.relative).toBeLessThan(1.2 * H * H);
    }),
    { numRuns: 25 },
  );
});

test.each([
  [0.1, 1.85, 2.05],
  [0, 1.55, 1.75],
])("with D = %s the full solver meets the inertial rate at an order from %s to %s", async (D, low, high) => {
  const result = await check(cavityCase({ D, Re: 1, modes: 1 }), {
    vary: { path: "options.cells", values: [16, 32, 64] },
  });
  const { order } = result.orders.find(({ model }) => model === "modes");
  expect(result.passed).toBe(true);
  expect(-order).toBeGreaterThan(low);
  expect(-order).toBeLessThan(high);
});
