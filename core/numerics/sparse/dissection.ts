/**
 * Nested dissection (George 1973) of unknowns that have places on a plane.
 *
 * A set is cut in two by a separator, the halves are cut in turn, and each separator is eliminated after its halves.
 * On an n × n grid that takes O(n³) operations where a band takes O(n⁴). Separators are read from the graph, so wide
 * stencils and periodic sides need no special treatment.
 */

/** Neighbours of vertex v are `neighbours[start[v]]` up to, but not including, `neighbours[start[v + 1]]`. */
export interface Graph {
  start: Int32Array;
  neighbours: Int32Array;
}

/** A group of unknowns that are eliminated together. The list of fronts has children before their parent. */
export interface Front {
  /** The group's own unknowns, then the later ones that they touch, in order of elimination. */
  unknowns: Int32Array;
  pivots: number;
  children: Front[];
}

/** Below this size a dense factorisation is faster than another cut. */
const LEAF = 24;

/** The symmetric graph of a matrix with entries at (rows[k], columns[k]). */
export function graphOf(size: number, rows: Int32Array, columns: Int32Array): Graph {
  const ends = new Int32Array(size + 1);
  for (let k = 0; k < rows.length; k++) {
    ends[rows[k] + 1]++;
    ends[columns[k] + 1]++;
  }
  for (let v = 0; v < size; v++) ends[v + 1] += ends[v];
  const neighbours = new Int32Array(ends[size]);
  for (let k = 0; k < rows.length; k++) {
    neighbours[ends[rows[k]]++] = columns[k];
    neighbours[ends[columns[k]]++] = rows[k];
  }
  const start = new Int32Array(size + 1);
  const seenBy = new Int32Array(size).fill(-1);
  for (let v = 0, read = 0, write = 0; v < size; v++) {
    for (; read < ends[v]; read++) {
      if (seenBy[neighbours[read]] === v) continue;
      seenBy[neighbours[read]] = v;
      neighbours[write++] = neighbours[read];
    }
    start[v + 1] = write;
  }
  return { start, neighbours };
}

/** Orders `unknowns`, whose coordinates are in `places`. Those in `last`, which may touch everything, go in the root. */
export function dissect(
  graph: Graph,
  places: readonly Int32Array[],
  unknowns: Int32Array,
  last: readonly number[],
): Front[] {
  const fronts: Front[] = [];
  const marks = new Int32Array(graph.start.length);
  let stamp = 0;

  function cut(set: Int32Array, place: Int32Array): { near: number[]; far: number[]; separator: number[] } {
    const middle = set.map((v) => place[v]).sort()[set.length >> 1];
    const parts = { near: [] as number[], far: [] as number[], separator: [] as number[] };
    stamp++;
    for (const v of set) if (place[v] > middle + 1) marks[v] = stamp;
    for (const v of set) {
      let part = marks[v] === stamp ? parts.far : parts.near;
      for (let k = graph.start[v]; k < graph.start[v + 1] && part === parts.near; k++) {
        if (marks[graph.neighbours[k]] === stamp) part = parts.separator;
      }
      part.push(v);
    }
    return parts;
  }

  function divide(set: Int32Array, extra: readonly number[]): Front {
    const cuts = set.length > LEAF ? places.map((place) => cut(set, place)) : [];
    const [best] = cuts
      .filter(({ near, far }) => near.length > 0 && far.length > 0)
      .sort((a, b) => a.separator.length - b.separator.length);
    const children = best ? [best.near, best.far].map((half) => divide(Int32Array.from(half), [])) : [];
    const own = Int32Array.from([...(best ? best.separator : set), ...extra]);
    const front = { unknowns: own, pivots: own.length, children };
    fronts.push(front);
    return front;
  }

  divide(
    unknowns.filter((v) => !last.includes(v)),
    last,
  );
  addBoundaries(graph, fronts);
  return fronts;
}

function addBoundaries({ start, neighbours }: Graph, fronts: Front[]): void {
  const rank = new Int32Array(start.length);
  const byRank = new Int32Array(start.length);
  let count = 0;
  for (const front of fronts) {
    for (const v of front.unknowns) {
      byRank[count] = v;
      rank[v] = count++;
    }
  }
  const seenBy = new Int32Array(start.length).fill(-1);
  let eliminated = 0;
  for (const [index, front] of fronts.entries()) {
    eliminated += front.pivots;
    const later: number[] = [];
    const visit = (v: number): void => {
      if (rank[v] >= eliminated && seenBy[v] !== index) later.push(rank[v]);
      seenBy[v] = index;
    };
    for (const v of front.unknowns) for (let k = start[v]; k < start[v + 1]; k++) visit(neighbours[k]);
    for (const child of front.children)
      for (let k = child.pivots; k < child.unknowns.length; k++) visit(child.unknowns[k]);
    const unknowns = new Int32Array(front.pivots + later.length);
    unknowns.set(front.unknowns);
    unknowns.set(
      Int32Array.from(later)
        .sort()
        .map((position) => byRank[position]),
      front.pivots,
    );
    front.unknowns = unknowns;
  }
}
