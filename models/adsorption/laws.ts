/** The laws of a `surfactant` block in Γ itself. They hold down to a clean surface and a clean liquid. */
import { equilibriumCoverage, type IsothermName, isotherm } from "../../core/physics/isotherms.ts";
import type { Surfactant, SurfactantBlock } from "../../core/physics/surfactant.ts";
import type { Laws } from "./interface.ts";

/** `filled` has passed `resolveSurfactant`, which made `surfactant` of it. */
export function lawsOf(surfactant: Surfactant, filled: SurfactantBlock<number>): Laws {
  const { maxSurfaceConcentration: monolayer, adsorptionRate, desorptionRate } = filled;
  if (monolayer === undefined || adsorptionRate === undefined || desorptionRate === undefined) {
    const { depletionLength, activity } = surfactant;
    return {
      packing: Infinity,
      hasLinearKinetics: true,
      subsurface: (surface) => surface / depletionLength,
      surfaceAt: (concentration) => concentration * depletionLength,
      pressure: (surface) => surface,
      activity,
    };
  }
  const law = isotherm(filled.isotherm as IsothermName, filled);
  const affinity = adsorptionRate / desorptionRate;
  return {
    monolayer,
    packing: monolayer * law.fullCoverage,
    hasLinearKinetics: filled.isotherm === "henry" || filled.isotherm === "langmuir",
    subsurface: (surface) => law.loading(surface / monolayer) / affinity,
    surfaceAt: (concentration) => monolayer * equilibriumCoverage(law, affinity * concentration),
    pressure: (surface) => monolayer * law.pressure(surface / monolayer),
    activity: surfactant.activity / law.stiffness(0),
  };
}
