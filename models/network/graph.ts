/** A network as it was given: by a file, by a list of edges in the case, or by a generator. Lengths are in one unit. */

export const MOST_EDGES = 2_000_000;

/** What an edge may say about itself, beside its length. `exogenous` is 0 or 1; `count` is a number of identical edges side by side. */
export const EDGE_PROPERTIES = [
  "width",
  "depth",
  "radius",
  "filmThickness",
  "mobility",
  "concentration",
  "exogenous",
  "count",
] as const;
export type EdgeProperty = (typeof EDGE_PROPERTIES)[number];

export interface Graph {
  nodeIds: string[];
  /** x, y and z of each node, if they are known. */
  coordinates?: Float64Array;
  /** The ends of each edge, as places in `nodeIds`. */
  from: Int32Array;
  to: Int32Array;
  /** Positive. */
  length: Float64Array;
  /** NaN where an edge does not give the value. */
  properties: Partial<Record<EdgeProperty, Float64Array>>;
  /** Where an edge was written, for messages: "tree.csv line 12". */
  describeEdge(edge: number): string;
  /** Other ids by which a node is known, because it was merged into that node. */
  aliases?: Map<string, number>;
  /** The nodes that a maze marks with S, and with G. */
  starts?: number[];
  goals?: number[];
  /**
   * Set for a maze: the side of its square cells. Each node is then the centre of one open cell, with x and y whole
   * multiples of this (y upwards), and each edge is an open side between two cells.
   */
  cellSize?: number;
}

/** The number of the connected piece that each node lies in, counting from 0, and how many pieces there are. */
export function componentsOf({ nodeIds, from, to }: Pick<Graph, "nodeIds" | "from" | "to">): {
  piece: Int32Array;
  count: number;
} {
  const parent = Int32Array.from(nodeIds.keys());
  const rootOf = (node: number): number => {
    let root = node;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  };
  for (let edge = 0; edge < from.length; edge++) {
    const [first, second] = [rootOf(from[edge]), rootOf(to[edge])];
    parent[Math.max(first, second)] = Math.min(first, second);
  }
  const piece = new Int32Array(nodeIds.length);
  let count = 0;
  for (let node = 0; node < piece.length; node++) piece[node] = parent[node] === node ? count++ : piece[rootOf(node)];
  return { piece, count };
}
