/**
 * The laws of an interface in the form that a solver needs, in any consistent units:
 *
 *     adsorption flux   j = (c − c_eq(Γ)) / resistance(Γ)
 *     tension           dσ/dΓ = −activity(Γ)
 *
 * Concentrations are departures from a reference equilibrium, because a strong surfactant stops an interface with
 * differences far below the round-off of Γ itself.
 */
import { findRoot } from "../numerics/roots.ts";
import { equilibriumCoverage } from "./isotherms.ts";
import type { Surfactant } from "./surfactant.ts";

export interface Sorption {
  /** c and Γ in the reference equilibrium. */
  bulkReference: number;
  surfaceReference: number;
  /** The change of Γ to make for a step of Newton's method from `surface`, which never passes full packing by more than a trace. */
  bendStep(surface: number, step: number): number;
  /** c_eq(Γ_ref + excess) − c_ref */
  subsurfaceExcess(excess: number): number;
  /** dc_eq/dΓ */
  subsurfaceSlope(surface: number): number;
  /** 1/Ka; zero for instant exchange. */
  resistance(surface: number): number;
  resistanceSlope(surface: number): number;
  /** σ(Γ_ref) − σ(Γ_ref + excess) */
  pressureExcess(excess: number): number;
  activity(surface: number): number;
}

const JAMMED_VACANCY = 1e-6;

type Laws = Pick<Surfactant, "concentration" | "adsorptionVelocity" | "depletionLength" | "activity" | "saturation">;

/** The laws of a surfactant, about its equilibrium with a bulk at `concentration`. */
export function sorption({ concentration, adsorptionVelocity, depletionLength, activity, saturation }: Laws): Sorption {
  if (!saturation) {
    return {
      bulkReference: concentration,
      surfaceReference: depletionLength * concentration,
      bendStep: (_, step) => step,
      subsurfaceExcess: (excess) => excess / depletionLength,
      subsurfaceSlope: () => 1 / depletionLength,
      resistance: () => 1 / adsorptionVelocity,
      resistanceSlope: () => 0,
      pressureExcess: (excess) => activity * excess,
      activity: () => activity,
    };
  }
  const { isotherm, loading, linearCoverage } = saturation;
  const monolayer = (depletionLength * concentration) / linearCoverage;
  const reference = monolayer * equilibriumCoverage(isotherm, loading);
  const packing = monolayer * isotherm.fullCoverage;
  // A flow can pack a monolayer more closely than a double can tell from full. Beyond this it is an almost rigid solid,
  // whose pressure goes on along its tangent while its exchange stays as it is.
  const jammed =
    packing < Infinity ? packing - Math.min(JAMMED_VACANCY * packing, 1e-3 * (packing - reference)) : Infinity;
  const coverage = (surface: number): number => Math.min(surface, jammed) / monolayer;
  const subsurface = (surface: number): number => (concentration * isotherm.loading(coverage(surface))) / loading;
  // Gibbs' law gives the slope of the isotherm from that of the tension.
  const subsurfaceSlope = (surface: number): number =>
    surface < jammed ? (subsurface(surface) * isotherm.stiffness(coverage(surface))) / surface : 0;
  const resistance = (surface: number): number =>
    1 / (adsorptionVelocity * (1 - coverage(surface) / isotherm.fullCoverage));
  const dilute = activity / isotherm.stiffness(0);
  const stiffness = (surface: number): number => isotherm.stiffness(coverage(surface));
  const scaledPressure = (surface: number): number =>
    isotherm.pressure(coverage(surface)) + (Math.max(0, surface - jammed) * stiffness(surface)) / monolayer;
  const pressure = (surface: number): number => dilute * monolayer * scaledPressure(surface);
  const activityAt = (surface: number): number => dilute * stiffness(surface);

  /** Near full packing the equations are almost linear in the pressure, and far from it in Γ. */
  const bendStep = (surface: number, step: number): number => {
    if (!(Math.abs(step) > 1e-3 * (packing - surface))) return step;
    const now = scaledPressure(surface);
    const wanted = Math.max(now / 10, now + Math.min((stiffness(surface) * step) / monolayer, 2 + now / 2));
    const furthest = jammed + (monolayer * wanted) / stiffness(jammed);
    return findRoot((after) => scaledPressure(after) - wanted, 0, furthest) - surface;
  };

  /** f(reference + excess) − f(reference), by the midpoint rule where the difference would cancel. */
  const change = (f: (surface: number) => number, slope: (surface: number) => number): ((excess: number) => number) => {
    const tiny = 1e-5 * Math.min(reference, packing - reference);
    const base = f(reference);
    return (excess) =>
      Math.abs(excess) < tiny ? excess * slope(reference + excess / 2) : f(reference + excess) - base;
  };
  return {
    bulkReference: concentration,
    surfaceReference: reference,
    bendStep,
    subsurfaceExcess: change(subsurface, subsurfaceSlope),
    subsurfaceSlope,
    resistance,
    resistanceSlope: (surface) => (surface < jammed ? resistance(surface) / (packing - surface) : 0),
    pressureExcess: change(pressure, activityAt),
    activity: activityAt,
  };
}
