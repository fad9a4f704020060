import fc from "fast-check";
import { expect, test } from "vitest";
import { SolveError } from "../../core/errors.ts";
import { largest, tabulate } from "../../core/numerics/arrays.ts";
import { CyclicBlocks } from "../../core/numerics/cyclic-blocks.ts";
import { integrate } from "../../core/numerics/quadrature.ts";
import { seededRandom } from "../../core/numerics/random.ts";
import { findRoot } from "../../core/numerics/roots.ts";
import { SparseMatrix } from "../../core/numerics/sparse/matrix.ts";
import { finish } from "../../core/work.ts";

const worstGap = (a, b) => largest(a.map((value, k) => Math.abs(value - b[k])));

test("a root is found to round-off, in few steps if the function is smooth", () => {
  let calls = 0;
  expect(findRoot((x) => ++calls && Math.cos(x) - x, 0, 1)).toBeWithin(1e-15, 0.7390851332151607);
  expect(calls).toBeLessThan(12);
  expect(findRoot((x) => Math.cbrt(x - 1e-9), -5, 1e6)).toBeWithin(1e-12, 1e-9);
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow(SolveError);
  expect(() => findRoot(() => Number.NaN, -1, 1)).toThrow(SolveError);
});

test("quadrature keeps its accuracy at a singular end", () => {
  expect(integrate((x) => x ** (-1 / 3), 8)).toBeWithin(1e-12, 6);
});

test("a cyclic block system returns the solution that made its right-hand side", () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 12 }), fc.integer({ min: 1, max: 6 }), fc.nat(), (count, size, seed) => {
      const random = seededRandom(seed);
      const exact = tabulate(count * size, () => random.uniform(-1, 1));
      const system = new CyclicBlocks(count, size);
      for (let entry = 0; entry < count * size * 3 * size; entry++) {
        const [column, shift] = [entry % size, (Math.floor(entry / size) % 3) - 1];
        const [row, block] = [Math.floor(entry / (3 * size)) % size, Math.floor(entry / (3 * size * size))];
        const value = random.uniform(-1, 1) + (shift === 0 && row === column ? 4 * size : 0);
        system.add(block, row, shift, column, value);
        system.addRight(block, row, value * exact[((block + shift + count) % count) * size + column]);
      }
      expect(worstGap(system.solve(), exact)).toBeLessThan(1e-13);
    }),
  );
});

test("the sparse factorisation solves periodic grids with fixed unknowns, a dense row and zeros on the diagonal", () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 30 }), fc.integer({ min: 2, max: 20 }), fc.nat(), (columns, rows, seed) => {
      const random = seededRandom(seed);
      // Two unknowns at each point, each of whose equations leans on the other, so that rows must be exchanged.
      const size = 2 * columns * rows;
      const places = [
        Int32Array.from({ length: size }, (_, k) => 2 * ((k >> 1) % columns)),
        Int32Array.from({ length: size }, (_, k) => 2 * Math.floor((k >> 1) / columns)),
      ];
      const isFixed = new Uint8Array(size).fill(1, 2, 4);
      const exact = tabulate(size, (k) => (isFixed[k] ? 0 : random.uniform(-1, 1)));
      const matrix = new SparseMatrix({ places, isFixed, global: [0, 1] });
      const right = new Float64Array(size);
      const add = (row, column, value) => {
        matrix.add(row, column, value);
        right[row] += value * exact[column];
      };
      for (let k = 0; k < size; k++) {
        const [i, j] = [places[0][k] / 2, places[1][k] / 2];
        add(k, k ^ 1, 12);
        add(0, k, 1e-3);
        for (const [di, dj] of [
          [1, 0],
          [-1, 0],
          [0, 1],
          [0, -1],
        ].filter(([, up]) => j + up >= 0 && j + up < rows)) {
          for (const field of [0, 1])
            add(k, 2 * ((j + dj) * columns + ((i + di + columns) % columns)) + field, random.uniform(-1, 1));
        }
      }
      finish(matrix.factorise(""));
      matrix.solve(right);
      expect(worstGap(right, exact)).toBeLessThan(1e-12);
    }),
    { numRuns: 30 },
  );
});
