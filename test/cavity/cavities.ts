import { expect } from "vitest";
import { predict } from "../../src/index.ts";
import { readReference } from "../helpers.ts";

export const REFERENCE = readReference("cavity");

/** In units of the half-width, the viscosity and the elasticity. */
export const cavityCase = ({ H = 2, D = 0, Re = 0, ...rest }) => ({
  problem: "cavity",
  cavity: { width: 2, depth: H },
  liquid: { viscosity: 1, density: Re },
  surfactant: { elasticity: 1, surfaceDiffusivity: D },
  ...rest,
});

export const run = (given) => predict(cavityCase(given));

export function expectNear(found, expected, limit) {
  const [these, those] = [found.flat(), expected.flat()];
  expect(these).toHaveLength(those.length);
  expect(Math.max(...these.map((value, k) => Math.abs(value - those[k])))).toBeLessThan(limit);
}
