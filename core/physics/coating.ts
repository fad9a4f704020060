/**
 * The `surfactant` block of a case with a free interface: a monolayer, or a soluble surfactant. Both become laws in
 * g = Γ/Γ_ref, where the reference is the monolayer's own state, or the equilibrium with the liquid at rest:
 *
 *     tension     σ(g)
 *     monolayer   dg/dt = exchangeRate (1 − g)
 *     soluble     dg/dt = uptake(g) [c/c_ref − subsurface(g)],   with c the concentration beside the interface
 */
import { badValue, InputError } from "../errors.ts";
import type { Property } from "../problem.ts";
import { type Block, block, quantity } from "../schema.ts";
import { formatQuantity, type Quantity } from "../units.ts";
import { type IsothermName, isotherm } from "./isotherms.ts";
import { type MonolayerBlock, monolayerKeys } from "./monolayer.ts";
import { sorption } from "./sorption.ts";
import { resolveSurfactant, type SurfactantBlock, surfactantSchema } from "./surfactant.ts";

export interface CoatingBlock<Q = Quantity> extends SurfactantBlock<Q>, MonolayerBlock<Q> {
  /** Monolayer with an isotherm: Γ/Γ∞ in the reference state. */
  coverage?: Q;
}

export interface Coating {
  /** σ(1) [N/m] */
  tension: number;
  /** −Γ dσ/dΓ at g = 1 [N/m] */
  elasticity: number;
  surfaceDiffusivity: number;
  /** The g that cannot be reached; infinite for a linear law. */
  packing: number;
  tensionAt(g: number): number;
  /** −dσ/dg */
  stiffnessAt(g: number): number;
  /** [1/s]; 0 for a soluble surfactant. */
  exchangeRate: number;
  solution?: Solution;
}

export interface Solution {
  /** c_ref [mol/m³] */
  concentration: number;
  /** Γ_ref [mol/m²] */
  surfaceConcentration: number;
  diffusivity: number;
  cmc?: number;
  /** [1/s] */
  uptake(g: number): number;
  /** The c/c_ref in equilibrium with g, and its slope. */
  subsurface(g: number): number;
  subsurfaceSlope(g: number): number;
}

export const coatingSchema: Block = block(
  "A monolayer (give its elasticity), or a soluble surfactant (give its concentration). Leave it out for a clean interface",
  {
    ...monolayerKeys,
    elasticity: quantity("N/m", "Monolayer: −Γ dσ/dΓ in the reference state, to which concentrations are relative", {
      optional: true,
      orZero: true,
    }),
    coverage: quantity("", "Monolayer with an isotherm: Γ/Γ∞ in the reference state", { optional: true, max: 100 }),
    ...surfactantSchema.keys,
    concentration: quantity("mol/m³", "Soluble: concentration of the liquid at rest; 0 is a clean liquid", {
      optional: true,
      orZero: true,
    }),
  },
  { optional: true, shorthand: "preset" },
);

type Given = CoatingBlock<number>;

export interface ResolvedCoating {
  /** Undefined for a clean interface. */
  coating?: Coating;
  filled?: Given;
  properties: Property[];
  notes: string[];
}

const MONOLAYER_ONLY = ["elasticity", "coverage", "exchangeRate"];
const SHARED = ["surfaceDiffusivity", "isotherm", "interaction", "exponent"];

/** `tension` is that of a monolayer's reference state, or the clean one for a soluble surfactant. */
export function resolveCoating(given: Given | undefined, tension: number, temperature: number): ResolvedCoating {
  if (!given) return { properties: [], notes: [] };
  const isMonolayer = given.elasticity !== undefined;
  if (!isMonolayer && given.concentration === undefined)
    throw new InputError(
      "surfactant.concentration is missing: give it for a soluble surfactant, or give elasticity for a monolayer.",
      "surfactant.concentration",
    );
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || SHARED.includes(name) || MONOLAYER_ONLY.includes(name) === isMonolayer) continue;
    const remedy = isMonolayer
      ? "it describes a soluble surfactant, and elasticity a monolayer; keep one of the two descriptions"
      : "it belongs to a monolayer, which is described by its elasticity; remove it";
    throw badValue(`surfactant.${name}`, value, remedy);
  }
  return isMonolayer ? monolayer(given, tension) : soluble(given, tension, temperature);
}

function monolayer(given: Given, tension: number): ResolvedCoating {
  const { elasticity = 0, surfaceDiffusivity = 0, exchangeRate = 0, coverage = 1 } = given;
  const law = isotherm((given.isotherm ?? "henry") as IsothermName, given);
  for (const [name, owner] of [
    ["interaction", "frumkin"],
    ["exponent", "freundlich"],
  ] as const) {
    if ((given[name] === undefined) !== (given.isotherm !== owner))
      throw badValue(`surfactant.${name}`, given[name], `it goes with "isotherm: ${owner}"; give both or neither`);
  }
  if (given.coverage !== undefined && given.isotherm === undefined)
    throw badValue("surfactant.coverage", coverage, 'it belongs to an isotherm; add one, such as "isotherm: langmuir"');
  if (coverage >= law.fullCoverage)
    throw badValue("surfactant.coverage", given.coverage, `${given.isotherm} needs one below 1, such as 0.5`);
  const pressure = elasticity / (coverage * law.stiffness(coverage));
  return {
    coating: {
      tension,
      elasticity,
      surfaceDiffusivity,
      exchangeRate,
      packing: law.fullCoverage / coverage,
      tensionAt: (g) => tension - pressure * (law.pressure(coverage * g) - law.pressure(coverage)),
      stiffnessAt: (g) => pressure * coverage * law.stiffness(coverage * g),
    },
    filled: given,
    properties: [
      { key: "surfactant.elasticity", value: elasticity, unit: "N/m", source: "given" },
      { key: "surfactant.surfaceDiffusivity", value: surfaceDiffusivity, unit: "m²/s", source: "given, or else none" },
    ],
    notes: [],
  };
}

function soluble(given: Given, cleanTension: number, temperature: number): ResolvedCoating {
  const { surfactant, ...described } = resolveSurfactant(given, temperature);
  const { concentration, surfaceDiffusivity, bulkDiffusivity, cmc } = surfactant;
  if (concentration === 0) return described;
  const laws = sorption(surfactant);
  const reference = laws.surfaceReference;
  const tension = cleanTension + laws.pressureExcess(-reference);
  if (!(tension > 0))
    throw badValue(
      "surfactant.concentration",
      concentration,
      `it would take the tension of ${formatQuantity(cleanTension, "N/m")} to zero; lower it, or check the surfactant's constants`,
    );
  const { saturation } = surfactant;
  const monolayerAmount = (surfactant.depletionLength * concentration) / (saturation?.linearCoverage ?? 1);
  const stiffnessAt = (g: number): number => reference * laws.activity(g * reference);
  const coating: Coating = {
    tension,
    elasticity: stiffnessAt(1),
    surfaceDiffusivity,
    exchangeRate: 0,
    packing: ((saturation?.isotherm.fullCoverage ?? Infinity) * monolayerAmount) / reference,
    tensionAt: (g) => tension - laws.pressureExcess((g - 1) * reference),
    stiffnessAt,
    solution: {
      concentration,
      surfaceConcentration: reference,
      diffusivity: bulkDiffusivity,
      cmc,
      uptake: (g) => concentration / (reference * laws.resistance(g * reference)),
      subsurface: (g) => 1 + laws.subsurfaceExcess((g - 1) * reference) / concentration,
      // The slope is a quotient that is 0/0 on a clean surface.
      subsurfaceSlope: (g) => (reference * laws.subsurfaceSlope(Math.max(g, 1e-12) * reference)) / concentration,
    },
  };
  return { coating, ...described };
}
