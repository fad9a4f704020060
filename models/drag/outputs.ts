/**
 * The outputs of every drag model, from the share r of the pressure drop that is saved at a fixed flow rate:
 *
 *     −dp/dx = (3μUm/H²)(1 − r)
 *
 * In Stokes flow r is exactly proportional to the mean slip of the wall, whatever the length of the plastron.
 */
import { type Channel, cleanSpeed } from "./channel.ts";
import { slipOfSaving } from "./cross-section.ts";

export type DragOutputs = {
  /** The share of the pressure drop that is saved, against solid walls at the same flow rate. */
  dragReduction: number;
  /** The same with no surfactant. */
  cleanDragReduction: number;
  /** The share of the clean saving that survives (the papers' DR); null if there is no gas. */
  retainedFraction: number | null;
  /** Navier slip length of the uniform wall with the same drag [m]. */
  slipLength: number;
  /** Mean speed of the gas-liquid interface [m/s]. */
  slipVelocity: number;
  /** Mean −dp/dx [Pa/m]. */
  pressureGradient: number;
  /** Ld·H·√(AC/(μD)) [m]; null for a case by groups with epsilon = 0. */
  mobilisationLength: number | null;
};

export const OUTPUTS = {
  dragReduction: { label: "drag reduction", meaning: "share of the pressure drop saved", percent: true },
  cleanDragReduction: { label: "clean drag reduction", meaning: "the same with no surfactant", percent: true },
  retainedFraction: { label: "retained fraction", meaning: "share of the clean saving that survives", percent: true },
  slipLength: { label: "slip length", meaning: "of a uniform wall with the same drag" },
  slipVelocity: { label: "slip velocity", meaning: "mean speed of the interface" },
  pressureGradient: { label: "pressure gradient", meaning: "mean fall along the channel" },
  mobilisationLength: { label: "mobilisation length", meaning: "diffusion keeps much longer plastrons mobile" },
};

export function outputUnits(isPhysical: boolean): Record<keyof DragOutputs, string> {
  const [length, speed, gradient] = isPhysical ? ["m", "m/s", "Pa/m"] : ["H", "Q/H", "µQ/H³"];
  return {
    dragReduction: "",
    cleanDragReduction: "",
    retainedFraction: "",
    slipLength: length,
    slipVelocity: speed,
    pressureGradient: gradient,
    mobilisationLength: length,
  };
}

/** What a model finds. */
export interface Savings {
  saving: number;
  cleanSaving: number;
  /** Mean speed of the interface, over that of a clean, endless one. */
  slip: number;
}

/** The savings in Stokes flow, from the retained fraction and the mobility factor χ. */
export function stokesSavings({ gasFraction, endlessSaving }: Channel, retained: number, mobility = 1): Savings {
  const cleanSaving = gasFraction * endlessSaving * mobility;
  return { saving: retained * cleanSaving, cleanSaving, slip: retained * mobility };
}

export function dragOutputs(channel: Channel, { saving, cleanSaving, slip }: Savings): DragOutputs {
  const { alpha, gamma, epsilon, walls } = channel;
  const { halfHeight, meanSpeed, viscosity } = channel.scales;
  return {
    dragReduction: saving,
    cleanDragReduction: cleanSaving,
    retainedFraction: cleanSaving > 0 ? saving / cleanSaving : null,
    slipLength: halfHeight * slipOfSaving(saving, walls),
    slipVelocity: cleanSaving > 0 ? meanSpeed * cleanSpeed(channel) * slip : 0,
    pressureGradient: ((3 * viscosity * meanSpeed) / halfHeight ** 2) * (1 - saving),
    mobilisationLength: epsilon > 0 ? (halfHeight / epsilon) * Math.sqrt(gamma / alpha) : null,
  };
}
