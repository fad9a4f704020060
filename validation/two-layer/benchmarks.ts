/** The evidence for the stability of two layers. */
import type { Benchmark } from "../benchmark.ts";
import reference from "../reference/two-layer.json" with { type: "json" };
import { benchmarksOf } from "../wave/listed-cases.ts";

const CRITICAL = { reynolds: 5772.22, wavenumber: 1.02056 };

const onset: Benchmark = {
  name: "two-layer: the onset of instability in plane Poiseuille flow",
  source: "Orszag (1971), J. Fluid Mech. 50, 689, as quoted in secondary sources",
  isQuick: false,
  async run({ predict }) {
    const peakAt = async (reynolds: number): Promise<{ growthRate: number; wavenumber: number }> => {
      const fluid = { density: 1, viscosity: 1 / reynolds };
      const { outputs } = await predict({
        problem: "two-layer",
        model: "reduced",
        tolerance: 1e-5,
        channel: { height: 2, interfaceHeight: 1, pressureGradient: 2 / reynolds },
        bottom: fluid,
        top: fluid,
        tension: 0,
        wavenumbers: { from: 0.9, to: 1.15 },
      });
      return outputs as { growthRate: number; wavenumber: number };
    };
    const [low, high] = [5770, 5775];
    const [below, above] = [await peakAt(low), await peakAt(high)];
    const share = below.growthRate / (below.growthRate - above.growthRate);
    const reynolds = low + share * (high - low);
    const wavenumber = below.wavenumber + share * (above.wavenumber - below.wavenumber);
    return {
      findings: [
        {
          quantity: "Reynolds number",
          ours: reynolds,
          reference: CRITICAL.reynolds,
          tolerance: 2e-6,
          provenance: "published",
        },
        {
          quantity: "wavenumber",
          ours: wavenumber,
          reference: CRITICAL.wavenumber,
          tolerance: 5e-4,
          provenance: "published",
        },
      ],
    };
  },
};

export const benchmarks: Benchmark[] = [...benchmarksOf("two-layer", reference.cases), onset];
