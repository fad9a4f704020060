/** The evidence for the oscillating drop. */
import type { Benchmark, Finding } from "../benchmark.ts";
import reference from "../reference/drop-oscillation.json" with { type: "json" };
import { benchmarksOf } from "../wave/listed-cases.ts";

const HEPTANE = {
  problem: "drop-oscillation",
  model: "reduced",
  radius: 1,
  inside: { density: 0.68, viscosity: 0.4 / 168 },
  outside: { density: 1, viscosity: 1 / 168 },
  tension: 1,
};

const dampingRatios: Benchmark = {
  name: "drop-oscillation: heptane in water, the ratios of the paper",
  source: "Piedfert et al. (2018), Phys. Rev. Fluids 3, 103605, section V A, which gives them only roughly",
  isQuick: true,
  async run({ predict }) {
    const damping = async (elasticity: number): Promise<number> =>
      (await predict({ ...HEPTANE, surfactant: { elasticity } })).outputs.dampingRate as number;
    const ratio = async (elasticity: number, published: number): Promise<Finding> => ({
      quantity: `damping over the clean drop's, at E = ${elasticity}`,
      ours: (await damping(elasticity)) / (await damping(0)),
      reference: published,
      tolerance: 0.08,
      provenance: "published",
    });
    return { findings: [await ratio(0.1, 2.5), await ratio(1, 1.5)] };
  },
};

export const benchmarks: Benchmark[] = [...benchmarksOf("drop-oscillation", reference.cases), dampingRatios];
