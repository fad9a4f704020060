/**
 * Functions on the element −1 ≤ ξ ≤ 1. Four Hermite cubics carry the value and slope at its ends. The rest are bubbles,
 * which vanish there with their slopes, and whose second derivatives are orthonormal Legendre polynomials (Shen 1994).
 */

/** The value, slope and curvature of each function at one point. */
export type Shapes = [value: number[], slope: number[], curvature: number[]];

export interface QuadraturePoint {
  place: number;
  weight: number;
  shapes: Shapes;
}

/** P₀ to P_degree */
function legendre(degree: number, x: number): number[] {
  const values = [1, x];
  for (let k = 1; k < degree; k++) values.push(((2 * k + 1) * x * values[k] - k * values[k - 1]) / (k + 1));
  return values;
}

/** In the order: value and slope at −1, value and slope at 1, bubbles. */
export function shapesAt(bubbles: number, x: number): Shapes {
  const [square, cube] = [x * x, x ** 3];
  const quarters = (terms: number[]): number[] => terms.map((term) => term / 4);
  const value = quarters([2 - 3 * x + cube, 1 - x - square + cube, 2 + 3 * x - cube, cube + square - x - 1]);
  const slope = quarters([3 * square - 3, 3 * square - 2 * x - 1, 3 - 3 * square, 3 * square + 2 * x - 1]);
  const curvature = quarters([6 * x, 6 * x - 2, -6 * x, 6 * x + 2]);
  const P = legendre(bubbles + 3, x);
  const integral = (k: number): number => (P[k + 1] - P[k - 1]) / (2 * k + 1);
  for (let k = 2; k < bubbles + 2; k++) {
    const norm = Math.sqrt(k + 0.5);
    value.push((norm * (integral(k + 1) - integral(k - 1))) / (2 * k + 1));
    slope.push(norm * integral(k));
    curvature.push(norm * P[k]);
  }
  return [value, slope, curvature];
}

/** Gauss's rule, with enough points to be exact for two functions times a parabola. */
function quadrature(bubbles: number): QuadraturePoint[] {
  const count = bubbles + 5;
  return Array.from({ length: count }, (_, index) => {
    let place = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      const P = legendre(count, place);
      slope = (count * (P[count - 1] - place * P[count])) / (1 - place ** 2);
      place -= P[count] / slope;
    }
    return { place, weight: 2 / ((1 - place ** 2) * slope ** 2), shapes: shapesAt(bubbles, place) };
  });
}

/** Integrals over ξ of a test function φ (the row) and a trial function ψ. A list holds those weighted by 1, ξ and ξ². */
export interface Integrals {
  /** φψ */
  values: Float64Array[];
  /** φ′ψ′ */
  slopes: Float64Array[];
  /** φ′ψ */
  mixed: Float64Array[];
  /** φ″ψ″ */
  bending: Float64Array;
  /** φ″ψ */
  skew: Float64Array;
}

const known = new Map<number, Integrals>();

export function integralsOf(bubbles: number): Integrals {
  const stored = known.get(bubbles);
  if (stored) return stored;
  const points = quadrature(bubbles);
  const count = bubbles + 4;
  const table = (testOrder: number, trialOrder: number, power: number): Float64Array => {
    const sums = new Float64Array(count * count);
    for (const { place, weight, shapes } of points) {
      const trial = shapes[trialOrder];
      for (let row = 0; row < count; row++) {
        const test = weight * place ** power * shapes[testOrder][row];
        // Orthogonality makes the tables banded, and the entries beyond the band are left at exactly zero.
        const end = Math.min(count, row + 10);
        for (let column = Math.max(0, row - 9); column < end; column++)
          sums[row * count + column] += test * trial[column];
      }
    }
    return sums;
  };
  const integrals = {
    values: [0, 1, 2].map((power) => table(0, 0, power)),
    slopes: [0, 1, 2].map((power) => table(1, 1, power)),
    mixed: [0, 1].map((power) => table(1, 0, power)),
    bending: table(2, 2, 0),
    skew: table(2, 0, 0),
  };
  known.set(bubbles, integrals);
  return integrals;
}
