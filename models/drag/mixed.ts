/** The `mixed` model: one dimension, for a channel whose cross-section is well mixed. */
import { type DragAnswer, type DragModel, dragAnswer, solidAnswer } from "./answer.ts";
import type { Cell } from "./cell/cell.ts";
import { cellDetail } from "./cell/detail.ts";
import { solveCell } from "./cell/solve.ts";
import { type Channel, cellOf, isSolid } from "./channel.ts";
import { CALIBRATED, calibratedRange, combineErrors, mixedError } from "./error/estimate.ts";
import { stokesSavings } from "./outputs.ts";
import { regimeOf } from "./regime.ts";
import { linearConditions, longWaveConditions, mixingConditions } from "./validity.ts";

const UNCALIBRATED =
  "grooves of finite width have no full solver, so trust rests on the validity conditions alone; the figure is a guide, carried over from transverse ridges";

/** The resistance between the wall and the mean of a developed Poiseuille layer is 17/35 of H/D. */
function cellWithOptions(channel: Channel): Cell {
  const cell = cellOf(channel);
  const { exchange, wallLayer } = channel.options;
  const nu = exchange === "strong" ? Infinity : exchange === "weak" ? 0 : cell.nu;
  return { ...cell, nu: wallLayer ? 1 / (1 / nu + 17 / (70 * channel.alpha)) : nu };
}

export function solveMixed(channel: Channel, tolerance: number): DragAnswer {
  if (isSolid(channel)) return solidAnswer(channel);
  const cell = cellWithOptions(channel);
  const solution = solveCell(cell, tolerance / 5);
  const numerical = solution.numericalError;
  const basis = channel.grooves ? UNCALIBRATED : `mesh refinement, and ${CALIBRATED}`;
  return dragAnswer(
    channel,
    stokesSavings(channel, solution.retained),
    { relative: combineErrors(mixedError(channel, solution.retained), numerical), numerical, basis },
    [
      ...longWaveConditions(channel),
      ...mixingConditions(channel, regimeOf(channel, solution.retained)),
      ...linearConditions(channel, solution.peak),
      ...calibratedRange(channel),
    ],
    () => cellDetail(channel, cell, solution),
  );
}

export const mixed: DragModel = { name: "mixed", misfit: () => undefined, solve: solveMixed };
