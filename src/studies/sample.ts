/** Points that fill the unit cube evenly. */
import { seededRandom } from "../../core/numerics/random.ts";

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];
export const MOST_DIMENSIONS = PRIMES.length;

/**
 * Halton's sequence, with each digit permuted at random. Unscrambled, the axes of neighbouring large primes rise
 * together, and one input would be credited with another's effect.
 */
export function spaceFilling(count: number, dimensions: number, seed: number): number[][] {
  const random = seededRandom(seed);
  const permutation = (base: number): number[] =>
    Array.from({ length: base }, (_, digit) => ({ digit, order: random.uniform() }))
      .sort((a, b) => a.order - b.order)
      .map(({ digit }) => digit);
  const axes = PRIMES.slice(0, dimensions).map((base) => ({
    base,
    places: Array.from({ length: Math.ceil(30 / Math.log2(base)) }, () => permutation(base)),
  }));
  return Array.from({ length: count }, (_, index) =>
    axes.map(({ base, places }) =>
      places.reduce(
        (share, digits, place) => share + digits[Math.floor(index / base ** place) % base] / base ** (place + 1),
        0,
      ),
    ),
  );
}

/** Every corner of the cube or, where they are too many, the two at which all the inputs are at the same end. */
export function corners(dimensions: number): number[][] {
  const cornerOf = (bits: number): number[] => Array.from({ length: dimensions }, (_, axis) => (bits >> axis) & 1);
  const count = 2 ** dimensions;
  return dimensions > 4
    ? [cornerOf(0), cornerOf(count - 1)]
    : Array.from({ length: count }, (_, bits) => cornerOf(bits));
}
