/** The tanh-sinh rule (Takahasi & Mori 1974), which keeps its accuracy when the integrand is singular at an end. */

const STEP = 1 / 10;
const REACH = 36;

/** The integral of f from 0 to `length`. Points near 0 keep their full relative precision. */
export function integrate(f: (x: number) => number, length: number): number {
  let total = 0;
  for (let k = -REACH; k <= REACH; k++) {
    const u = (Math.PI / 2) * Math.sinh(k * STEP);
    total += (f(length / (1 + Math.exp(-2 * u))) * Math.cosh(k * STEP)) / Math.cosh(u) ** 2;
  }
  return (Math.PI / 4) * STEP * length * total;
}
