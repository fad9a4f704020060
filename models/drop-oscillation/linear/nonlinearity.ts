/**
 * How far a release from the slope s = qa₀ can be from the linear theory, in its rates and in a/a₀:
 *
 *     s²                     the first correction, where a crest is the image of a trough
 *     s/3                    where it is not, so that the mode's square acts on the mode itself
 *     (s²/4) ωt exp(−βt)     the phase that a shift of the frequency has lost by the time t
 *
 * The orders are those of the expansion. The coefficients are round numbers above what the full solver finds.
 */
import { largest } from "../../../core/numerics/arrays.ts";
import type { Complex } from "../../../core/numerics/complex.ts";
import type { Shape } from "./relation.ts";

/** The largest change of a/a₀ at any of the times [s], for each unit of change in the rate. */
export const sensitivityOf = (rate: Complex, times: readonly number[] = []): number =>
  largest([0, ...times.map((time) => time * Math.exp(rate.re * time))]);

export function nonlinearError({ isLopsided }: Shape, slope: number, rate: Complex, times?: readonly number[]): number {
  return slope ** 2 * (1 + (rate.im * sensitivityOf(rate, times)) / 4) + (isLopsided ? slope / 3 : 0);
}
