/** What a network file holds, as it was read: for checking a file before anything is solved on it. */
import type { Files } from "../../../core/files.ts";
import type { EdgeProperty, Graph } from "../../../models/network/graph.ts";
import { type NetworkFile, type ReadNetwork, readNetwork } from "./read.ts";

export interface Range {
  min: number;
  max: number;
  /** How many edges have the value 0, and how many have none. */
  zeros: number;
  missing: number;
  /** Where the first zero was written. */
  firstZero?: string;
}

export interface Inspection extends Omit<ReadNetwork, "graph" | "asRead"> {
  formatVersion: 1;
  /** These four are counted before edges of zero length are contracted. */
  nodes: number;
  edges: number;
  components: number;
  loops: number;
  /** In `unit`. An edge with a count is taken once. */
  totalLength: number;
  /** How many nodes have one edge, and the ids of the first few. */
  ends: number;
  firstEnds: string[];
  hasCoordinates: boolean;
  ranges: Partial<Record<"length" | EdgeProperty, Range>>;
  /** The cells that a maze marks with S, and with G. */
  starts?: string[];
  goals?: string[];
}

const ENDS_LISTED = 8;

export async function inspectNetwork(request: NetworkFile, files: Files): Promise<Inspection> {
  const { graph, asRead, format, files: paths, unit, ...record } = await readNetwork(request, files);
  const ends = endsOf(graph);
  const measured = Object.entries({ length: graph.length, ...graph.properties }).filter(([, values]) =>
    values.some((value) => !Number.isNaN(value)),
  );
  return {
    formatVersion: 1,
    format,
    files: paths,
    unit,
    ...asRead,
    loops: asRead.edges - asRead.nodes + asRead.components,
    totalLength: graph.length.reduce((sum, length) => sum + length, 0),
    ends: ends.length,
    firstEnds: ends.slice(0, ENDS_LISTED),
    hasCoordinates: graph.coordinates !== undefined,
    starts: graph.starts?.map((node) => graph.nodeIds[node]),
    goals: graph.goals?.map((node) => graph.nodeIds[node]),
    ranges: Object.fromEntries(measured.map(([name, values]) => [name, rangeOf(values, graph)])),
    ...record,
  };
}

function endsOf({ nodeIds, from, to }: Graph): string[] {
  const degree = new Int32Array(nodeIds.length);
  for (const node of from) degree[node]++;
  for (const node of to) degree[node]++;
  return nodeIds.filter((_, node) => degree[node] === 1);
}

function rangeOf(values: Float64Array, graph: Graph): Range {
  const range: Range = { min: Infinity, max: -Infinity, zeros: 0, missing: 0 };
  for (const value of values) {
    if (Number.isNaN(value)) range.missing++;
    if (value === 0) range.zeros++;
    if (value < range.min) range.min = value;
    if (value > range.max) range.max = value;
  }
  if (range.zeros > 0) range.firstZero = graph.describeEdge(values.indexOf(0));
  return range;
}
