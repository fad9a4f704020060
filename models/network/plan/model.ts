/** The `plan` model: a maze seen from above, with the true shape of its bends, junctions and rooms. */

import { badValue } from "../../../core/errors.ts";
import { refine } from "../../../core/refine.ts";
import { finish, type Work } from "../../../core/work.ts";
import { NEEDS_TIMES, type NetworkAnswer, type NetworkModel, networkAnswer } from "../answer.ts";
import { planFigure } from "../figures/plan.ts";
import { arrivalGap } from "../history.ts";
import type { Network } from "../network.ts";
import { errorFromGap } from "../reduced.ts";
import { lubricationConditions, modellingError, neglectedIn, rangeOf } from "../validity.ts";
import { type PlanRun, runPlan } from "./run.ts";

const MOST_PIXELS = 80_000;
const SIDES = [2, 4, 8, 16, 32];
/** Re-entrant corners limit the convergence. */
const ORDER = 4 / 3;

function misfit(network: Network): string | undefined {
  if (!network.cells) return "it needs a maze whose corridors fill their cells";
  if (network.graph.nodeIds.length * SIDES[1] ** 2 > MOST_PIXELS)
    return `it takes mazes of at most ${MOST_PIXELS / SIDES[1] ** 2} cells`;
  if (rangeOf(network).least === 0) return "its tracers need an endogenous level above zero";
  return network.times.length === 0 ? NEEDS_TIMES : undefined;
}

function* solvePlan(network: Network, tolerance: number): Work<NetworkAnswer> {
  const { times, segmentsPerEdge: fixed, graph } = network;
  const fits = (side: number): boolean => graph.nodeIds.length * side ** 2 <= MOST_PIXELS;
  if (fixed && !fits(fixed))
    throw badValue(
      "options.segmentsPerEdge",
      fixed,
      `that is over the plan model's limit of ${MOST_PIXELS} pixels; lower it`,
    );
  const sides = fixed ? [fixed === 1 ? 2 : Math.floor(fixed / 2), fixed] : SIDES.filter(fits);
  const errorOf = ([fine, coarse]: PlanRun[]): number | undefined =>
    coarse && errorFromGap(network, arrivalGap(coarse.history, fine.history, network), ORDER);
  const { run, numerical } = yield* refine(
    sides,
    (side) => runPlan(network, side, times),
    errorOf,
    fixed ? Infinity : 0.9 * tolerance,
  );

  const neglected = { ...neglectedIn(network, run.history), corners: 0, headStart: 0 };
  return networkAnswer(
    network,
    {
      run: {
        history: run.history,
        replay: (at, parts) => finish(runPlan(network, Math.min(4, run.pixels.side), at, parts)).history,
      },
      plan: () => planFigure(network, run),
    },
    {
      numerical,
      modelling: modellingError(network, neglected),
      basis: `refinement to ${run.pixels.side} pixels a cell, and scaling estimates of depth and inertia; the whole surface has the mobility of a corridor`,
    },
    lubricationConditions(network, neglected),
  );
}

export const plan: NetworkModel = { name: "plan", misfit, solve: solvePlan };
