import fc from "fast-check";
import { expect } from "vitest";

fc.configureGlobal({ seed: 20261220 });

// The built-in toBeCloseTo is absolute, and would accept 0 for a slip length.
expect.extend({
  toBeWithin(received, relative, expected) {
    const gap = Math.abs(received - expected) / Math.abs(expected);
    return {
      pass: received === expected || gap <= relative,
      message: () => `${received} differs from ${expected} by ${gap} of it; the limit is ${relative}`,
    };
  },
});
