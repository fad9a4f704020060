/** The front against time, the concentration along its path, and the summaries by generation. */
import type { Curve, CurvesFigure } from "../../../core/figure.ts";
import { largest, linspace } from "../../../core/numerics/arrays.ts";
import { formatQuantity } from "../../../core/units.ts";
import { distancesOf, pathOf } from "../branches.ts";
import type { Snapshot } from "../history.ts";
import { endsAt, type Network, nodeAt } from "../network.ts";
import type { NetworkOutputs } from "../outputs.ts";
import { filmOf, type Run } from "./film.ts";

const MOST_CURVES = 5;

/** A few of `count` places, the last among them. */
const spaced = (count: number): number[] =>
  count === 1 ? [0] : linspace(0, count - 1, Math.min(count, MOST_CURVES)).map(Math.round);

export function profileFigures(network: Network, run: Run): Record<"front" | "concentration", CurvesFigure> {
  const { times, parts, history } = filmOf(network, run);
  const { graph } = network;
  const distances = distancesOf(network, history);
  const furthestFront = ({ fronts }: Snapshot, time: number): number => {
    const beyond = (node: number, along: number): number =>
      history.arrival[node] <= time ? distances[node] + along : Infinity;
    const atFronts = [...fronts].flatMap(([edge, places]) =>
      places.map((at) => Math.min(beyond(graph.from[edge], at), beyond(graph.to[edge], graph.length[edge] - at))),
    );
    return largest([
      0,
      ...atFronts.filter(Number.isFinite),
      ...(fronts.size === 0 ? distances.filter((_, node) => history.arrival[node] <= time) : []),
    ]);
  };

  const way = wayThrough(network, pathOf(network, run.history));
  const x: number[] = [];
  const pieces: number[] = [];
  let travelled = 0;
  for (const end of way) {
    for (let part = 0; part < parts; part++) {
      x.push(travelled + ((part + 0.5) / parts) * graph.length[end >> 1]);
      pieces.push((end >> 1) * parts + (end & 1 ? parts - 1 - part : part));
    }
    travelled += graph.length[end >> 1];
  }
  // The first curve is the one that models are compared on, so it is not the level end state.
  const frames = spaced(times.length);
  const profiles = [frames[frames.length >> 1], ...frames.toSpliced(frames.length >> 1, 1)].map(
    (frame): Curve => ({
      label: formatQuantity(times[frame], "s", 2),
      x,
      y: pieces.map((piece) => history.snapshots[frame].samples?.concentration[piece] ?? 0),
      colour: frames.indexOf(frame),
    }),
  );
  return {
    front: {
      kind: "curves",
      title: "The leading front",
      caption: "The distance of the furthest front from the release, along the way that the surfactant took.",
      x: { label: "time", unit: "s", log: true },
      y: { label: "distance from the release", unit: "m", include: [0] },
      curves: [{ x: times, y: history.snapshots.map((snapshot, k) => furthestFront(snapshot, times[k])) }],
    },
    concentration: {
      kind: "curves",
      title: "Concentration along the path",
      caption: "Added and resident surfactant together, along the way to the goal or to the furthest node reached.",
      x: { label: "distance along the path", unit: "m", include: [0] },
      y: { label: "concentration, over the released one", include: [0] },
      curves: profiles,
    },
  };
}

/** The ends by which the edges of a path are entered, with one more edge at each end where there is one. */
function wayThrough({ graph, incidence }: Network, path: readonly number[]): number[] {
  const leaving = (node: number, isWanted: (other: number) => boolean): number[] => [
    ...endsAt(incidence, node)
      .filter((end) => isWanted(nodeAt(graph, end ^ 1)))
      .subarray(0, 1),
  ];
  if (path.length === 0) return [0];
  const inner = path.slice(1).flatMap((node, k) => leaving(path[k], (other) => other === node));
  const before = leaving(path[0], (other) => other !== path[1]);
  const after = leaving(path[path.length - 1], (other) => other !== (path.at(-2) ?? nodeAt(graph, before[0] ^ 1)));
  return [...before.map((end) => end ^ 1), ...inner, ...after];
}

export function generationFigures(
  { times }: Network,
  { arrivalByGeneration = [], coverageByGeneration = [] }: NetworkOutputs,
): Record<string, () => CurvesFigure> {
  if (arrivalByGeneration.length < 3) return {};
  const x = arrivalByGeneration.map((_, generation) => generation);
  const axis = { label: "generation (junctions from the release)", isWhole: true };
  const arrivals = (): CurvesFigure => ({
    kind: "curves",
    title: "Arrival by generation",
    caption: "When added surfactant first enters a generation. One that it starts in, or never enters, has no point.",
    x: axis,
    y: { label: "time of first entry", unit: "s", log: true },
    curves: [{ x, y: arrivalByGeneration.map((time) => time || Number.NaN), style: "joined" }],
  });
  const coverage = (): CurvesFigure => ({
    kind: "curves",
    title: "Coverage by generation",
    caption: "The share of each generation's surface that is added surfactant.",
    x: axis,
    y: { label: "share of the surface covered", include: [0, 1] },
    curves: spaced(times.length).map((k) => ({
      label: formatQuantity(times[k], "s"),
      x,
      y: coverageByGeneration[k],
      style: "joined",
    })),
  });
  return { ...(arrivalByGeneration.some(Boolean) && { generations: arrivals }), coverage };
}
