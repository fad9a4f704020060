/** Mazes on a square grid: each open cell is a node, named "x,y" from the bottom left, and each open side an edge. */
import { describeValue, InputError } from "../../../core/errors.ts";
import { type Graph, MOST_EDGES } from "../../../models/network/graph.ts";

const MOST_CELLS = 4 * MOST_EDGES;
const WALLS = "#█";

export interface Grid {
  width: number;
  height: number;
  /** What is written in a cell: a space if nothing, and undefined if the cell is solid. */
  markAt(x: number, y: number): string | undefined;
  /** Whether a wall parts an open cell from its open neighbour to the east or the north. */
  hasWall(x: number, y: number, side: "east" | "north"): boolean;
}

/** A maze drawn with # for its walls, top row first. All that lies outside the drawing is solid. */
export function mazeFromRows(rows: readonly string[], cellSize: number, name = "the maze"): Graph {
  const isDrawn = (row: string): boolean => row.trim() !== "";
  const top = Math.max(0, rows.findIndex(isDrawn));
  const drawn = rows.slice(top, rows.findLastIndex(isDrawn) + 1).map((row) => row.replaceAll("\u00a0", " "));
  for (const [index, row] of drawn.entries()) checkRow(row, `${name} line ${top + index + 1}`);
  const marked = drawn.filter(isDrawn);
  const left = marked.reduce((least, row) => Math.min(least, row.length - row.trimStart().length), Infinity);
  const right = marked.reduce((most, row) => Math.max(most, row.trimEnd().length), 0);
  const markAt = (x: number, y: number): string | undefined => {
    const mark: string | undefined = drawn[drawn.length - 1 - y][left + x];
    return mark === undefined || WALLS.includes(mark) ? undefined : mark;
  };
  const grid = { width: Math.max(0, right - left), height: drawn.length, markAt, hasWall: () => false };
  return graphOfGrid(grid, cellSize, name);
}

function checkRow(row: string, place: string): void {
  const remedy = "draw walls with #, open cells with . or a space, and named cells with one letter or digit";
  if (row === "") throw new InputError(`${place} is empty: remove it, or ${remedy}.`);
  // Three different small letters in a row are a title or a remark, which must not be taken for cells.
  const stray = /[^#█. \p{L}\p{N}]|\p{L}?(\p{Ll})(?!\1)\p{Ll}{2,}/u.exec(row);
  if (stray) throw new InputError(`${place} has ${describeValue(stray[0])}: ${remedy}.`);
}

export function graphOfGrid(grid: Grid, cellSize: number, name: string): Graph {
  const { width, height } = grid;
  const tooLarge = new InputError(
    `${name} is past the limit of ${MOST_EDGES} edges or ${MOST_CELLS} cells: give a part of it.`,
  );
  if (width * height > MOST_CELLS) throw tooLarge;
  const nodeAt = new Int32Array(width * height).fill(-1);
  const nodeIds: string[] = [];
  const [points, from, to]: number[][] = [[], [], []];
  const marks = new Map<string, number[]>();
  const join = (neighbour: number, node: number): void => {
    from.push(neighbour);
    if (to.push(node) > MOST_EDGES) throw tooLarge;
  };
  for (let cell = 0; cell < nodeAt.length; cell++) {
    const [x, y] = [cell % width, Math.floor(cell / width)];
    const mark = grid.markAt(x, y);
    if (mark === undefined) continue;
    const node = nodeIds.push(`${x},${y}`) - 1;
    nodeAt[cell] = node;
    points.push(x * cellSize, y * cellSize, 0);
    if (mark !== " " && mark !== ".") (marks.get(mark) ?? marks.set(mark, []).get(mark))?.push(node);
    if (x > 0 && nodeAt[cell - 1] >= 0 && !grid.hasWall(x - 1, y, "east")) join(nodeAt[cell - 1], node);
    if (y > 0 && nodeAt[cell - width] >= 0 && !grid.hasWall(x, y - 1, "north")) join(nodeAt[cell - width], node);
  }
  if (from.length === 0) throw new InputError(`${name} has no two open cells side by side: draw a passage.`);
  const ends = { from: Int32Array.from(from), to: Int32Array.from(to) };
  return {
    nodeIds,
    coordinates: Float64Array.from(points),
    ...ends,
    length: new Float64Array(from.length).fill(cellSize),
    properties: {},
    describeEdge: describeSide(name, nodeIds, ends),
    aliases: new Map([...marks].filter(([, nodes]) => nodes.length === 1).map(([mark, [node]]) => [mark, node])),
    starts: marks.get("S"),
    goals: marks.get("G"),
    cellSize,
  };
}

function describeSide(name: string, ids: string[], { from, to }: Pick<Graph, "from" | "to">): Graph["describeEdge"] {
  return (edge) => `${name} between cells ${ids[from[edge]]} and ${ids[to[edge]]}`;
}
