/**
 * The Orr-Sommerfeld problem of two layers as ΩMx = Ax, by Galerkin's method. Disturbances go as exp(iαx + Ωt) in the
 * frame of the interface, with u = Ψ′ and w = −iαΨ. For each test function φ with a continuous slope,
 *
 *     Ω ∫ρ(Ψ′φ′ + α²Ψφ) = −∫ iαρ[U(Ψ′φ′ + α²Ψφ) − U′Ψφ′] − ∫ μ[4α²Ψ′φ′ + (Ψ″ + α²Ψ)(φ″ + α²φ)]
 *                          − iα b η φ(0) − iα E γ φ′(0)
 *     Ωη = −iαΨ(0),      (Ω + fading) γ = −iα u_s,      u_s = Ψ′ + ηU′ on either side
 *
 * The stress conditions are natural ones, so no row is replaced by a boundary condition, and no mode is spurious.
 */
import { Complex } from "../../../core/numerics/complex.ts";
import { type ComplexMatrix, type ComplexVector, zeroMatrix } from "../../../core/numerics/complex-matrix.ts";
import { elasticityOf, fadingRate, isPassive, relativeSpeed, restoring, shearRate, type TwoLayer } from "../flow.ts";
import { integralsOf, shapesAt } from "./basis.ts";
import type { Element } from "./mesh.ts";

export interface Pencil {
  /** M, which is real. */
  mass: Float64Array;
  /** A */
  operator: ComplexMatrix;
  /** The fields of an eigenvector. */
  disturbanceOf(vector: ComplexVector): Disturbance;
}

export interface Disturbance {
  /** η; zero if the interface is passive. */
  height: Complex;
  /** γ; zero with no elasticity. */
  excess: Complex;
  /** Ψ and Ψ′ at the height y above the interface. */
  streamAt(y: number): [value: Complex, slope: Complex];
}

/** An unknown, and the multiple of one of an element's functions that it brings. */
type Term = readonly [shape: number, unknown: number, factor: number];

interface Numbering {
  /** For each element: its test functions, and its trial functions, which add the part of Ψ′(0) that is due to η. */
  terms: { test: Term[]; trial: Term[] }[];
  /** The place of Ψ(0), which that of u_s follows. */
  surface: number;
  /** The places of η and γ. A passive one is left out, or its neutral mode would hide every stable result. */
  height?: number;
  excess?: number;
  size: number;
}

function number(flow: TwoLayer, mesh: readonly Element[]): Numbering {
  let size = 0;
  const firstBubbles = mesh.map(({ bubbles }) => {
    size += bubbles;
    return size - bubbles;
  });
  const firstJoint = size;
  size += 2 * (mesh.length - 1);
  const height = isPassive(flow) ? undefined : size++;
  const excess = elasticityOf(flow) > 0 ? size++ : undefined;
  const terms = mesh.map(({ side, from, to, bubbles }, index) => {
    const half = (to - from) / 2;
    const test: Term[] = Array.from({ length: bubbles }, (_, k) => [4 + k, firstBubbles[index] + k, 1]);
    const lower = firstJoint + 2 * (index - 1);
    if (index > 0) test.push([0, lower, 1], [1, lower + 1, half]);
    if (index < mesh.length - 1) test.push([2, lower + 2, 1], [3, lower + 3, half]);
    if (height === undefined || (from !== 0 && to !== 0)) return { test, trial: test };
    const kink: Term = [side === 0 ? 3 : 1, height, -half * shearRate(flow, flow.layers[side], 0)];
    return { test, trial: [...test, kink] };
  });
  return { terms, surface: firstJoint + 2 * (mesh.findIndex(({ side }) => side === 1) - 1), height, excess, size };
}

function addElement(
  { mass, operator }: Omit<Pencil, "disturbanceOf">,
  flow: TwoLayer,
  alpha: number,
  { side, from, to, bubbles }: Element,
  { test, trial }: Numbering["terms"][number],
): void {
  const layer = flow.layers[side];
  const { density, viscosity } = layer;
  const { values, slopes, mixed, bending, skew } = integralsOf(bubbles);
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const square = (alpha * half) ** 2;
  // U as a polynomial in ξ.
  const speed0 = relativeSpeed(flow, layer, middle);
  const speed1 = half * shearRate(flow, layer, middle);
  const speed2 = (-flow.pressureGradient * half ** 2) / (2 * viscosity);
  const energy = (power: number, at: number): number => slopes[power][at] + square * values[power][at];
  for (const [testShape, row, testFactor] of test) {
    for (const term of trial) {
      const trialShape = term[0];
      if (Math.abs(testShape - trialShape) > 9) continue;
      const at = testShape * (bubbles + 4) + trialShape;
      const across = skew[at] + skew[trialShape * (bubbles + 4) + testShape];
      const strain = bending[at] + square * (4 * slopes[0][at] + across + square * values[0][at]);
      const carried = speed0 * energy(0, at) + speed1 * energy(1, at) + speed2 * energy(2, at);
      const tilted = speed1 * mixed[0][at] + 2 * speed2 * mixed[1][at];
      const factor = (testFactor * term[2]) / half;
      const entry = row * operator.size + term[1];
      mass[entry] += factor * density * energy(0, at);
      operator.re[entry] -= (factor * viscosity * strain) / (half * half);
      operator.im[entry] -= factor * alpha * density * (carried - tilted);
    }
  }
}

/** Brings every entry of A − sM to order 1 for |s| = `rate`, whatever the units. Returns the scale of each unknown. */
function equilibrate({ mass, operator }: Omit<Pencil, "disturbanceOf">, numbering: Numbering, rate: number): number[] {
  const { size, surface, height, excess } = numbering;
  const sizeOf = (entry: number): number =>
    Math.abs(operator.re[entry]) + Math.abs(operator.im[entry]) + rate * Math.abs(mass[entry]);
  const rows = Array.from({ length: size }, (_, k) => 1 / Math.sqrt(sizeOf(k * size + k)));
  const columns = [...rows];
  if (height !== undefined) rows[height] = 1 / (sizeOf(height * size + surface) * columns[surface]);
  if (excess !== undefined) rows[excess] = 1 / (sizeOf(excess * size + surface + 1) * columns[surface + 1]);
  for (const column of [height, excess]) {
    if (column !== undefined)
      columns[column] = 1 / Math.max(...rows.map((scale, k) => scale * sizeOf(k * size + column)));
  }
  for (const part of [mass, operator.re, operator.im])
    for (let row = 0; row < size; row++)
      for (let column = 0; column < size; column++) part[row * size + column] *= rows[row] * columns[column];
  return columns;
}

/** `rate` is the order of the eigenvalues that are sought [1/s]. */
export function assemble(flow: TwoLayer, alpha: number, mesh: readonly Element[], rate: number): Pencil {
  const numbering = number(flow, mesh);
  const { size, surface, height, excess, terms } = numbering;
  const matrices = { mass: new Float64Array(size * size), operator: zeroMatrix(size) };
  const { mass, operator } = matrices;
  for (const [index, element] of mesh.entries()) addElement(matrices, flow, alpha, element, terms[index]);
  if (height !== undefined) {
    operator.im[surface * size + height] -= alpha * restoring(flow, alpha);
    mass[height * size + height] = 1;
    operator.im[height * size + surface] = -alpha;
  }
  if (excess !== undefined) {
    operator.im[(surface + 1) * size + excess] -= alpha * elasticityOf(flow);
    mass[excess * size + excess] = 1;
    operator.re[excess * size + excess] = -fadingRate(flow, alpha);
    operator.im[excess * size + surface + 1] = -alpha;
  }
  const scales = equilibrate(matrices, numbering, rate);
  return { ...matrices, disturbanceOf: (vector) => disturbanceOf(mesh, numbering, scales, vector) };
}

function disturbanceOf(
  mesh: readonly Element[],
  numbering: Numbering,
  scales: number[],
  vector: ComplexVector,
): Disturbance {
  const valueAt = (unknown: number | undefined): Complex =>
    unknown === undefined ? new Complex(0) : new Complex(vector.re[unknown], vector.im[unknown]).times(scales[unknown]);
  return {
    height: valueAt(numbering.height),
    excess: valueAt(numbering.excess),
    streamAt(y) {
      const index = Math.max(
        0,
        mesh.findLastIndex(({ from }) => from <= y),
      );
      const { from, to, bubbles } = mesh[index];
      const half = (to - from) / 2;
      const [values, slopes] = shapesAt(bubbles, (y - from) / half - 1);
      const total = (shapes: number[]): Complex =>
        numbering.terms[index].trial.reduce(
          (sum, [shape, unknown, factor]) => sum.plus(valueAt(unknown).times(factor * shapes[shape])),
          new Complex(0),
        );
      return [total(values), total(slopes).over(half)];
    },
  };
}
