/**
 * The laws of an interface in the form that a solver needs, in any consistent units:
 *
 *     adsorption flux   j = (c − c_eq(Γ)) / resistance(Γ)
 *     tension           dσ/dΓ = −activity(Γ)
 *
 * Concentrations are departures from a reference equilibrium, because a strong surfactant stops an interface with
 * differences far below the round-off of Γ itself.
 */
import { equilibriumCoverage } from "./isotherms.ts";
import type { Surfactant } from "./surfactant.ts";

export interface Sorption {
  /** c and Γ in the reference equilibrium. */
  bulkReference: number;
  surfaceReference: number;
  /** The Γ that cannot be reached; infinite for a linear law. */
  packing: number;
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

type Laws = Pick<Surfactant, "concentration" | "adsorptionVelocity" | "depletionLength" | "activity" | "saturation">;

/** The laws of a surfactant, about its equilibrium with a bulk at `concentration`. */
export function sorption({ concentration, adsorptionVelocity, depletionLength, activity, saturation }: Laws): Sorption {
  if (!saturation) {
    return {
      bulkReference: concentration,
      surfaceReference: depletionLength * concentration,
      packing: Infinity,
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
  const subsurface = (surface: number): number => (concentration * isotherm.loading(surface / monolayer)) / loading;
  // Gibbs' law gives the slope of the isotherm from that of the tension.
  const subsurfaceSlope = (surface: number): number =>
    (subsurface(surface) * isotherm.stiffness(surface / monolayer)) / surface;
  const resistance = (surface: number): number => 1 / (adsorptionVelocity * (1 - surface / packing));
  const dilute = activity / isotherm.stiffness(0);
  const pressure = (surface: number): number => dilute * monolayer * isotherm.pressure(surface / monolayer);
  const activityAt = (surface: number): number => dilute * isotherm.stiffness(surface / monolayer);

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
    packing,
    subsurfaceExcess: change(subsurface, subsurfaceSlope),
    subsurfaceSlope,
    resistance,
    resistanceSlope: (surface) => resistance(surface) / (packing - surface),
    pressureExcess: change(pressure, activityAt),
    activity: activityAt,
  };
}
