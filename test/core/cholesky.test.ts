import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../core/numerics/random.ts";
import { Cholesky } from "../../core/numerics/sparse/cholesky.ts";
import { plainKernel, simdKernel } from "../../core/numerics/sparse/tiles.ts";
import { solveRing } from "../../core/numerics/tridiagonal.ts";

/** A diagonally dominant matrix with a wide stencil on a ring of columns, and one unknown that touches the top row. */
function system(nx, ny, seed) {
  const { uniform } = seededRandom(seed);
  const size = nx * ny + 1;
  const entries = [[size - 1, size - 1, nx + 1]];
  for (let k = 0; k < nx * ny; k++) {
    const [i, j] = [k % nx, Math.floor(k / nx)];
    entries.push([k, k, 10], [k, j * nx + ((i + 1) % nx), -uniform()], [j * nx + ((i + 2) % nx), k, uniform()]);
    entries.push(j + 1 < ny ? [k, k + nx, -uniform()] : [k, size - 1, uniform()]);
    if (j + 2 < ny) entries.push([k + 2 * nx, k, uniform()]);
  }
  const places = [(k) => k % nx, (k) => Math.floor(k / nx)].map((f) =>
    Int32Array.from({ length: size }, (_, k) => f(k)),
  );
  const [rows, columns] = [0, 1].map((part) => Int32Array.from(entries, (entry) => entry[part]));
  return { pattern: { rows, columns, places, global: [size - 1] }, values: entries.map((entry) => entry[2]), size };
}

function solved(cholesky, values, size) {
  cholesky.values.set(values);
  cholesky.factorise();
  const x = new Float64Array(size).fill(1);
  cholesky.solve(x);
  return x;
}

test("both kernels solve any such system to round-off, and agree to the last bit", () => {
  expect(simdKernel(8)).toBeDefined();
  fc.assert(
    fc.property(fc.integer({ min: 5, max: 40 }), fc.integer({ min: 1, max: 30 }), fc.nat(), (nx, ny, seed) => {
      const { pattern, values, size } = system(nx, ny, seed);
      const x = solved(new Cholesky(pattern, simdKernel), values, size);
      const product = new Float64Array(size);
      for (const [k, value] of values.entries()) {
        const [row, column] = [pattern.rows[k], pattern.columns[k]];
        product[row] += value * x[column];
        if (row !== column) product[column] += value * x[row];
      }
      expect(Math.max(...product.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-13);
      expect(solved(new Cholesky(pattern, plainKernel), values, size).every((value, k) => value === x[k])).toBe(true);
    }),
    { numRuns: 12 },
  );
});

test("factorising only what changed gives just what a fresh factorisation does", () => {
  const { pattern, values, size } = system(48, 40, 1);
  const reused = new Cholesky(pattern);
  const first = solved(reused, values, size);
  for (const entry of [7, 4000, values.length - 1]) {
    values[entry] *= 0.5;
    const [again, fresh] = [solved(reused, values, size), solved(new Cholesky(pattern), values, size)];
    expect(again.every((value, k) => value === fresh[k])).toBe(true);
    expect(again.some((value, k) => value !== first[k])).toBe(true);
  }
});

test("a cosine on a ring is damped by its eigenvalue", () => {
  const wave = Float64Array.from({ length: 12 }, (_, k) => Math.cos((Math.PI * k) / 3 + 1));
  const result = solveRing(new Float64Array(12).fill(2), new Float64Array(12).fill(5), wave);
  for (const [k, value] of result.entries()) expect(value).toBeWithin(1e-13, wave[k] / 7);
});
