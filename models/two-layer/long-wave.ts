/**
 * Waves much longer than the channel is high, with no inertia. Lubrication theory leaves the height η of the interface
 * and the relative excess γ of surfactant, in the frame of the interface:
 *
 *     −Ωη = (iαc + α²m₁₁b) η + α²m₁₂E γ
 *     −Ωγ = (iαS + α²m₁₂b) η + (α²m₂₂E + fading) γ
 *
 * The m are mobilities. Raising the interface changes the bottom layer's flux by cη, and the surface speed by Sη.
 */
import { Complex } from "../../core/numerics/complex.ts";
import { elasticityOf, fadingRate, restoring, type TwoLayer } from "./flow.ts";

function coefficientsOf({ layers, interfaceStress }: TwoLayer): Record<"m11" | "m12" | "m22" | "c" | "S", number> {
  const [{ depth: h, viscosity: muB }, { depth: d, viscosity: muT }] = layers;
  const imbalance = muB * d ** 2 - muT * h ** 2;
  const denominator = imbalance ** 2 + 4 * muB * muT * h * d * (h + d) ** 2;
  const shearJump = interfaceStress * (1 / muT - 1 / muB);
  return {
    m11: ((h * d) ** 3 * (muB * d + muT * h)) / (3 * denominator),
    m12: ((h * d) ** 2 * imbalance) / (2 * denominator),
    m22: (h * d * (muB * d ** 3 + muT * h ** 3)) / denominator,
    c: (2 * shearJump * muB * muT * (h * d) ** 2 * (h + d)) / denominator,
    S: interfaceStress / muB + (shearJump * h * muT * (muB * d ** 2 * (4 * d + 3 * h) + muT * h ** 3)) / denominator,
  };
}

/** Ω = λ + iαU_i of each mode, the least stable first. A clean interface has one. */
export function longWaveRates(flow: TwoLayer, wavenumber: number): Complex[] {
  const { m11, m12, m22, c, S } = coefficientsOf(flow);
  const pressure = wavenumber ** 2 * restoring(flow, wavenumber);
  const traction = wavenumber ** 2 * elasticityOf(flow);
  const shape = new Complex(-m11 * pressure, -wavenumber * c);
  if (traction === 0) return [shape];
  const surfactant = -m22 * traction - fadingRate(flow, wavenumber);
  const coupling = new Complex(m12 * pressure, wavenumber * S).times(m12 * traction);
  // Each root is its own diagonal entry plus a correction, which keeps the digits of a slow mode beside a fast one.
  const half = shape.minus(surfactant).over(2);
  const root = half.times(half).plus(coupling).sqrt();
  const larger = half.re * root.re + half.im * root.im >= 0 ? half.plus(root) : half.minus(root);
  const correction = coupling.size === 0 ? coupling : coupling.over(larger);
  return [shape.plus(correction), new Complex(surfactant).minus(correction)].sort((a, b) => b.re - a.re);
}
