/** What a run of any network model finds, and how two runs differ. */
import { largest } from "../../core/numerics/arrays.ts";
import { firstAddition, type Network } from "./network.ts";

/** A stretch of an edge that holds added surfactant, by distance from its `from` node. */
export interface Stretch {
  from: number;
  to: number;
  /** The share of the surfactant there that is the added one. */
  share: number;
}

export interface Snapshot {
  /** At each node. */
  concentration: Float64Array;
  /** The share of each edge's area that is added surfactant, a mixture counting in proportion. */
  coverage: Float64Array;
  /** For the edges that have any: where pure resident or clean surface meets surface with added surfactant. */
  fronts: Map<number, number[]>;
  /** For pictures: Γ at the middle of each of several equal parts of each edge, and 1 where there is added surfactant. */
  samples?: { concentration: Float32Array; isCovered: Uint8Array };
}

/** Infinity stands for never. */
export interface History {
  /** When added surfactant reaches each node, and by which edge (−1 if it starts there); and when it enters each edge. */
  arrival: Float64Array;
  via: Int32Array;
  entered: Float64Array;
  /** One for each time. */
  snapshots: Snapshot[];
  /** The relative change of the total mass, beyond what the sources supplied. */
  massDrift: number;
}

/** Runs a model again for pictures, at other times and with each edge sampled in `parts`. */
export type Replay = (times: readonly number[], parts: number) => History;

/** A front that only just reaches a node does so at a time that no mesh can fix, and a large network always has some.
 * So an error is that of nine nodes in ten; of all of them, if there are fewer than ten. */
const IGNORED_SHARE = 0.1;

function nearlyLargest(values: number[]): number {
  return Float64Array.from(values).sort()[values.length - 1 - Math.floor(IGNORED_SHARE * values.length)] ?? 0;
}

/**
 * The relative difference of the arrival times, counted from when surfactant is first added.
 * A node that only one run reaches is taken to be reached by the other at the last time.
 */
export function arrivalGap(first: History, second: History, network: Network): number {
  const [origin, end] = [firstAddition(network), network.times[network.times.length - 1]];
  const gaps: number[] = [];
  for (const [node, time] of second.arrival.entries()) {
    const [a, b] = [Math.min(first.arrival[node], end), Math.min(time, end)];
    if (Math.min(a, b) < end && Math.max(a, b) > origin) gaps.push(Math.abs(a - b) / (b - origin || a - origin));
  }
  return nearlyLargest(gaps);
}

/** The largest of the differences in arrival time, in concentration (over its greatest value) and in coverage. */
export function historyGap(first: History, second: History, network: Network): number {
  const gaps = second.snapshots.flatMap(({ concentration, coverage }, k) => {
    const other = first.snapshots[k];
    const scale = largest(concentration) || 1;
    const inCoverage: number[] = [];
    for (let edge = 0; edge < coverage.length; edge++) {
      if (coverage[edge] > 0 || other.coverage[edge] > 0)
        inCoverage.push(Math.abs(coverage[edge] - other.coverage[edge]));
    }
    return [
      largest(concentration.map((value, node) => Math.abs(value - other.concentration[node]))) / scale,
      nearlyLargest(inCoverage),
    ];
  });
  return largest([arrivalGap(first, second, network), ...gaps]);
}
