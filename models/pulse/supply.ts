/** What is in the channel at first, and what flows into it. Both are broken lines, in the variables of `pulse.ts`. */
import { interpolate, largest, linspace } from "../../core/numerics/arrays.ts";

/** K against a position or a time that never decreases. Two points at one place make a jump. */
export interface Trace {
  at: number[];
  K: number[];
}

export interface Supply {
  /** At t = 0, from where the inflow enters to the outlet. */
  initial: Trace;
  /** From t = 0. Its last value goes on for ever. */
  inflow: Trace;
}

/** A broken line through this many points is within 1e-5 of a Gaussian. */
const GAUSSIAN_POINTS = 2401;
/** The paper's exp(−(10χ + 7.5)²), with χ = 2x − 1. Six widths from its centre it is below round-off. */
const PAPER = { centre: 0.125, width: 0.05, reach: 6 };

/** The value at `at`; the later one at a jump. */
export function valueAt(trace: Trace, at: number): number {
  const last = trace.at.length - 1;
  if (at >= trace.at[last]) return trace.K[last];
  return at < trace.at[0] ? trace.K[0] : interpolate(trace.at, trace.K, at);
}

/** The integral of f(K), by the trapezoid rule. */
export function integralOf({ at, K }: Trace, f: (K: number) => number): number {
  let total = 0;
  let before = f(K[0]);
  for (let i = 1; i < at.length; i++) {
    const after = K[i] === K[i - 1] ? before : f(K[i]);
    total += ((before + after) / 2) * (at[i] - at[i - 1]);
    before = after;
  }
  return total;
}

/** Tomlinson et al. 2024, eq. 53. Its tail starts upstream of the inlet, so that it enters without a jump. */
export function paperSupply(background: number): Supply {
  const offsets = linspace(-PAPER.reach, PAPER.reach, GAUSSIAN_POINTS);
  return {
    initial: {
      at: [...offsets.map((offset) => PAPER.centre + PAPER.width * offset), 1],
      K: [...offsets.map((offset) => background + (1 - background) * Math.exp(-(offset ** 2))), background],
    },
    inflow: { at: [0], K: [background] },
  };
}

/** A Gaussian of full width `duration` at half height, which peaks at two durations and is lowered to end at four. */
export function bolus(background: number, peak: number, duration: number): Trace {
  const at = linspace(0, 4, GAUSSIAN_POINTS);
  const gaussian = (time: number): number => 2 ** (-4 * (time - 2) ** 2);
  const shares = at.map((time) => (gaussian(time) - gaussian(0)) / (1 - gaussian(0)));
  return { at: at.map((time) => time * duration), K: shares.map((share) => background * (1 - share) + peak * share) };
}

/** A channel that has had the `background` for a long time, and goes on with it until `history` starts. */
export function inflowSupply(background: number, history: Trace): Supply {
  return {
    initial: { at: [0, 1], K: [background, background] },
    inflow: { at: [0, history.at[0], ...history.at], K: [background, background, ...history.K] },
  };
}

export const backgroundOf = ({ initial }: Supply): number => initial.K[initial.K.length - 1];
export const finalOf = ({ inflow }: Supply): number => inflow.K[inflow.K.length - 1];
export const endOf = ({ at }: Trace): number => at[at.length - 1];

export function lowestOf({ initial, inflow }: Supply): number {
  return -largest([...initial.K, ...inflow.K].map((K) => -K));
}

/**
 * The length of the supply's features when they travel at `speed`: the w of a Gaussian exp(−x²/w²) with the same
 * ratio of area to total rise and fall. A lasting change counts for one length of the channel.
 */
function meanWidthOf(supply: Supply, speed: number): number {
  const excess = (K: number): number => Math.abs(K - backgroundOf(supply));
  const area = integralOf(supply.initial, excess) + speed * integralOf(supply.inflow, excess) + excess(finalOf(supply));
  let variation = 0;
  for (const { K } of [supply.initial, supply.inflow]) {
    for (let i = 1; i < K.length; i++) variation += Math.abs(K[i] - K[i - 1]);
  }
  return variation > 0 ? (2 * area) / (Math.sqrt(Math.PI) * variation) : Infinity;
}

/** A hump of less than this share of the greatest one is not judged by itself. */
const MINOR = 0.05;

/** The width of the whole supply, or that of any one hump of its inflow if that is less. */
export function widthOf(supply: Supply, speed: number): number {
  const { at } = supply.inflow;
  const excess = supply.inflow.K.map((K) => Math.abs(K - backgroundOf(supply)));
  const least = MINOR * largest(excess);
  let [width, start] = [meanWidthOf(supply, speed), 0];
  for (let i = 1; i < at.length; i++) {
    if (!(excess[i] < excess[i - 1] && !(excess[i + 1] < excess[i]))) continue;
    const hump = { at: at.slice(start, i + 1), K: excess.slice(start, i + 1) };
    const base = Math.max(excess[start], excess[i]);
    const height = largest(hump.K) - base;
    if (height > least)
      width = Math.min(width, (speed * integralOf(hump, (K) => Math.max(0, K - base))) / (Math.sqrt(Math.PI) * height));
    start = i;
  }
  return width;
}
