/**
 * A sparse matrix that is assembled many times with one pattern, and its multifrontal LU factorisation
 * (Duff & Reid 1983) in the order of `dissection.ts`.
 *
 * Every assembly must make the same calls to `add` in the same order. The first one fixes the pattern; after that an
 * entry is found by counting, with no search.
 */
import type { Work } from "../../work.ts";
import { eliminateLeading } from "./dense.ts";
import { dissect, type Front, graphOf } from "./dissection.ts";

export interface Unknowns {
  /** Integer coordinates of each unknown, one array for each direction. */
  places: readonly Int32Array[];
  /** 1 for an unknown whose value is given. Its row and column are dropped, and it solves to 0. */
  isFixed: Uint8Array;
  /** Unknowns whose equations reach across the whole domain. */
  global: readonly number[];
}

interface Factor {
  front: Front;
  /** The entries that this front is first to touch, and where each lands in it. */
  entries: Int32Array;
  offsets: Int32Array;
  /** For each child, where its remaining unknowns stand in this front. */
  inherited: Int32Array[];
  swaps: Int32Array;
  /** The pivot rows, whole; and the pivot columns of the other rows. */
  upper: Float64Array;
  lower: Float64Array;
}

/** Multiply-adds between pauses of a factorisation: some tens of milliseconds. */
const WORK_BETWEEN_PAUSES = 5e7;

export class SparseMatrix {
  private readonly isFixed: Uint8Array;
  private rows: Int32Array = new Int32Array(1024);
  private columns: Int32Array = new Int32Array(1024);
  private values: Float64Array = new Float64Array(1024);
  private count = 0;
  private factors: Factor[] = [];
  private dense = new Float64Array(0);
  private readonly rowScales: Float64Array;

  constructor(private readonly unknowns: Unknowns) {
    this.isFixed = unknowns.isFixed;
    this.rowScales = new Float64Array(this.isFixed.length);
  }

  clear(): void {
    this.count = 0;
  }

  add(row: number, column: number, value: number): void {
    if (this.isFixed[row] | this.isFixed[column]) return;
    if (this.count === this.values.length) this.resize(2 * this.count);
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    this.values[this.count++] = value;
  }

  private resize(capacity: number): void {
    const { rows, columns, values, count } = this;
    this.rows = new Int32Array(capacity);
    this.columns = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
    this.rows.set(rows.subarray(0, count));
    this.columns.set(columns.subarray(0, count));
    this.values.set(values.subarray(0, count));
  }

  /** Factorises, and yields `stage` now and then so that a long run can be stopped. */
  *factorise(stage: string): Work<void> {
    if (this.factors.length === 0) this.analyse();
    if (this.count !== this.values.length)
      throw new Error("The pattern of a sparse matrix changed between assemblies.");
    this.scaleRows();
    const complements: Float64Array[] = [];
    let work = WORK_BETWEEN_PAUSES;
    for (const factor of this.factors) {
      if (work >= WORK_BETWEEN_PAUSES) {
        work = 0;
        yield stage;
      }
      const children = complements.splice(complements.length - factor.inherited.length);
      complements.push(this.eliminate(factor, children));
      work += factor.front.pivots * factor.front.unknowns.length ** 2;
    }
  }

  private analyse(): void {
    this.resize(this.count);
    const { rows, columns, isFixed } = this;
    const size = isFixed.length;
    const free = Int32Array.from(isFixed.keys()).filter((v) => !isFixed[v]);
    const fronts = dissect(graphOf(size, rows, columns), this.unknowns.places, free, this.unknowns.global);

    const owner = new Int32Array(size);
    for (const [index, front] of fronts.entries())
      for (let k = 0; k < front.pivots; k++) owner[front.unknowns[k]] = index;
    const ends = new Int32Array(fronts.length + 1);
    for (let k = 0; k < rows.length; k++) ends[Math.min(owner[rows[k]], owner[columns[k]]) + 1]++;
    for (let index = 0; index < fronts.length; index++) ends[index + 1] += ends[index];
    const sorted = new Int32Array(rows.length);
    for (let k = 0; k < rows.length; k++) sorted[ends[Math.min(owner[rows[k]], owner[columns[k]])]++] = k;

    const local = new Int32Array(size);
    this.factors = fronts.map((front, index) => {
      const n = front.unknowns.length;
      for (let k = 0; k < n; k++) local[front.unknowns[k]] = k;
      if (this.dense.length < n * n) this.dense = new Float64Array(n * n);
      const entries = sorted.subarray(index > 0 ? ends[index - 1] : 0, ends[index]);
      const offsets = new Int32Array(entries.length);
      for (let k = 0; k < entries.length; k++) offsets[k] = local[rows[entries[k]]] * n + local[columns[entries[k]]];
      return {
        front,
        entries,
        offsets,
        inherited: front.children.map((child) => child.unknowns.subarray(child.pivots).map((v) => local[v])),
        swaps: new Int32Array(front.pivots),
        upper: new Float64Array(front.pivots * n),
        lower: new Float64Array(front.pivots * (n - front.pivots)),
      };
    });
  }

  /** Equations of different kinds compete for a pivot, so each is brought to the same size. */
  private scaleRows(): void {
    const { rows, values, rowScales } = this;
    rowScales.fill(0);
    for (let k = 0; k < rows.length; k++) rowScales[rows[k]] += Math.abs(values[k]);
    for (let row = 0; row < rowScales.length; row++) rowScales[row] = this.isFixed[row] ? 0 : 1 / rowScales[row];
    for (let k = 0; k < rows.length; k++) values[k] *= rowScales[rows[k]];
  }

  /** Gathers a front from the matrix and from its children's Schur complements, and returns its own. */
  private eliminate(
    { front, entries, offsets, inherited, swaps, upper, lower }: Factor,
    children: Float64Array[],
  ): Float64Array {
    const { dense, values } = this;
    const n = front.unknowns.length;
    const rest = n - front.pivots;
    dense.fill(0, 0, n * n);
    for (let k = 0; k < entries.length; k++) dense[offsets[k]] += values[entries[k]];
    for (const [child, at] of inherited.entries()) {
      const complement = children[child];
      for (let i = 0, k = 0; i < at.length; i++) {
        for (let j = 0, row = at[i] * n; j < at.length; j++) dense[row + at[j]] += complement[k++];
      }
    }
    eliminateLeading(dense, n, front.pivots, swaps);
    upper.set(dense.subarray(0, upper.length));
    const complement = new Float64Array(rest * rest);
    for (let i = 0, from = upper.length; i < rest; i++) {
      for (let j = 0; j < front.pivots; j++) lower[i * front.pivots + j] = dense[from++];
      for (let j = 0; j < rest; j++) complement[i * rest + j] = dense[from++];
    }
    return complement;
  }

  /** Overwrites the right-hand side x with the solution. */
  solve(x: Float64Array): void {
    const { factors, dense: local, rowScales } = this;
    for (let row = 0; row < x.length; row++) x[row] *= rowScales[row];
    for (const { front, swaps, upper, lower } of factors) {
      const { unknowns, pivots } = front;
      const n = unknowns.length;
      for (let i = 0; i < pivots; i++) {
        let value = x[unknowns[swaps[i]]];
        x[unknowns[swaps[i]]] = x[unknowns[i]];
        for (let k = 0; k < i; k++) value -= upper[i * n + k] * local[k];
        x[unknowns[i]] = local[i] = value;
      }
      for (let i = pivots, at = 0; i < n; i++) {
        let total = 0;
        for (let k = 0; k < pivots; k++) total += lower[at++] * local[k];
        x[unknowns[i]] -= total;
      }
    }
    for (let index = factors.length - 1; index >= 0; index--) {
      const { front, upper } = factors[index];
      const n = front.unknowns.length;
      for (let k = 0; k < n; k++) local[k] = x[front.unknowns[k]];
      for (let i = front.pivots - 1; i >= 0; i--) {
        let value = local[i];
        for (let k = i + 1; k < n; k++) value -= upper[i * n + k] * local[k];
        x[front.unknowns[i]] = local[i] = value / upper[i * n + i];
      }
    }
  }
}
