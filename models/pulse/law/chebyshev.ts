/** Polynomial interpolation on −1 ≤ z ≤ 1 through the points cos(πj/n), of which each doubling keeps all (Trefethen 2013). */
import { tabulate } from "../../../core/numerics/arrays.ts";

/** From 1 down to −1. */
export function chebyshevPoints(degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, j) => Math.cos((Math.PI * j) / degree));
}

/** The coefficients of T₀ … Tₙ in the polynomial that takes `values` at those points. */
export function chebyshevSeries(values: readonly number[]): Float64Array {
  const degree = values.length - 1;
  const weight = (index: number): number => (index === 0 || index === degree ? 1 / 2 : 1);
  const cosines = tabulate(2 * degree, (j) => Math.cos((Math.PI * j) / degree));
  return tabulate(degree + 1, (k) => {
    let total = 0;
    for (let j = 0; j <= degree; j++) total += weight(j) * values[j] * cosines[(j * k) % (2 * degree)];
    return (2 * weight(k) * total) / degree;
  });
}

export function differentiate(series: Float64Array): Float64Array {
  const slope = new Float64Array(series.length + 1);
  for (let k = series.length - 1; k > 0; k--) slope[k - 1] = slope[k + 1] + 2 * k * series[k];
  slope[0] /= 2;
  return slope;
}

/** Clenshaw's recurrence. */
export function sumSeries(series: Float64Array, z: number): number {
  let next = 0;
  let afterNext = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const term = series[k] + 2 * z * next - afterNext;
    afterNext = next;
    next = term;
  }
  return series[0] + z * next - afterNext;
}
