/** The dense kernel of the sparse factorisation: LU of the leading rows and columns of a square matrix. */

const PANEL = 24;
/** The diagonal is kept as the pivot unless another entry is this many times larger. */
const PIVOT_THRESHOLD = 10;

let packed = new Float64Array(0);

/**
 * Eliminates the first `pivots` unknowns of the n × n row-major matrix `a` in place, leaving the Schur complement in
 * the rest. Rows are exchanged only among the first `pivots`: `swaps[k]` is the row that step k took.
 */
export function eliminateLeading(a: Float64Array, n: number, pivots: number, swaps: Int32Array): void {
  if (packed.length < PANEL * n) packed = new Float64Array(2 * PANEL * n);
  for (let from = 0; from < pivots; from += PANEL) {
    const to = Math.min(pivots, from + PANEL);
    factorPanel(a, n, pivots, from, to, swaps);
    solveUpperRows(a, n, from, to, packed);
    updateTrailing(a, n, from, to, packed);
  }
}

/** Column by column (Crout's order), so that every inner loop is a dot product. */
function factorPanel(a: Float64Array, n: number, pivots: number, from: number, to: number, swaps: Int32Array): void {
  const column = packed;
  for (let k = from; k < to; k++) {
    let best = k;
    let largest = 0;
    for (let i = from; i < n; i++) {
      const row = i * n + from;
      let value = a[i * n + k];
      for (let m = 0, end = Math.min(i, k) - from; m < end; m++) value -= a[row + m] * column[m];
      a[i * n + k] = value;
      if (i < k) column[i - from] = value;
      else if (i === k) largest = PIVOT_THRESHOLD * Math.abs(value);
      else if (i < pivots && Math.abs(value) > largest) {
        largest = Math.abs(value);
        best = i;
      }
    }
    swaps[k] = best;
    if (best !== k) swapRows(a, n, k, best);
    const inverse = 1 / a[k * n + k];
    for (let i = k + 1; i < n; i++) a[i * n + k] *= inverse;
  }
}

function swapRows(a: Float64Array, n: number, first: number, second: number): void {
  for (let j = 0; j < n; j++) {
    const value = a[first * n + j];
    a[first * n + j] = a[second * n + j];
    a[second * n + j] = value;
  }
}

/** The rows of U to the right of the panel. Each column is also packed contiguously for `updateTrailing`. */
function solveUpperRows(a: Float64Array, n: number, from: number, to: number, upper: Float64Array): void {
  const width = to - from;
  for (let j = to; j < n; j++) {
    const column = (j - to) * width;
    for (let k = 0; k < width; k++) {
      const row = (from + k) * n;
      let value = a[row + j];
      for (let m = 0; m < k; m++) value -= a[row + from + m] * upper[column + m];
      a[row + j] = upper[column + k] = value;
    }
  }
}

/** A −= L·U on tiles of 3 × 3, whose nine running sums stay in registers. This is most of the time of a solve. */
function updateTrailing(a: Float64Array, n: number, from: number, to: number, upper: Float64Array): void {
  const width = to - from;
  const tiled = n - ((n - to) % 3);
  for (let i = to; i < tiled; i += 3) {
    const r0 = i * n;
    const r1 = r0 + n;
    const r2 = r1 + n;
    for (let j = to; j < tiled; j += 3) {
      // biome-ignore format: a tile reads best as a square
      let s00 = 0, s01 = 0, s02 = 0,
          s10 = 0, s11 = 0, s12 = 0,
          s20 = 0, s21 = 0, s22 = 0;
      for (let k = from, c = (j - to) * width; k < to; k = (k + 1) | 0, c = (c + 1) | 0) {
        const u0 = upper[c];
        const u1 = upper[(c + width) | 0];
        const u2 = upper[(c + width + width) | 0];
        let l = a[(r0 + k) | 0];
        s00 += l * u0;
        s01 += l * u1;
        s02 += l * u2;
        l = a[(r1 + k) | 0];
        s10 += l * u0;
        s11 += l * u1;
        s12 += l * u2;
        l = a[(r2 + k) | 0];
        s20 += l * u0;
        s21 += l * u1;
        s22 += l * u2;
      }
      a[r0 + j] -= s00;
      a[r0 + j + 1] -= s01;
      a[r0 + j + 2] -= s02;
      a[r1 + j] -= s10;
      a[r1 + j + 1] -= s11;
      a[r1 + j + 2] -= s12;
      a[r2 + j] -= s20;
      a[r2 + j + 1] -= s21;
      a[r2 + j + 2] -= s22;
    }
  }
  for (let i = to; i < n; i++) {
    for (let j = i < tiled ? tiled : to; j < n; j++) {
      let total = 0;
      for (let k = 0; k < width; k++) total += a[i * n + from + k] * upper[(j - to) * width + k];
      a[i * n + j] -= total;
    }
  }
}
