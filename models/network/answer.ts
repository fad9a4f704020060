/** What every network model does with its runs: refines until they agree, and states the result. */
import { SolveError, TimeUp } from "../../core/errors.ts";
import type { FieldFigure } from "../../core/figure.ts";
import { type Answer, type Condition, type Model, UNBOUNDED } from "../../core/problem.ts";
import type { Work } from "../../core/work.ts";
import type { History, Replay } from "./history.ts";
import type { Network } from "./network.ts";
import { describeSpreading, historyOutputs, type NetworkOutputs } from "./outputs.ts";
import { tensionCondition } from "./validity.ts";

export interface NetworkDetail {
  /** Absent if the case has no times. */
  run?: { history: History; replay: Replay };
  /** The surface seen from above, from the plan model. */
  plan?(): FieldFigure;
}

export type NetworkAnswer = Answer<NetworkDetail> & { outputs: NetworkOutputs };
export type NetworkModel = Model<Network, NetworkDetail>;

export interface Refined<T> {
  run: T;
  level: number;
  numerical: number;
}

/**
 * Runs each level in turn until `errorOf` the runs so far, finest first, is within the tolerance. It returns undefined
 * while it has too few. If the levels or the time run out, the result's error is larger.
 */
export function* refine<T>(
  levels: readonly number[],
  runAt: (level: number) => Work<T>,
  errorOf: (runs: T[]) => number | undefined,
  tolerance: number,
): Work<Refined<T>> {
  let runs: T[] = [];
  let best: Refined<T> | undefined;
  for (const level of levels) {
    try {
      runs = [yield* runAt(level), ...runs.slice(0, 2)];
    } catch (failure) {
      if (failure instanceof TimeUp && runs.length > 0) break;
      if (failure instanceof SolveError && best) break;
      throw failure;
    }
    const numerical = errorOf(runs);
    if (numerical !== undefined) best = { run: runs[0], level, numerical };
    if (best && best.numerical <= tolerance) break;
  }
  if (!best)
    throw new SolveError(
      "The time or the memory ran out before two meshes could be compared: raise options.timeLimit, or use a smaller network.",
    );
  return best;
}

export function networkAnswer(
  network: Network,
  detail: NetworkDetail & { run: object },
  { numerical, modelling, basis }: { numerical: number; modelling: number; basis: string },
  validity: Condition[],
): NetworkAnswer {
  const outputs = historyOutputs(network, detail.run.history);
  const error = { relative: Math.min(UNBOUNDED, numerical + modelling), numerical, basis };
  return {
    outputs,
    error,
    validity: [...validity, ...tensionCondition(network, detail.run.history)],
    detail: () => detail,
    ...describeSpreading(network, detail.run.history, outputs),
  };
}

export const NEEDS_TIMES = "it follows the surfactant in time, and the case has no times";
