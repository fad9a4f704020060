/** Dense square complex matrices, stored by rows, and their LU factors. ml-matrix has only real ones. */

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

export interface ComplexMatrix extends ComplexVector {
  size: number;
}

export const zeroVector = (length: number): ComplexVector => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

export const zeroMatrix = (size: number): ComplexMatrix => ({ size, ...zeroVector(size * size) });

/** Adds (re + i·im) times `count` entries from `source` on to those from `target`, both in steps of `stride`. */
export function addMultiple(
  values: ComplexVector,
  target: number,
  source: number,
  count: number,
  stride: number,
  re: number,
  im: number,
): void {
  const { re: real, im: imaginary } = values;
  for (let k = 0, to = target, from = source; k < count; k++, to += stride, from += stride) {
    const x = real[from];
    const y = imaginary[from];
    real[to] += re * x - im * y;
    imaginary[to] += re * y + im * x;
  }
}

export function swapEntries(values: ComplexVector, first: number, second: number, count: number, stride: number): void {
  if (first === second) return;
  for (const part of [values.re, values.im]) {
    for (let offset = 0; offset < count * stride; offset += stride) {
      const kept = part[first + offset];
      part[first + offset] = part[second + offset];
      part[second + offset] = kept;
    }
  }
}

/** |Re| + |Im| of an entry, which is within √2 of its modulus and much cheaper. */
export const magnitude = ({ re, im }: ComplexVector, index: number): number =>
  Math.abs(re[index]) + Math.abs(im[index]);

/** The row, from `first` down, whose entry in `column` is the largest. */
export function pivotRow(matrix: ComplexMatrix, column: number, first: number): number {
  const { size } = matrix;
  let best = first;
  for (let row = first + 1; row < size; row++)
    if (magnitude(matrix, row * size + column) > magnitude(matrix, best * size + column)) best = row;
  return best;
}

/** Divides the entry at `index` by that at `divisorIndex`. */
export function divideEntry(values: ComplexVector, index: number, divisor: ComplexVector, divisorIndex: number): void {
  const [re, im] = [divisor.re[divisorIndex], divisor.im[divisorIndex]];
  const [x, y] = [values.re[index], values.im[index]];
  const square = re * re + im * im;
  values.re[index] = (x * re + y * im) / square;
  values.im[index] = (y * re - x * im) / square;
}

/**
 * Factors the matrix in place, with partial pivoting, and returns a function that solves in place. The entries should be
 * of order 1. A zero pivot is made tiny, as inverse iteration needs.
 */
export function factorComplex(matrix: ComplexMatrix): (vector: ComplexVector) => void {
  const { size, re, im } = matrix;
  const swaps = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    swaps[k] = pivotRow(matrix, k, k);
    swapEntries(matrix, k * size, swaps[k] * size, size, 1);
    const pivot = k * size + k;
    if (magnitude(matrix, pivot) === 0) re[pivot] = 1e-40;
    for (let entry = pivot + size; entry < size * size; entry += size) {
      if (magnitude(matrix, entry) === 0) continue;
      divideEntry(matrix, entry, matrix, pivot);
      addMultiple(matrix, entry + 1, pivot + 1, size - k - 1, 1, -re[entry], -im[entry]);
    }
  }
  return (vector) => {
    for (let k = 0; k < size; k++) swapEntries(vector, k, swaps[k], 1, 1);
    for (let row = 1; row < size; row++) subtractKnown(matrix, vector, row, 0, row);
    for (let row = size - 1; row >= 0; row--) {
      subtractKnown(matrix, vector, row, row + 1, size);
      divideEntry(vector, row, matrix, row * size + row);
    }
  };
}

function subtractKnown(
  { size, re, im }: ComplexMatrix,
  vector: ComplexVector,
  row: number,
  from: number,
  to: number,
): void {
  const { re: x, im: y } = vector;
  let real = 0;
  let imaginary = 0;
  for (let column = from, entry = row * size + from; column < to; column++, entry++) {
    real += re[entry] * x[column] - im[entry] * y[column];
    imaginary += re[entry] * y[column] + im[entry] * x[column];
  }
  x[row] -= real;
  y[row] -= imaginary;
}
