/** The cycles of a film, and the loop of tension against area in the last. */
import { largest, linspace, sum } from "../../../core/numerics/arrays.ts";
import type { AdsorptionAnswer, AdsorptionOutputs, History } from "../answer.ts";
import { areaAt, cycleFrom, type Film, filmTension } from "./cycle.ts";

/** The loop has corners, so its area and extremes converge at second order: to about 1e-7 with these. */
const LOOP_POINTS = 8192;
const ROUND_OFF = 1e-10;

export function filmAnswer(film: Film): AdsorptionAnswer {
  const { cycles, period, monolayer, times, loading } = film;
  const starts = [film.initial];
  for (let cycle = 0; cycle < cycles; cycle++) starts.push(cycleFrom(film, starts[cycle])(1));
  const coverageAt = (time: number): number => {
    const cycle = Math.min(cycles - 1, Math.floor(time / period));
    return cycleFrom(film, starts[cycle])(time / period - cycle);
  };
  const historyAt = (at: readonly number[]): History => ({
    times: at,
    surface: at.map((time) => monolayer * coverageAt(time)),
    subsurface: at.map(() => film.concentration),
  });

  const phases = linspace(0, 1, LOOP_POINTS + 1);
  const loop = phases.map(cycleFrom(film, starts[cycles - 1]));
  const tensions = loop.map((coverage) => filmTension(film, coverage));
  const areas = phases.map((phase) => areaAt(film, phase));
  const coverage = times.map(coverageAt);
  const equilibrium = loading / (1 + loading);
  const outputs: AdsorptionOutputs = {
    times,
    surfaceConcentration: coverage.map((value) => monolayer * value),
    tension: coverage.map((value) => filmTension(film, value)),
    coverage,
    area: times.map((time) => areaAt(film, time / period)),
    equilibriumSurfaceConcentration: monolayer * equilibrium,
    equilibriumTension: filmTension(film, equilibrium),
    highestTension: largest(tensions),
    lowestTension: Math.max(film.tensions[2], filmTension(film, largest(loop))),
    loopWork: sum(areas.slice(1).map((area, i) => ((area - areas[i]) * (tensions[i] + tensions[i + 1])) / 2)),
    drift: (starts[cycles] - starts[cycles - 1]) / (Math.max(starts[cycles], starts[cycles - 1]) || 1),
  };
  return {
    outputs,
    error: { relative: ROUND_OFF, numerical: ROUND_OFF, basis: "round-off: the film's law is solved in closed form" },
    validity: [],
    ...regimeOf(film, largest(loop)),
    detail: () => ({
      reported: historyAt(times),
      curve: historyAt(linspace((cycles - 1) * period, cycles * period, 401)),
    }),
  };
}

function regimeOf({ collapse }: Film, fullest: number): { regime: string; explanation: string } {
  if (fullest >= collapse * (1 - ROUND_OFF))
    return { regime: "collapsing", explanation: "Compression squeezes surfactant out, at the lowest tension." };
  if (fullest >= 1)
    return { regime: "saturating", explanation: "Compression makes the film insoluble, but does not collapse it." };
  return { regime: "soluble", explanation: "The film exchanges with the liquid all through the cycle." };
}
