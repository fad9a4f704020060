/** A maze seen from above, cut into square pixels. That is a graph with an area Δ² at each node and a conductance m on each link. */
import type { Network } from "../network.ts";
import type { Mesh } from "../scheme/mesh.ts";

export interface Pixels {
  /** Along the side of a cell. Pixel (i, j) of a cell is number (cell·side + j)·side + i. */
  side: number;
  mesh: Mesh;
  /** Four for each pixel, towards −x, +x, −y and +y; −1 at a wall. */
  neighbours: Int32Array;
}

/** 0 if an edge runs along x, and 1 if along y; and whether it runs towards larger values. */
export function headingOf({ graph }: Network, edge: number): { axis: number; isForward: boolean } {
  const step = (axis: number): number =>
    (graph.coordinates?.[3 * graph.to[edge] + axis] ?? 0) - (graph.coordinates?.[3 * graph.from[edge] + axis] ?? 0);
  const axis = Math.abs(step(0)) > Math.abs(step(1)) ? 0 : 1;
  return { axis, isForward: step(axis) > 0 };
}

export function pixelsOf(network: Network, side: number): Pixels {
  const { graph, cells } = network;
  const count = graph.nodeIds.length * side * side;
  const neighbours = new Int32Array(4 * count).fill(-1);
  const [from, to]: number[][] = [[], []];
  const link = (low: number, high: number, axis: number): void => {
    neighbours[4 * low + 2 * axis + 1] = high;
    neighbours[4 * high + 2 * axis] = low;
    from.push(low);
    to.push(high);
  };
  for (let pixel = 0; pixel < count; pixel++) {
    if (pixel % side > 0) link(pixel - 1, pixel, 0);
    if (pixel % (side * side) >= side) link(pixel - side, pixel, 1);
  }
  for (let edge = 0; edge < graph.from.length; edge++) {
    const { axis, isForward } = headingOf(network, edge);
    const [low, high] = (isForward ? [graph.from[edge], graph.to[edge]] : [graph.to[edge], graph.from[edge]]).map(
      (cell) => cell * side * side,
    );
    const [across, along] = axis === 0 ? [1, side] : [side, 1];
    for (let k = 0; k < side; k++) link(low + (side - 1) * across + k * along, high + k * along, axis);
  }
  const mesh: Mesh = {
    nodeCount: count,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    inner: new Int32Array(from.length + 1).fill(count),
    conductance: new Float64Array(from.length).fill(cells?.mobility ?? 0),
    segmentArea: new Float64Array(from.length),
    area: new Float64Array(count).fill(((graph.cellSize ?? 0) / side) ** 2),
  };
  return { side, mesh, neighbours };
}
