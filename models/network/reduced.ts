/** The `reduced` model: the nonlinear equation on the graph, with fronts followed by mass. */

import { badValue } from "../../core/errors.ts";
import { sum } from "../../core/numerics/arrays.ts";
import { refine } from "../../core/refine.ts";
import { finish, type Work } from "../../core/work.ts";
import { NEEDS_TIMES, type NetworkAnswer, type NetworkModel, networkAnswer } from "./answer.ts";
import { type History, historyGap } from "./history.ts";
import type { Network } from "./network.ts";
import { coarsestSegments, type Mesh, meshOf } from "./scheme/mesh.ts";
import { eliminationOf } from "./scheme/ordering.ts";
import { MeshSolver } from "./scheme/solver.ts";
import { spread } from "./spread.ts";
import { lubricationConditions, modellingError, neglectedIn, rangeOf } from "./validity.ts";

const MOST_SEGMENTS = 8_000_000;
const FINEST_LEVEL = 1024;
const NEARLY_CLEAN = 0.005;
/** Meshes with fewer segments than this cost nothing, and can agree by chance. */
const FEWEST_SEGMENTS = 60;

/** A sequence of meshes, each about twice as fine as the one before. */
export interface Meshes {
  levels: number[];
  at(level: number): Mesh;
}

export function meshesOf(network: Network): Meshes {
  const fixed = network.segmentsPerEdge;
  if (fixed !== undefined) {
    if (fixed * network.width.length > MOST_SEGMENTS) {
      throw badValue(
        "options.segmentsPerEdge",
        fixed,
        `with ${network.width.length} edges that is over the limit of ${MOST_SEGMENTS} segments; lower it`,
      );
    }
    // The first is run only to measure the error of the second.
    return { levels: [fixed === 1 ? 2 : Math.floor(fixed / 2), fixed], at: (level) => meshOf(network, () => level) };
  }
  const graded = coarsestSegments(network);
  const coarsest = 2 * sum(graded) > MOST_SEGMENTS ? graded.fill(1) : graded;
  const total = sum(coarsest);
  const levels: number[] = [];
  for (let level = 1; level <= FINEST_LEVEL && level * total <= MOST_SEGMENTS; level *= 2)
    if (level * total >= FEWEST_SEGMENTS) levels.push(level);
  return { levels, at: (level) => meshOf(network, (edge) => level * coarsest[edge]) };
}

/** The error of the last run from its difference to the one before, for a scheme of this order; with half as much again for safety. */
export function errorFromGap(network: Network, gap: number, order: number): number {
  return (1.5 * gap * (network.segmentsPerEdge === 1 ? 2 ** order : 1)) / (2 ** order - 1);
}

export function* solveReduced(network: Network, tolerance: number): Work<NetworkAnswer> {
  const { times, segmentsPerEdge } = network;
  const meshes = meshesOf(network);
  // A front on a clean or nearly clean surface is a kink in Γ, and converges only at first order.
  const { least, most } = rangeOf(network);
  const order = least < NEARLY_CLEAN * most ? 1 : 2;
  let elimination: ReturnType<typeof eliminationOf> | undefined;
  const runAt = (level: number, at = times, parts = 0): Work<History> => {
    const mesh = meshes.at(level);
    elimination ??= eliminationOf(mesh);
    // The error of the steps goes as their tolerance to the power 2/3, and this keeps it below that of the mesh.
    const matched = 0.06 / level ** (1.25 * order);
    const stepTolerance = Math.max(1e-9, segmentsPerEdge ? Math.min(matched, tolerance / 10) : matched);
    return spread(network, { mesh, stepTolerance, solver: new MeshSolver(mesh, elimination) }, at, parts);
  };
  const errorOf = ([fine, coarse]: History[]): number | undefined =>
    coarse && errorFromGap(network, historyGap(coarse, fine, network), order);
  const {
    run: history,
    level,
    numerical,
  } = yield* refine(meshes.levels, runAt, errorOf, segmentsPerEdge ? Infinity : tolerance / 2);

  const neglected = neglectedIn(network, history);
  const replay = (at: readonly number[], parts: number): History =>
    finish(runAt(Math.min(level, 2 * meshes.levels[0]), [...at], parts));
  const basis =
    network.film || network.cells
      ? "mesh refinement, and scaling estimates of depth, inertia and corners at the median arrival"
      : "mesh refinement; the mobilities are taken as exact";
  return networkAnswer(
    network,
    { run: { history, replay } },
    { numerical, modelling: modellingError(network, neglected), basis },
    lubricationConditions(network, neglected),
  );
}

export const reduced: NetworkModel = {
  name: "reduced",
  misfit: ({ times }) => (times.length === 0 ? NEEDS_TIMES : undefined),
  solve: solveReduced,
};
