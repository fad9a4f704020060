import { readFileSync } from "node:fs";
import fc from "fast-check";

export const readReference = (name) =>
  JSON.parse(readFileSync(new URL(`../validation/reference/${name}.json`, import.meta.url), "utf8"));

/** fast-check's own doubles crowd towards zero, so these are drawn from integers. */
export const uniform = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((k) => low + ((high - low) * k) / 1e6);
export const logUniform = (low, high) => uniform(Math.log(low), Math.log(high)).map(Math.exp);

/** The order of convergence that two errors show, when the second has `ratio` times the resolution. */
export const observedOrder = (coarse, fine, ratio = 2) => Math.log(Math.abs(coarse / fine)) / Math.log(ratio);

export const byGroups = (groups, rest = {}) => ({ problem: "drag", groups, ...rest });
export const ORDER_ONE = { alpha: 1, beta: 1, gamma: 1, delta: 1, nu: 1, epsilon: 0.25, gasFraction: 0.5 };

export const SDS_CHANNEL = {
  problem: "drag",
  channel: { height: "100 µm", meanSpeed: "1 mm/s" },
  texture: { period: "25 mm", gasFraction: 0.8 },
  liquid: "water",
  surfactant: { preset: "SDS", concentration: "0.01 mM" },
};
