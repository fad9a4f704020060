/** Seeded pseudo-random numbers, so that a sample can be drawn again. */

export interface Random {
  uniform(low?: number, high?: number): number;
  /** Uniform in the logarithm. */
  logUniform(low: number, high: number): number;
  chance(probability: number): boolean;
  pick<T>(choices: readonly T[]): T;
}

/** A Weyl sequence through the finaliser of MurmurHash3. Different seeds start far apart on it. */
export function seededRandom(seed: number): Random {
  const mix = (bits: number): number => {
    const first = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let counter = mix(seed + 1);
  const uniform = (low = 0, high = 1): number => {
    counter = (counter + 0x9e3779b9) | 0;
    return low + ((high - low) * mix(counter)) / 2 ** 32;
  };
  return {
    uniform,
    logUniform: (low, high) => Math.exp(uniform(Math.log(low), Math.log(high))),
    chance: (probability) => uniform() < probability,
    pick: (choices) => choices[Math.floor(uniform(0, choices.length))],
  };
}
