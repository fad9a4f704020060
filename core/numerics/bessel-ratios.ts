/**
 * Ratios of modified Bessel functions of complex argument, for whole and half orders. The functions themselves
 * overflow. Equation numbers are those of the NIST Digital Library of Mathematical Functions.
 */
import { Complex } from "./complex.ts";

const EULER = 0.5772156649015329;

/** x I_ν(x)/I_{ν+1}(x), which is even in x. */
export function besselIRatio(order: number, x: Complex): Complex {
  if (x.size > Math.max(40, (order + 1) ** 2)) {
    const right = x.re < 0 ? x.times(-1) : x;
    return right.times(scaledI(order, right)).over(scaledI(order + 1, right));
  }
  // The recurrence 10.29.1 is stable downwards, and forgets its start once the order is well above |x|.
  const square = x.times(x);
  const start = Math.ceil(x.size + 6 * Math.cbrt(x.size)) + 14;
  let ratio = new Complex(2 * (order + start + 1));
  for (let j = start; j >= 1; j--) ratio = square.over(ratio).plus(2 * (order + j));
  return ratio;
}

/** √(2πx) e^(−x) I_ν(x) for large x (10.40.5). The second exponential matters beside the imaginary axis. */
function scaledI(order: number, x: Complex): Complex {
  let term = new Complex(1);
  let [growing, decaying] = [term, term];
  for (let k = 1; k < 40 && term.size > 1e-17; k++) {
    term = term.times((4 * order ** 2 - (2 * k - 1) ** 2) / (8 * k)).over(x);
    growing = k % 2 ? growing.minus(term) : growing.plus(term);
    decaying = decaying.plus(term);
  }
  const phase = Complex.polar(1, (x.im < 0 ? -1 : 1) * Math.PI * (order + 0.5));
  return growing.plus(x.times(-2).exp().times(phase).times(decaying));
}

/** x K_ν(x)/K_{ν−1}(x), for ν > 1 and |arg x| up to a little over 90°. The recurrence is stable upwards. */
export function besselKRatio(order: number, x: Complex): Complex {
  if (x.size === 0) return new Complex(2 * (order - 1));
  const isWhole = Number.isInteger(order);
  const square = x.times(x);
  let ratio = isWhole ? (x.size < 2 ? firstRatioBySeries(x) : firstRatioByFraction(x)) : x;
  for (let j = isWhole ? 1 : 0.5; j < order; j++) ratio = square.over(ratio).plus(2 * j);
  return ratio;
}

/** x K₁/K₀ = −x K₀′/K₀, from the series 10.31.2. */
function firstRatioBySeries(x: Complex): Complex {
  const quarterSquare = x.times(x).over(4);
  let factor = new Complex(-Math.log(x.size / 2) - EULER, -Math.atan2(x.im, x.re));
  let term = new Complex(1);
  let [value, slope] = [factor, term];
  for (let k = 1; k <= 13; k++) {
    term = term.times(quarterSquare).over(k * k);
    factor = factor.plus(1 / k);
    value = value.plus(term.times(factor));
    slope = slope.plus(term.times(factor.times(-2 * k).plus(1)));
  }
  return slope.over(value);
}

/** x K₁/K₀ by Temme's continued fraction. */
function firstRatioByFraction(x: Complex): Complex {
  let tail = new Complex(0);
  for (let j = Math.ceil(12 + 160 / x.size); j >= 1; j--) {
    const denominator = x.plus(j).times(2);
    tail = denominator.minus(tail.times((j + 0.5) ** 2)).inverse();
  }
  return x.plus(0.5).minus(tail.over(4));
}
