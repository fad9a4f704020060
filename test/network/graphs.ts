import fc from "fast-check";
import { predict } from "../../src/index.ts";
import { logUniform, uniform } from "../helpers.ts";

export const run = (given) => predict({ problem: "network", model: "reduced", ...given });

export const areaOf = ({ width, length }) => width * length;
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** A random tree with a release on its first edge, and further edges that make loops, parallel pairs and self-loops. */
export const loopyGraphs = fc
  .record({
    sections: fc.array(
      fc.record({
        length: logUniform(0.1, 3),
        width: logUniform(0.1, 10),
        mobility: logUniform(0.1, 10),
        start: fc.nat(1000),
        end: fc.nat(1000),
      }),
      { minLength: 5, maxLength: 12 },
    ),
    loops: fc.integer({ min: 1, max: 3 }),
    endogenous: uniform(0.05, 0.8),
  })
  .map(({ sections, loops, endogenous }) => {
    const nodes = sections.length - loops + 1;
    return sections.map(({ start, end, ...section }, k) => ({
      ...section,
      from: `n${start % Math.min(k + 1, nodes)}`,
      to: `n${k + 1 < nodes ? k + 1 : end % nodes}`,
      concentration: k === 0 ? 1 : endogenous,
      exogenous: k === 0,
    }));
  });
