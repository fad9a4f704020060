/**
 * Symmetric matrices whose entries span many orders of magnitude, as lists of rows. General libraries find eigenvalues
 * only relative to the largest entry, and would lose the small ones that matter here.
 */
import { SolveError } from "../errors.ts";
import { Complex } from "./complex.ts";

export type Rows = Float64Array[];

export function dot(first: Float64Array, second: Float64Array, length = first.length): number {
  // Two sums, so that each addition need not wait for the one before.
  let even = length % 2 ? first[length - 1] * second[length - 1] : 0;
  let odd = 0;
  for (let k = 1; k < length; k += 2) {
    even += first[k - 1] * second[k - 1];
    odd += first[k] * second[k];
  }
  return even + odd;
}

/** Overwrites the lower triangle of a positive definite matrix with L, where LLᵀ is the matrix. */
export function cholesky(rows: Rows): Rows {
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, rows[j], j)) / rows[j][j];
    row[i] = Math.sqrt(row[i] - dot(row, row, i));
    if (!(row[i] > 0)) throw new SolveError("A matrix that should be positive definite is not.");
  }
  return rows;
}

/** Overwrites `vector` with L⁻¹ times it. */
export function solveLower(lower: Rows, vector: Float64Array): Float64Array {
  for (let i = 0; i < lower.length; i++) vector[i] = (vector[i] - dot(lower[i], vector, i)) / lower[i][i];
  return vector;
}

/** Overwrites `vector` with L⁻ᵀ times it. */
export function solveUpper(lower: Rows, vector: Float64Array): Float64Array {
  for (let i = lower.length - 1; i >= 0; i--) {
    vector[i] /= lower[i][i];
    for (let j = 0; j < i; j++) vector[j] -= lower[i][j] * vector[i];
  }
  return vector;
}

const MOST_SWEEPS = 100;

/**
 * The `count` smallest eigenpairs of a positive definite matrix that is near to a diagonal one with rising entries.
 * Jacobi's rotations clear only the first rows, and destroy the matrix.
 */
export function jacobiEigenpairs(rows: Rows, count: number): { value: number; vector: Float64Array }[] {
  const vectors = rows.map((row, i) => new Float64Array(row.length).fill(1, i, i + 1));
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let rotations = 0;
    for (let p = 0; p < count; p++) {
      for (let q = p + 1; q < rows.length; q++) {
        if (rows[p][q] ** 2 <= 1e-30 * rows[p][p] * rows[q][q]) continue;
        annihilate(rows, vectors, p, q);
        rotations++;
      }
    }
    if (rotations === 0)
      return vectors
        .slice(0, count)
        .map((vector, i) => ({ value: rows[i][i], vector }))
        .sort((a, b) => a.value - b.value);
  }
  throw new SolveError("Jacobi's method did not converge.");
}

function annihilate(rows: Rows, vectors: Rows, p: number, q: number): void {
  const [first, second] = [rows[p], rows[q]];
  const [pp, pq, qq] = [first[p], first[q], second[q]];
  const half = (qq - pp) / (2 * pq);
  const tangent = (half < 0 ? -1 : 1) / (Math.abs(half) + Math.sqrt(half * half + 1));
  const cosine = 1 / Math.sqrt(tangent * tangent + 1);
  rotate(first, second, cosine, tangent * cosine);
  rotate(vectors[p], vectors[q], cosine, tangent * cosine);
  first[p] = pp - tangent * pq;
  second[q] = qq + tangent * pq;
  first[q] = second[p] = 0;
  for (let i = 0; i < rows.length; i++) {
    rows[i][p] = first[i];
    rows[i][q] = second[i];
  }
}

function rotate(first: Float64Array, second: Float64Array, cosine: number, sine: number): void {
  for (let k = 0; k < first.length; k++) {
    const value = first[k];
    first[k] = cosine * value - sine * second[k];
    second[k] = sine * value + cosine * second[k];
  }
}

export interface ComplexRow {
  re: Float64Array;
  im: Float64Array;
}

/** Σ first·second, with no conjugate. */
export function complexDot(first: ComplexRow, second: ComplexRow, length = first.re.length): Complex {
  let [re, im] = [0, 0];
  const [a, b, c, d] = [first.re, first.im, second.re, second.im];
  for (let k = 0; k < length; k++) {
    re += a[k] * c[k] - b[k] * d[k];
    im += a[k] * d[k] + b[k] * c[k];
  }
  return new Complex(re, im);
}

/** What is left of the last entry of a complex symmetric matrix, given by its lower triangle, when all else is eliminated. */
export function lastPivot(rows: ComplexRow[]): Complex {
  const inverseRoots: Complex[] = [];
  let pivot = new Complex(0);
  for (const [i, row] of rows.entries()) {
    for (let j = 0; j <= i; j++) {
      pivot = new Complex(row.re[j], row.im[j]).minus(complexDot(row, rows[j], j));
      if (j === i) inverseRoots.push(pivot.sqrt().inverse());
      else ({ re: row.re[j], im: row.im[j] } = pivot.times(inverseRoots[j]));
    }
  }
  return pivot;
}
