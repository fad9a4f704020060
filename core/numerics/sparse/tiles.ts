/**
 * The dense kernel of the sparse Cholesky factorisation, in WebAssembly where there is any, and else in TypeScript.
 *
 * A front of `size` unknowns, of which the first `pivots` are eliminated, is held in strips of four rows. Each strip
 * lists its columns in turn, so that a 4 × 4 tile is 16 numbers in a row. The pivot columns (the panel) become L, with
 * its diagonal inverted. The lower triangle of the other columns (the rest) becomes the Schur complement.
 */
import { TILES_WASM } from "./tiles-wasm.ts";

/** Arguments that are places count doubles from the start of `memory`; `places` counts 32-bit integers. */
export interface Kernel {
  memory: ArrayBuffer;
  eliminate(panel: number, rest: number, pivots: number, size: number): void;
  /** Adds the rest of a child, whose `count` unknowns stand at the rising `places` of this front. */
  inherit(panel: number, rest: number, pivots: number, child: number, places: number, count: number): void;
  /** x ← L⁻¹x and x ← L⁻ᵀx on one front. */
  forward(panel: number, pivots: number, size: number, x: number): void;
  backward(panel: number, pivots: number, size: number, x: number): void;
}

export const inPanel = (row: number, column: number, pivots: number): number =>
  (row & ~3) * pivots + 4 * column + (row & 3);

/** Rows and columns are counted from the first that is not a pivot. */
export const inRest = (row: number, column: number): number =>
  (((row & ~3) * ((row & ~3) + 4)) >> 1) + 4 * column + (row & 3);

interface Engine {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Omit<Kernel, "memory"> };
}

let compiled: object | undefined;

/** Undefined if WebAssembly or its SIMD is missing or forbidden, or if no memory can be reserved for it. */
export function simdKernel(bytes: number): Kernel | undefined {
  try {
    const { Module, Memory, Instance } = (globalThis as unknown as { WebAssembly: Engine }).WebAssembly;
    compiled ??= new Module(Uint8Array.from(atob(TILES_WASM), (character) => character.charCodeAt(0)));
    const memory = new Memory({ initial: Math.ceil(bytes / 65_536) });
    return { ...new Instance(compiled, { env: { memory } }).exports, memory: memory.buffer };
  } catch {
    return undefined;
  }
}

export function plainKernel(bytes: number): Kernel {
  const memory = new ArrayBuffer(bytes);
  const [heap, integers] = [new Float64Array(memory), new Int32Array(memory)];
  return {
    memory,
    eliminate(panel, rest, pivots, size) {
      for (let i = 0; i < size; i += 4) {
        for (let j = 0; j <= i; j += 4) {
          const tile = j < pivots ? panel + inPanel(i, j, pivots) : rest + inRest(i - pivots, j - pivots);
          subtractProduct(heap, tile, panel + i * pivots, panel + j * pivots, Math.min(j, pivots));
          if (j < pivots) divideTile(heap, tile, panel + inPanel(j, j, pivots));
        }
      }
    },
    inherit(panel, rest, pivots, child, places, count) {
      for (let i = 0; i < count; i++) {
        for (let j = 0; j <= i; j++) {
          const row = integers[places + i];
          const column = integers[places + j];
          const target =
            column < pivots ? panel + inPanel(row, column, pivots) : rest + inRest(row - pivots, column - pivots);
          heap[target] += heap[child + inRest(i, j)];
        }
      }
    },
    forward(panel, pivots, size, x) {
      for (let i = 0; i < size; i++) {
        let value = heap[x + i];
        for (let j = 0; j < Math.min(i, pivots); j++) value -= heap[panel + inPanel(i, j, pivots)] * heap[x + j];
        heap[x + i] = i < pivots ? value * heap[panel + inPanel(i, i, pivots)] : value;
      }
    },
    backward(panel, pivots, size, x) {
      for (let i = size - 4; i >= 0; i -= 4) {
        for (let j = Math.min(i + 4, pivots) - 1; j >= 0; j--)
          substitute(heap, panel + inPanel(i, j, pivots), x + i, j - i);
      }
    },
  };
}

/** Takes a column of a strip from its unknown, which stands `offset` after the strip's first. */
function substitute(heap: Float64Array, column: number, x: number, offset: number): void {
  if (offset < 0) {
    const even = heap[column] * heap[x] + heap[column + 2] * heap[x + 2];
    heap[x + offset] -= even + (heap[column + 1] * heap[x + 1] + heap[column + 3] * heap[x + 3]);
    return;
  }
  for (let row = offset + 1; row < 4; row++) heap[x + offset] -= heap[column + row] * heap[x + row];
  heap[x + offset] *= heap[column + offset];
}

/** tile −= left·rightᵀ over `depth` columns of two strips, with eight running sums in registers. */
function subtractProduct(heap: Float64Array, tile: number, left: number, right: number, depth: number): void {
  for (let column = 0; column < 4; column += 2) {
    const at = tile + 4 * column;
    // biome-ignore format: two columns of the tile
    let first0 = heap[at],      first1 = heap[at + 1],  first2 = heap[at + 2],  first3 = heap[at + 3],
        second0 = heap[at + 4], second1 = heap[at + 5], second2 = heap[at + 6], second3 = heap[at + 7];
    for (let a = left, b = right + column; a < left + 4 * depth; a += 4, b += 4) {
      const first = heap[b];
      const second = heap[b + 1];
      first0 -= heap[a] * first;
      second0 -= heap[a] * second;
      first1 -= heap[a + 1] * first;
      second1 -= heap[a + 1] * second;
      first2 -= heap[a + 2] * first;
      second2 -= heap[a + 2] * second;
      first3 -= heap[a + 3] * first;
      second3 -= heap[a + 3] * second;
    }
    heap[at] = first0;
    heap[at + 1] = first1;
    heap[at + 2] = first2;
    heap[at + 3] = first3;
    heap[at + 4] = second0;
    heap[at + 5] = second1;
    heap[at + 6] = second2;
    heap[at + 7] = second3;
  }
}

/** tile ← tile·L⁻ᵀ, where L is the tile on the diagonal above it. If that is the tile itself, this factorises it. */
function divideTile(heap: Float64Array, tile: number, diagonal: number): void {
  for (let column = 0; column < 4; column++) {
    for (let row = tile === diagonal ? column : 0; row < 4; row++) {
      const at = tile + 4 * column + row;
      let value = heap[at];
      for (let k = 0; k < column; k++) value -= heap[tile + 4 * k + row] * heap[diagonal + 4 * k + column];
      heap[at] = at === diagonal + 5 * column ? 1 / Math.sqrt(value) : value * heap[diagonal + 5 * column];
    }
  }
}
