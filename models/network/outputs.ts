/** The outputs of every network model. */
import { sum } from "../../core/numerics/arrays.ts";
import { percent } from "../../core/text.ts";
import { formatQuantity } from "../../core/units.ts";
import { type Branches, branchesOf, pathOf } from "./branches.ts";
import type { History, Snapshot } from "./history.ts";
import { countOf, type Network } from "./network.ts";

/** Lists follow `times` first, and then the edges in their given order. Only `decayRates` is there if the case has no times. */
export type NetworkOutputs = {
  /** When added surfactant first reaches each node [s]; null if it has not by the last time. */
  arrivalTimes?: Record<string, number | null>;
  /** At each node. */
  concentration?: Record<string, number[]>;
  /** On each edge, the distances from its `from` node at which surface with added surfactant begins or ends [m]. */
  fronts?: (readonly number[])[][];
  /** The share of each edge's area that is added surfactant. */
  coverage?: number[][];
  coverageByGeneration?: number[][];
  /** When it first enters each generation [s]. */
  arrivalByGeneration?: (number | null)[];
  totalCoverage?: number[];
  /** The share of the terminal branches that it has entered; null if there are none. */
  terminalsReached?: (number | null)[];
  /** The nodes from the release to the goal, or to the furthest that was reached. */
  path?: string[];
  massDrift?: number;
  /** From the modes model alone [1/s]. */
  decayRates?: number[];
};

export const OUTPUTS = {
  arrivalTimes: { label: "arrival times", meaning: "of the added surfactant at each node", none: "not reached" },
  concentration: { label: "concentration", meaning: "at each node and time", isBulky: true },
  fronts: { label: "fronts", meaning: "on each edge at each time", isBulky: true },
  coverage: { label: "coverage", meaning: "of each edge at each time", isBulky: true },
  coverageByGeneration: { label: "coverage by generation", meaning: "at each time", isBulky: true },
  arrivalByGeneration: { label: "arrival by generation", meaning: "first entry into each", none: "not reached" },
  totalCoverage: { label: "area covered", meaning: "by added surfactant, at each time", percent: true },
  terminalsReached: { label: "terminal branches reached", meaning: "at each time", percent: true },
  path: { label: "path", meaning: "to the goal, or the furthest node reached" },
  massDrift: { label: "mass drift", meaning: "relative change of the total surfactant", isBulky: true },
  decayRates: { label: "decay rates", meaning: "of the slowest modes" },
};

export const UNITS: Record<string, string> = {
  ...Object.fromEntries(Object.keys(OUTPUTS).map((name) => [name, ""])),
  arrivalTimes: "s",
  arrivalByGeneration: "s",
  fronts: "m",
  decayRates: "1/s",
};

export const orNever = (time: number): number | null => (time < Infinity ? time : null);

const NO_FRONTS: readonly number[] = Object.freeze([]);

/** With no prototype, any id is an ordinary key. */
function byNode<T>({ graph }: Network, valueAt: (node: number) => T): Record<string, T> {
  const record: Record<string, T> = Object.create(null);
  for (let node = 0; node < graph.nodeIds.length; node++) record[graph.nodeIds[node]] = valueAt(node);
  return Object.setPrototypeOf(record, Object.prototype);
}

export function historyOutputs(network: Network, history: History): NetworkOutputs {
  const { graph, times } = network;
  const { arrival, entered, snapshots, massDrift } = history;
  const branches = branchesOf(network);
  const firstEntry = new Float64Array(branches.generations).fill(Infinity);
  for (let edge = 0; edge < entered.length; edge++) {
    if (branches.generation[edge] >= 0)
      firstEntry[branches.generation[edge]] = Math.min(firstEntry[branches.generation[edge]], entered[edge]);
  }
  const areas = network.width.map((width, edge) => width * graph.length[edge]);
  const terminalsBy = (time: number): number =>
    sum(branches.terminals.map((edge) => (entered[edge] <= time ? countOf(graph, edge) : 0)));
  return {
    arrivalTimes: byNode(network, (node) => orNever(arrival[node])),
    concentration: byNode(network, (node) => snapshots.map(({ concentration }) => concentration[node])),
    fronts: snapshots.map(({ fronts }) => Array.from(graph.from, (_, edge) => fronts.get(edge) ?? NO_FRONTS)),
    coverage: snapshots.map(({ coverage }) => Array.from(coverage)),
    coverageByGeneration: snapshots.map((snapshot) => coverageByGeneration(areas, branches, snapshot)),
    arrivalByGeneration: Array.from(firstEntry, orNever),
    totalCoverage: snapshots.map(({ coverage }) => sum(areas.map((area, edge) => area * coverage[edge])) / sum(areas)),
    terminalsReached: times.map((time) =>
      branches.terminals.length > 0 ? terminalsBy(time) / terminalsBy(Infinity) : null,
    ),
    path: pathOf(network, history).map((node) => graph.nodeIds[node]),
    massDrift,
  };
}

function coverageByGeneration(
  areas: Float64Array,
  { generation, generations }: Branches,
  { coverage }: Snapshot,
): number[] {
  const [covered, whole] = [new Float64Array(generations), new Float64Array(generations)];
  for (let edge = 0; edge < areas.length; edge++) {
    if (generation[edge] < 0) continue;
    covered[generation[edge]] += areas[edge] * coverage[edge];
    whole[generation[edge]] += areas[edge];
  }
  return Array.from(covered, (area, index) => area / whole[index] || 0);
}

export function describeSpreading(
  { graph, initial, isExogenous, times }: Network,
  { arrival }: History,
  outputs: NetworkOutputs,
): { regime: string; explanation: string } {
  const isClean = initial.every((value, edge) => value === 0 || isExogenous[edge]) && initial.includes(0);
  const cause = isClean
    ? "The surface ahead is clean, so nothing holds the front back, and it enters every branch."
    : "The resident surfactant is squeezed ahead of the front, and pushes it back out of branches that have little room.";
  const goalTime = Math.min(...(graph.goals ?? []).map((node) => arrival[node]));
  const goal = graph.goals?.length
    ? goalTime < Infinity
      ? ` It reaches the goal at ${formatQuantity(goalTime, "s")}.`
      : " It has not reached the goal."
    : "";
  const reached = arrival.reduce((count, time) => count + (time < Infinity ? 1 : 0), 0);
  const extent = `it has reached ${reached} of ${arrival.length} nodes, and covers ${percent(outputs.totalCoverage?.at(-1) ?? 0)} of the surface`;
  return {
    regime: isClean ? "clean" : "resisted",
    explanation: `${cause} By ${formatQuantity(times[times.length - 1], "s")} ${extent}.${goal}`,
  };
}
