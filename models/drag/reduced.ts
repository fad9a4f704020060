/** The `reduced` model: stream tubes, for any Péclet number. */
import { type DragAnswer, type DragModel, dragAnswer, misfitOfPlaneModel, solidAnswer } from "./answer.ts";
import { type Channel, isSolid } from "./channel.ts";
import type { DragDetail } from "./detail.ts";
import { CALIBRATED, calibratedRange, combineErrors, errorBeside, reducedError } from "./error/estimate.ts";
import { mobilityFactor } from "./mobility.ts";
import { stokesSavings } from "./outputs.ts";
import { tubeDetail } from "./tubes/detail.ts";
import { solveTubes, type TubeSolution, tubesOf } from "./tubes/solve.ts";
import { linearConditions, longWaveConditions } from "./validity.ts";

/** The outputs are extrapolated and the profiles are not, so pictures need a finer mesh. */
const PICTURE_COLUMNS = 128;

export function solveReduced(channel: Channel, tolerance: number): DragAnswer {
  if (isSolid(channel)) return solidAnswer(channel);
  return channel.options.edgeCorrection === false && channel.epsilon > 0
    ? solveUncorrected(channel, tolerance)
    : solveCorrected(channel, tolerance);
}

function solveCorrected(channel: Channel, tolerance: number): DragAnswer {
  const mobility = mobilityFactor(channel);
  // Half the tolerance is enough, unless the numerical error is all that keeps the total above it.
  const solution = solveTubes(tubesOf(channel, mobility), (level) => {
    if (level.numericalError > tolerance / 2) return false;
    if (level.numericalError < tolerance / 20) return true;
    const modelling = reducedError(channel, level);
    return modelling > tolerance || combineErrors(modelling, level.numericalError) <= tolerance;
  });
  const numerical = solution.numericalError;
  const basis =
    channel.epsilon === 0
      ? "mesh refinement; the model is exact in the limit epsilon = 0"
      : `mesh refinement, and ${CALIBRATED}`;
  return dragAnswer(
    channel,
    stokesSavings(channel, solution.retained, mobility),
    { relative: combineErrors(reducedError(channel, solution), numerical), numerical, basis },
    [...linearConditions(channel, solution.peak), ...calibratedRange(channel)],
    () => detailOf(solution),
  );
}

/** The paper's own model, with χ = 1. The corrected one is its yardstick. */
function solveUncorrected(channel: Channel, tolerance: number): DragAnswer {
  const solution = solveTubes(tubesOf(channel, 1), ({ numericalError }) => numericalError <= tolerance / 2);
  const corrected = solveCorrected(channel, Math.max(tolerance, 0.01));
  const savings = stokesSavings(channel, solution.retained);
  const numerical = solution.numericalError;
  const basis = `the distance from the model with its edge correction, plus that model's error (${corrected.error.basis})`;
  return dragAnswer(
    channel,
    savings,
    { relative: Math.max(numerical, errorBeside(savings.saving, corrected)), numerical, basis },
    [...longWaveConditions(channel), ...corrected.validity],
    () => detailOf(solution),
  );
}

function detailOf(solution: TubeSolution): DragDetail {
  const isFine = ({ level }: TubeSolution): boolean => level.mesh.plastron >= PICTURE_COLUMNS;
  return tubeDetail(isFine(solution) ? solution : solveTubes(solution.tubes, isFine));
}

export const reduced: DragModel = { name: "reduced", misfit: misfitOfPlaneModel, solve: solveReduced };
