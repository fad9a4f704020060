/**
 * Multifrontal Cholesky factorisation (Duff & Reid 1983) of a symmetric positive definite matrix that keeps its
 * pattern, in the order of `dissection.ts`.
 *
 * Only the branches of the tree that hold a changed entry are factorised again, so the fluid far from a moving
 * interface costs nothing. The result is that of a fresh factorisation, to the last bit.
 */
import { dissect, type Front, graphOf } from "./dissection.ts";
import { inPanel, inRest, type Kernel, plainKernel, simdKernel } from "./tiles.ts";

export interface Pattern {
  /** One entry for each pair of unknowns that touch, in either order. Repeated entries are summed. */
  rows: Int32Array;
  columns: Int32Array;
  /** Integer coordinates of each unknown, one array for each direction. */
  places: readonly Int32Array[];
  /** Unknowns whose equations reach across the whole domain. */
  global: readonly number[];
}

interface Branch {
  /** The front's unknowns, with both groups padded to whole tiles by a spare one. */
  unknowns: Int32Array;
  ownCount: number;
  pivots: number;
  children: Branch[];
  /** How many unknowns it hands to its parent. */
  restCount: number;
  /** Places in the kernel's memory. */
  panel: number;
  rest: number;
  placesInParent: number;
  /** Its entries are those of `order` from `firstEntry` up to `endEntry`. */
  firstEntry: number;
  endEntry: number;
  /** Whether its Schur complement outlives the factorisation of its parent. */
  isKept: boolean;
  isStale: boolean;
}

/** The children of a smaller front share their room with others, which keeps them in the cache. */
const KEPT_FROM = 100;

const wholeTiles = (count: number): number => (count + 3) & ~3;

export class Cholesky {
  /** The entries, in the order of the pattern. Fill them, then call `factorise`. */
  readonly values: Float64Array;
  private readonly branches: Branch[];
  private readonly kernel: Kernel;
  private readonly heap: Float64Array;
  /** The entries by front: which each is, where it goes, and its value when last factorised. */
  private readonly order: Int32Array;
  private readonly targets: Int32Array;
  private readonly factorised: Float64Array;
  /** The right-hand side with a spare last place; and where one front's part of it lies in the heap. */
  private readonly vector: Float64Array;
  private readonly local: number;

  constructor(pattern: Pattern, kernelOf = (bytes: number): Kernel => simdKernel(bytes) ?? plainKernel(bytes)) {
    const { rows, columns, places, global } = pattern;
    const size = places[0].length;
    this.branches = grow(
      dissect(graphOf(size, rows, columns), places, Int32Array.from(places[0].keys()), global),
      size,
    );
    this.local = allot(this.branches);
    const widest = this.branches.reduce((most, { unknowns }) => Math.max(most, unknowns.length), 0);
    this.kernel = kernelOf(8 * (this.local + widest));
    this.heap = new Float64Array(this.kernel.memory);
    this.values = new Float64Array(rows.length);
    this.factorised = new Float64Array(rows.length).fill(Number.NaN);
    this.vector = new Float64Array(size + 1);
    this.order = sortEntries(pattern, this.branches);
    this.targets = new Int32Array(rows.length);
    this.locateEntries(pattern);
  }

  private locateEntries({ rows, columns }: Pattern): void {
    const integers = new Int32Array(this.kernel.memory);
    const position = new Int32Array(this.vector.length);
    for (const { unknowns, pivots, panel, children, firstEntry, endEntry } of this.branches) {
      for (let k = 0; k < unknowns.length; k++) position[unknowns[k]] = k;
      for (let k = firstEntry; k < endEntry; k++) {
        const first = position[rows[this.order[k]]];
        const second = position[columns[this.order[k]]];
        this.targets[k] = panel + inPanel(Math.max(first, second), Math.min(first, second), pivots);
      }
      for (const child of children) {
        for (let k = 0; k < child.restCount; k++)
          integers[child.placesInParent + k] = position[child.unknowns[child.pivots + k]];
      }
    }
  }

  /** A matrix that is not positive definite gives solutions that are not finite. */
  factorise(): void {
    const { values, factorised, order } = this;
    for (const branch of this.branches) {
      let isStale = branch.children.some((child) => child.isStale);
      for (let k = branch.firstEntry; k < branch.endEntry; k++) {
        if (factorised[k] !== values[order[k]]) isStale = true;
        factorised[k] = values[order[k]];
      }
      branch.isStale = isStale;
    }
    this.refresh(this.branches[this.branches.length - 1]);
  }

  private refresh(branch: Branch): void {
    if (branch.isKept && !branch.isStale) return;
    const { heap, kernel, targets, factorised } = this;
    const { panel, rest, pivots, unknowns } = branch;
    for (const child of branch.children) this.refresh(child);
    heap.fill(0, panel, panel + pivots * unknowns.length);
    heap.fill(0, rest, rest + inRest(unknowns.length - pivots, 0));
    for (let k = branch.ownCount; k < pivots; k++) heap[panel + inPanel(k, k, pivots)] = 1;
    for (let k = branch.firstEntry; k < branch.endEntry; k++) heap[targets[k]] += factorised[k];
    for (const child of branch.children)
      kernel.inherit(panel, rest, pivots, child.rest, child.placesInParent, child.restCount);
    kernel.eliminate(panel, rest, pivots, unknowns.length);
  }

  /** Replaces the right-hand side by the solution. */
  solve(x: Float64Array): void {
    this.vector.fill(0).set(x);
    for (const branch of this.branches) this.substitute(branch, this.kernel.forward, branch.unknowns.length);
    for (const branch of this.branches.toReversed()) this.substitute(branch, this.kernel.backward, branch.ownCount);
    x.set(this.vector.subarray(0, x.length));
  }

  private substitute({ unknowns, panel, pivots }: Branch, sweep: Kernel["forward"], changed: number): void {
    const { heap, vector, local } = this;
    for (let k = 0; k < unknowns.length; k++) heap[local + k] = vector[unknowns[k]];
    sweep(panel, pivots, unknowns.length, local);
    for (let k = 0; k < changed; k++) vector[unknowns[k]] = heap[local + k];
  }
}

function grow(fronts: readonly Front[], spare: number): Branch[] {
  const branches = new Map<Front, Branch>();
  for (const front of fronts) {
    const [pivots, restCount] = [wholeTiles(front.pivots), front.unknowns.length - front.pivots];
    const unknowns = new Int32Array(pivots + wholeTiles(restCount)).fill(spare);
    unknowns.set(front.unknowns.subarray(0, front.pivots));
    unknowns.set(front.unknowns.subarray(front.pivots), pivots);
    const children = front.children.flatMap((child) => branches.get(child) ?? []);
    const unplaced = { panel: 0, rest: 0, placesInParent: 0, firstEntry: 0, endEntry: 0, isKept: true, isStale: true };
    branches.set(front, { unknowns, ownCount: front.pivots, pivots, children, restCount, ...unplaced });
  }
  return [...branches.values()];
}

/** Gives each branch its room, and returns the first place that is free. */
function allot(branches: readonly Branch[]): number {
  let free = 0;
  const take = (count: number): number => {
    free += wholeTiles(count);
    return free - wholeTiles(count);
  };
  for (const branch of branches) branch.panel = take(branch.pivots * branch.unknowns.length);
  const shared: number[] = [];
  const visit = (parent: Branch, depth: number): void => {
    for (const [index, child] of parent.children.entries()) {
      child.placesInParent = 2 * take((child.restCount + 1) >> 1);
      child.isKept = Math.max(parent.unknowns.length, child.unknowns.length) >= KEPT_FROM;
      if (child.isKept) child.rest = take(inRest(child.unknowns.length - child.pivots, 0));
      else child.rest = shared[2 * depth + index] ??= take(inRest(KEPT_FROM, 0));
      visit(child, depth + 1);
    }
  };
  visit(branches[branches.length - 1], 0);
  return free;
}

/** An entry belongs to the front that eliminates the first of its two unknowns. */
function sortEntries({ rows, columns, places }: Pattern, branches: readonly Branch[]): Int32Array {
  const owner = new Int32Array(places[0].length);
  for (const [index, { unknowns, ownCount }] of branches.entries())
    for (let k = 0; k < ownCount; k++) owner[unknowns[k]] = index;
  const counts = new Int32Array(branches.length);
  for (let k = 0; k < rows.length; k++) counts[Math.min(owner[rows[k]], owner[columns[k]])]++;
  let first = 0;
  for (const [index, branch] of branches.entries()) {
    branch.firstEntry = branch.endEntry = first;
    first += counts[index];
  }
  const order = new Int32Array(rows.length);
  for (let k = 0; k < rows.length; k++) order[branches[Math.min(owner[rows[k]], owner[columns[k]])].endEntry++] = k;
  return order;
}
