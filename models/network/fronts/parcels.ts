/**
 * The added (exogenous) share θ of the surfactant along one edge.
 *
 * Surface elements never overtake, so each keeps its label ξ: the mass between it and the element that started at the
 * `from` end. The edge holds the labels from `low` to `high`, and θ is a step function of ξ that changes only at the ends.
 */

/** θ is `shares[k]` between `cuts[k − 1]` and `cuts[k]`, and goes on unchanged beyond the first and last cut. */
export interface Parcels {
  cuts: number[];
  shares: number[];
}

/** What passes a point in one time step: `shares[k]` until the fraction `until[k]` of the step. The last `until` is 1. */
export interface Stream {
  until: number[];
  shares: number[];
}

export const steadyStream = (share: number): Stream => ({ until: [1], shares: [share] });

/** A share below this is round-off. */
const TRACE = 1e-12;
const MOST_PARCELS = 24;

/** What leaves an edge as its end moves from label `from` to label `to`. */
export function readStream({ cuts, shares }: Parcels, from: number, to: number): Stream {
  const stream: Stream = { until: [], shares: [] };
  const direction = to > from ? 1 : -1;
  for (let k = direction > 0 ? 0 : cuts.length; ; k += direction) {
    const cut = cuts[direction > 0 ? k : k - 1];
    const fraction = cut === undefined || to === from ? 1 : Math.min(1, (cut - from) / (to - from));
    if (fraction <= 0) continue;
    stream.until.push(fraction);
    stream.shares.push(shares[k]);
    if (fraction === 1) return stream;
  }
}

/** Perfect mixing at each instant. Averaging over the step would smear a front. */
export function mixStreams(streams: readonly Stream[], masses: readonly number[]): Stream {
  if (streams.length === 1) return streams[0];
  const mixed: Stream = { until: [], shares: [] };
  const places = streams.map(() => 0);
  const total = masses.reduce((sum, mass) => sum + mass);
  for (let now = 0; now < 1; ) {
    let added = 0;
    now = 1;
    for (const [k, stream] of streams.entries()) {
      added += masses[k] * stream.shares[places[k]];
      now = Math.min(now, stream.until[places[k]]);
    }
    const share = added / total;
    mixed.until.push(now);
    mixed.shares.push(share < TRACE ? 0 : share > 1 - TRACE ? 1 : share);
    for (const [k, stream] of streams.entries()) if (stream.until[places[k]] === now) places[k]++;
  }
  return mixed;
}

/** Lays a stream beyond the end at label `from`, which moves out to label `to`. */
export function writeStream({ cuts, shares }: Parcels, from: number, to: number, stream: Stream): void {
  const isLowEnd = to < from;
  const turn = (): void => {
    if (!isLowEnd) return;
    cuts.reverse();
    shares.reverse();
  };
  turn();
  for (const [k, share] of stream.shares.entries()) {
    if (share === shares[shares.length - 1]) continue;
    cuts.push(from + (k > 0 ? stream.until[k - 1] : 0) * (to - from));
    shares.push(share);
  }
  turn();
}

/** Drops what has left the edge. Mixing adds a parcel at every step, so the two most alike are merged, but never across θ = 0. */
export function tidy({ cuts, shares }: Parcels, low: number, high: number): void {
  while (cuts.length > 0 && cuts[0] <= low) {
    cuts.shift();
    shares.shift();
  }
  while (cuts.length > 0 && cuts[cuts.length - 1] >= high) {
    cuts.pop();
    shares.pop();
  }
  const massOf = (k: number): number => (cuts[k] ?? high) - (cuts[k - 1] ?? low);
  while (shares.length > MOST_PARCELS) {
    let [best, least] = [-1, Infinity];
    for (let k = 0; k < cuts.length; k++) {
      const harm = Math.abs(shares[k] - shares[k + 1]) * Math.min(massOf(k), massOf(k + 1));
      if (shares[k] > 0 === shares[k + 1] > 0 && harm < least) [best, least] = [k, harm];
    }
    if (best < 0) return;
    const [first, second] = [massOf(best), massOf(best + 1)];
    shares.splice(
      best,
      2,
      first + second > 0 ? (shares[best] * first + shares[best + 1] * second) / (first + second) : shares[best],
    );
    cuts.splice(best, 1);
  }
}
