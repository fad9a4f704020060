/** The `reduced` model: the transport equations on finer and finer meshes, extrapolated to their limit. */
import { clamp, largest } from "../../core/numerics/arrays.ts";
import { meshLimit } from "../../core/numerics/extrapolation.ts";
import { refine } from "../../core/refine.ts";
import type { Work } from "../../core/work.ts";
import { type ColumnAnswer, type ColumnModel, columnAnswer, effluentScale, SERIES, type Series } from "./answer.ts";
import { type Column, peclet } from "./column.ts";
import { type Run, runSchedule } from "./run.ts";

const CELLS = { fewest: 16, mostAtFirst: 100, most: 3200 };
/** Coarser answers are too rough for their differences to measure their error. */
const LOOSEST = 0.01;
const FINEST_STEP_TOLERANCE = 1e-9;
/** Upwind differences smear a front at order one half, for which the error is 1/(√2 − 1) times the last change. */
const UPWIND_FACTOR = 2.5;

/** The fewest cells on which central differences hold in every stage. */
const cellsNeeded = (column: Column): number =>
  largest(column.stages.map(({ velocity }) => (velocity > 0 ? peclet(column, velocity) / 2 : 0)));

/** The best estimate from two runs. Only central differences have an error that can be extrapolated away. */
function limitOf(column: Column, fine: Run, coarse: Run): Series {
  const series = { ...fine.reported };
  if (coarse.size < cellsNeeded(column)) return series;
  for (const name of SERIES)
    series[name] = meshLimit(fine.reported[name], coarse.reported[name]).map((value) => Math.max(0, value));
  return series;
}

/** The largest difference in either effluent, or in the oil that is left, each over its own scale. */
function gapBetween(column: Column, first: Series, second: Series, { curve }: Run): number {
  const gap = (name: keyof Series, scale: number): number =>
    largest(first[name].map((value, i) => Math.abs(value - second[name][i]))) / scale;
  return Math.max(
    gap("effluentOil", effluentScale(first.effluentOil, largest(curve.effluentOil))),
    gap("effluentSurfactant", largest(column.stages.map(({ concentration }) => concentration)) || 1),
    gap("meanSaturation", column.saturation),
  );
}

function* transport(column: Column, wanted: number): Work<ColumnAnswer> {
  const tolerance = Math.min(wanted, LOOSEST);
  const needed = cellsNeeded(column);
  const coarsest = clamp(Math.ceil(needed), CELLS.fewest, CELLS.mostAtFirst);
  const sizes = [1, 2, 4, 8, 16, 32, 64].map((factor) => factor * coarsest).filter((size) => size <= CELLS.most);
  // Each mesh takes shorter steps too, so that comparing meshes also shows the error in time. In a dying tail that is
  // many times the error of a step, and the change between meshes exceeds it only if it falls by more than half.
  const stepTolerance = (size: number): number =>
    Math.max(FINEST_STEP_TOLERANCE, (tolerance / 4) * (coarsest / size) ** 1.5);
  let latest: Run[] = [];
  const errorOf = (runs: Run[]): number | undefined => {
    latest = runs;
    if (runs.length < 3) return undefined;
    const [fine, middle, coarse] = runs;
    const change = gapBetween(column, limitOf(column, fine, middle), limitOf(column, middle, coarse), fine);
    // Until the mesh is finer than the dispersion, the smearing that is left may be all that it shows.
    return (middle.size < needed ? UPWIND_FACTOR : 1) * change + 4 * stepTolerance(fine.size);
  };
  // The longest step shrinks as the others do, or it could hold one error in time on every mesh.
  const runAt = (size: number): Work<Run> =>
    runSchedule(column, size, stepTolerance(size), Math.sqrt((4 * coarsest) / size));
  const { numerical } = yield* refine(sizes, runAt, errorOf, wanted);
  const [fine, coarse] = latest;
  const { curve, profiles, removalTime, oilBalance, surfactantBalance } = fine;
  const basis = `the change between successive meshes, the finest of ${fine.size} cells`;
  return columnAnswer(
    column,
    limitOf(column, fine, coarse),
    { removalTime, oilBalance, surfactantBalance },
    { validity: [], error: { relative: numerical, numerical, basis } },
    () => ({ curve, profiles }),
  );
}

export const reduced: ColumnModel = { name: "reduced", misfit: () => undefined, solve: transport };
