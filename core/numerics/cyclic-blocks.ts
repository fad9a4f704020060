/**
 * A cyclic block-tridiagonal system,
 *
 *     L_i x_{i−1} + D_i x_i + U_i x_{i+1} = r_i,      i = 0 … count − 1, indices modulo count ≥ 3,
 *
 * solved by eliminating one block after another while the last is carried as a border.
 * Only the last block is pivoted, so the others must be safe without it (diagonally dominant, or nearly).
 */
export class CyclicBlocks {
  /** One row per equation, laid out as [L | D | U | border | r], where the border multiplies the last block. */
  private readonly rows: Float64Array;
  private readonly width: number;
  /** The last block's equations as elimination changes them, laid out in the same way. */
  private readonly closing: Float64Array;
  readonly solution: Float64Array;

  constructor(
    private readonly count: number,
    private readonly size: number,
  ) {
    this.width = 4 * size + 1;
    this.rows = new Float64Array(count * size * this.width);
    this.closing = new Float64Array(size * this.width);
    this.solution = new Float64Array(count * size);
  }

  clear(): void {
    this.rows.fill(0);
  }

  clearEquation(block: number, row: number): void {
    const start = (block * this.size + row) * this.width;
    this.rows.fill(0, start, start + this.width);
  }

  /** Adds to the coefficient, in equation `row` of `block`, of unknown `column` of block `block + shift`. */
  add(block: number, row: number, shift: number, column: number, value: number): void {
    this.rows[(block * this.size + row) * this.width + (shift + 1) * this.size + column] += value;
  }

  addRight(block: number, row: number, value: number): void {
    this.rows[(block * this.size + row + 1) * this.width - 1] += value;
  }

  /** Fills `solution`, and destroys the coefficients. */
  solve(): Float64Array {
    const { rows, closing, size, width, count } = this;
    const last = (count - 1) * size * width;
    closing.fill(0);
    for (let row = 0; row < size; row++) {
      const start = row * width;
      for (let k = 0; k < size; k++) {
        rows[start + 3 * size + k] = rows[start + k];
        closing[start + size + k] = rows[last + start + 2 * size + k];
        closing[start + 3 * size + k] = rows[last + start + size + k];
      }
      closing[start + 4 * size] = rows[last + start + 4 * size];
    }
    for (let block = 0; block < count - 1; block++) {
      if (block === count - 2) this.meetBorder();
      this.reduce(block);
      if (block < count - 2) this.eliminateFromNext(block);
      this.eliminateFromClosing(block);
    }
    this.solveClosing();
    this.substitute();
    return this.solution;
  }

  /** For the last block but one, the next block is the border. */
  private meetBorder(): void {
    const { rows, closing, size, width, count } = this;
    for (let row = 0; row < size; row++) {
      const start = ((count - 2) * size + row) * width;
      for (let k = 0; k < size; k++) {
        rows[start + 3 * size + k] += rows[start + 2 * size + k];
        rows[start + 2 * size + k] = 0;
        closing[row * width + size + k] += rows[start + size * width + k];
      }
    }
  }

  /** Gauss-Jordan elimination, which turns D into the identity. */
  private reduce(block: number): void {
    const { rows, size, width } = this;
    const first = block * size * width;
    for (let k = 0; k < size; k++) {
      const pivot = first + k * width;
      const inverse = 1 / rows[pivot + size + k];
      for (let column = size + k + 1; column < width; column++) rows[pivot + column] *= inverse;
      for (let row = first; row < first + size * width; row += width) {
        const factor = rows[row + size + k];
        if (row === pivot || factor === 0) continue;
        for (let column = size + k + 1; column < width; column++) rows[row + column] -= factor * rows[pivot + column];
      }
    }
  }

  private eliminateFromNext(block: number): void {
    const { rows, size, width } = this;
    for (let row = 0; row < size; row++) {
      const target = ((block + 1) * size + row) * width;
      for (let k = 0; k < size; k++) this.subtract(rows, target, rows[target + k], block * size + k, size);
    }
  }

  private eliminateFromClosing(block: number): void {
    const { closing, size, width } = this;
    for (let target = 0; target < size * width; target += width) {
      for (let k = 0; k < size; k++)
        this.subtract(closing, target, closing[target + size + k], block * size + k, 2 * size);
      for (let k = target + size; k < target + 2 * size; k++) {
        closing[k] = closing[k + size];
        closing[k + size] = 0;
      }
    }
  }

  /** Subtracts `factor` times a reduced equation from a row, in which its U lands at column `landing`. */
  private subtract(into: Float64Array, target: number, factor: number, equation: number, landing: number): void {
    if (factor === 0) return;
    const { rows, size } = this;
    const source = equation * this.width;
    for (let k = 0; k < size; k++) {
      into[target + landing + k] -= factor * rows[source + 2 * size + k];
      into[target + 3 * size + k] -= factor * rows[source + 3 * size + k];
    }
    into[target + 4 * size] -= factor * rows[source + 4 * size];
  }

  private solveClosing(): void {
    const { closing, size, width, solution, count } = this;
    const border = 3 * size;
    const pivots: number[] = [];
    for (let k = 0; k < size; k++) {
      let pivot = -1;
      for (let row = 0; row < size * width; row += width) {
        const isLarger = pivot < 0 || Math.abs(closing[row + border + k]) > Math.abs(closing[pivot + border + k]);
        if (isLarger && !pivots.includes(row)) pivot = row;
      }
      pivots.push(pivot);
      for (let row = 0; row < size * width; row += width) {
        if (row === pivot) continue;
        const factor = closing[row + border + k] / closing[pivot + border + k];
        for (let column = border + k + 1; column < width; column++)
          closing[row + column] -= factor * closing[pivot + column];
      }
    }
    for (let k = 0; k < size; k++) {
      solution[(count - 1) * size + k] = closing[pivots[k] + 4 * size] / closing[pivots[k] + border + k];
    }
  }

  private substitute(): void {
    const { rows, size, width, solution, count } = this;
    const last = (count - 1) * size;
    for (let next = last; next > 0; next -= size) {
      for (let equation = next - size; equation < next; equation++) {
        const start = equation * width;
        let value = rows[start + 4 * size];
        for (let k = 0; k < size; k++) {
          value -= rows[start + 2 * size + k] * solution[next + k] + rows[start + 3 * size + k] * solution[last + k];
        }
        solution[equation] = value;
      }
    }
  }
}
