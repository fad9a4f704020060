/** The outputs of every pulse model, in the units of the case. */
import { interpolate, largest } from "../../core/numerics/arrays.ts";
import { slipOfSaving } from "../drag/cross-section.ts";
import type { Law } from "./law/law.ts";
import type { Pulse } from "./pulse.ts";
import { backgroundOf, finalOf, integralOf, type Trace, valueAt } from "./supply.ts";
import { strongestOf, type Transport } from "./transport/transport.ts";

/** Lists follow `times`, and then `positions`. Drag and slip are null for groups without `epsilon`. */
export type PulseOutputs = {
  /** At which the highest concentration travels [m/s]. */
  pulseSpeed: number;
  /** At which a small disturbance of the background travels [m/s]. */
  backgroundSpeed: number;
  /** When [s] and where [m] a shock first forms; null if none does inside the channel. */
  breakTime: number | null;
  breakPosition: number | null;
  /** From then on the outflow is within 1% of its greatest departure from the last inflow [s]. */
  flushTime: number;
  times: number[];
  positions: number[];
  /** Of the strongest shock in the channel [m]; null if there is none. */
  shockPosition: (number | null)[];
  /** The flux of surfactant over the flow rate [mol/m³]. */
  concentration: number[][];
  retainedFraction: number[][];
  dragReduction: number[][] | null;
  /** [m] */
  slipLength: number[][] | null;
  /** Over the length of the channel. */
  meanConcentration: number[];
  meanRetainedFraction: number[];
  meanDragReduction: number[] | null;
  /** Of the uniform wall that gives the whole channel the same drag [m]. */
  meanSlipLength: number[] | null;
};

const bulky = { isBulky: true };

export const OUTPUTS = {
  pulseSpeed: { label: "pulse speed", meaning: "of the highest concentration" },
  backgroundSpeed: { label: "background speed", meaning: "of a small disturbance of the background" },
  breakTime: { label: "break time", meaning: "when a shock first forms in the channel", none: "never" },
  breakPosition: { label: "break position", meaning: "where it forms" },
  flushTime: { label: "flush time", meaning: "until the outflow has settled to 1%" },
  times: { label: "times", meaning: "to which the lists below belong" },
  positions: { label: "positions", meaning: "along the channel", ...bulky },
  shockPosition: { label: "shock position", meaning: "of the strongest shock" },
  concentration: { label: "concentration", meaning: "flux of surfactant over flow rate", ...bulky },
  retainedFraction: { label: "retained fraction", meaning: "share of the clean saving that survives", ...bulky },
  dragReduction: { label: "drag reduction", meaning: "share of the pressure gradient saved", ...bulky },
  slipLength: { label: "slip length", meaning: "of a uniform wall with the same drag", ...bulky },
  meanConcentration: { label: "mean concentration", meaning: "over the channel" },
  meanRetainedFraction: { label: "mean retained fraction", meaning: "share of the clean saving left", percent: true },
  meanDragReduction: { label: "mean drag reduction", meaning: "share of the pressure drop saved", percent: true },
  meanSlipLength: { label: "mean slip length", meaning: "of a uniform wall with the same drag" },
};

/** The share of its greatest departure at which the outflow counts as settled. */
const FLUSHED = 0.01;
/** A smaller departure is round-off. */
const STEADY = 1e-10;

export function outputUnits(isPhysical: boolean): Record<keyof PulseOutputs, string> {
  const [speed, time, place, concentration, slip] = isPhysical
    ? ["m/s", "s", "m", "mol/m³", "m"]
    : ["", "", "", "", "H"];
  return {
    pulseSpeed: speed,
    backgroundSpeed: speed,
    breakTime: time,
    breakPosition: place,
    flushTime: time,
    times: time,
    positions: place,
    shockPosition: place,
    concentration,
    retainedFraction: "",
    dragReduction: "",
    slipLength: slip,
    meanConcentration: concentration,
    meanRetainedFraction: "",
    meanDragReduction: "",
    meanSlipLength: slip,
  };
}

/** What a model finds, in scaled variables. */
export interface Passage {
  law: Law;
  /** The drag reduction with no surfactant, if the geometry is known. */
  cleanSaving: number | undefined;
  transport: Transport;
  breaking: { time: number; place: number } | undefined;
}

function flushTimeOf({ at, K }: Trace, final: number): number {
  const departures = K.map((value) => Math.abs(value - final));
  const level = Math.max(STEADY, FLUSHED * largest(departures));
  const last = departures.findLastIndex((departure) => departure > level);
  if (last < 0 || last === at.length - 1) return at[Math.max(0, last)];
  return interpolate([departures[last + 1], departures[last]], [at[last + 1], at[last]], level);
}

export function pulseOutputs(pulse: Pulse, { law, cleanSaving, transport, breaking }: Passage): PulseOutputs {
  const { times, positions, scales, supply, channel } = pulse;
  const positionOf = (place: number | undefined): number | null =>
    place === undefined ? null : scales.inlet + scales.length * place;
  const speedAt = (K: number): number => (law.speed(K) * scales.length) / scales.time;
  const profiles = transport.profilesAt(times.map((time) => time / scales.time));
  const local = profiles.map((profile) => positions.map((x) => valueAt(profile, (x - scales.inlet) / scales.length)));
  const retained = local.map((row) => row.map(law.retained));
  const meanRetained = profiles.map((profile) => integralOf(profile, law.retained));
  const geometry = channel &&
    cleanSaving !== undefined && {
      saving: (share: number): number => share * cleanSaving,
      slip: (share: number): number => channel.scales.halfHeight * slipOfSaving(share * cleanSaving, channel.walls),
    };
  return {
    pulseSpeed: speedAt(1),
    backgroundSpeed: speedAt(backgroundOf(supply)),
    breakTime: breaking ? breaking.time * scales.time : null,
    breakPosition: positionOf(breaking?.place),
    flushTime: flushTimeOf(transport.outflow, finalOf(supply)) * scales.time,
    times,
    positions,
    shockPosition: profiles.map((profile) => positionOf(strongestOf(profile)?.at)),
    concentration: local.map((row) => row.map((K) => K * scales.concentration)),
    retainedFraction: retained,
    dragReduction: geometry ? retained.map((row) => row.map(geometry.saving)) : null,
    slipLength: geometry ? retained.map((row) => row.map(geometry.slip)) : null,
    meanConcentration: profiles.map((profile) => integralOf(profile, (K) => K * scales.concentration)),
    meanRetainedFraction: meanRetained,
    meanDragReduction: geometry ? meanRetained.map(geometry.saving) : null,
    meanSlipLength: geometry ? meanRetained.map(geometry.slip) : null,
  };
}
