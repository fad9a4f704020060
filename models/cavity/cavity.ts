/**
 * A cavity without dimensions: −1 < x < 1 and −H < y < 0. Lengths are in the half-width W, stresses in S/W and times
 * in μW/S, where S is the elasticity at a concentration of 1.
 */
import type { Initial } from "./initial.ts";
import { layerMobility } from "./series/operator.ts";

export interface Cavity {
  /** H */
  depth: number;
  /** Ds·μ/SW */
  diffusivity: number;
  /** ρSW/μ² */
  reynolds: number;
  /** Γ̄, which is 1 if there is no release. */
  mean: number;
  modeCount: number;
  release?: Release;
  cells?: number;
  /** [radians] */
  wedgeAngle: number;
  /** In SI. */
  scales: { length: number; time: number; tension: number };
}

export interface Release {
  initial: Initial;
  times: number[];
  positions: number[];
  /** The amount of surfactant on the left of the front, if there is one. */
  frontMass?: number;
}

/** The time that the liquid takes to follow a change of stress: Re·∬|u|²/α of the slowest mode, to about 20%. */
export const lagOf = ({ reynolds, depth }: Cavity): number => reynolds * Math.min(depth ** 2 / 30, 0.041);

/** The size of a mode's rate, to a factor of about two: that of creeping flow, or of a boundary layer if it is slower. */
export function roughRate(k: number, depth: number, diffusivity: number, reynolds: number): number {
  return Math.min(k * k * layerMobility(k, depth), Math.cbrt(k ** 4 / reynolds)) + diffusivity * k * k;
}
