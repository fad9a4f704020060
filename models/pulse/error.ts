/**
 * The modelling error of the long-wave speed. A channel whose interfaces stand still has the resting retention in any
 * model, so only the departure from it is in doubt. The estimate is the sum of:
 *
 * - how far the speed moves when the cell is given the slip lost at its ends, and a layer at the wall;
 * - the departure's share of m′, times the errors that remain: that of the drag, and that of an unmixed section;
 * - the interfaces' share of m′, times the change in the isotherm's slope, which is twice that in its chord.
 */
import { type Channel, wallLayerOf } from "../drag/channel.ts";
import { logRatio } from "../drag/error/effects.ts";
import { mobilityFactor } from "../drag/mobility.ts";
import { nonlinearityAt } from "../drag/validity.ts";
import type { Law } from "./law/law.ts";
import { peakSpeedOf } from "./law/long-wave.ts";
import { type Period, restingRetention } from "./pulse.ts";
import { withWallLayer } from "./validity.ts";

/** `dragError` is the long-wave cell's at K = 1, and `peak` its greatest Γ. */
export function speedError(period: Period, channel: Channel, law: Law, dragError: number, peak: number): number {
  const mobility = mobilityFactor(channel);
  const probe = peakSpeedOf(withWallLayer({ ...period, b: mobility * period.b, g: mobility * period.g }, channel));
  const speed = law.speed(1);
  const resting = restingRetention(period);
  const departure = speed * Math.max(...[1 / speed, 1 / probe, law.stored(1)].map((held) => Math.abs(held - resting)));
  const unmixed = 1 / (1 + wallLayerOf(channel).alpha * period.phi);
  const saturation = 2 * nonlinearityAt(channel, Math.max(1, peak)) * speed * (resting - 1);
  return Math.expm1(logRatio(probe, speed) + departure * (Math.log1p(dragError) + unmixed) + saturation);
}
