/** The winner of a search, solved again by the full solver. */
import { SolveError } from "../../../core/errors.ts";
import type { RunOptions } from "../../drive.ts";
import { type Solved, solve } from "../../ladder.ts";
import { oneLine } from "../evaluate.ts";
import { type Column, numberAt, outputAt } from "../outputs.ts";

export interface Confirmation {
  /**
   * `confirmed`: each output of the goal is within the case's tolerance of the full solver's, allowing for that solver's
   * own error. `inconclusive`: the full solver failed or is itself not trusted. `unavailable`: none fits the case.
   */
  verdict: "confirmed" | "contradicted" | "inconclusive" | "unavailable" | "skipped";
  /** The full solver's values, in the order of the result's `outputs`; empty if it gave no answer. */
  outputs: (number | null)[];
  /** The largest difference from those, as a share of them. */
  gap: number | null;
  /** The relative error that the full solver states for the headline output. */
  error: number | null;
  /** Why it is inconclusive or unavailable. */
  reason: string;
}

const TIME_LIMIT = 120;
const RESOLUTION = 0.01;

export const noConfirmation = (verdict: Confirmation["verdict"], reason = ""): Confirmation => ({
  verdict,
  outputs: [],
  gap: null,
  error: null,
  reason,
});

/** `zeros` are outputs that the winner holds at zero, where any other answer would be wholly wrong, however near. */
export async function confirm(
  winner: Solved,
  columns: readonly Column[],
  options: RunOptions,
  zeros: readonly string[] = [],
): Promise<Confirmation> {
  const { problem, checked, setup, result } = winner;
  const solver = problem.models.find(({ name }) => name === "full");
  const misfit = solver ? solver.misfit(setup.input) : `${problem.name} has no full solver`;
  if (misfit) return noConfirmation("unavailable", misfit);
  if (result.model === "full") return noConfirmation("skipped", "the search itself used the full solver");
  if (zeros.length > 0)
    return noConfirmation(
      "unavailable",
      `${zeros[0]} is zero here, so it has no relative error to test; check a design on each side`,
    );
  const settings = {
    model: "full",
    tolerance: Math.min(checked.tolerance, RESOLUTION),
    options: { ...checked.options, timeLimit: checked.options.timeLimit ?? TIME_LIMIT },
  };
  let full: Solved["result"];
  try {
    const { signal, onProgress } = options;
    full = (await solve({ ...winner, checked: { ...checked, ...settings } }, { signal, onProgress })).result;
  } catch (failure) {
    if (failure instanceof SolveError) return noConfirmation("inconclusive", oneLine(failure.message));
    throw failure;
  }
  const lacking = columns.find(({ path }) => outputAt(full.outputs, path) === undefined);
  if (lacking) return noConfirmation("unavailable", `the full solver does not give ${lacking.path}`);
  const outputs = columns.map(({ path }) => numberAt(full.outputs, path));
  const gaps = columns.map(({ path }, index) => {
    const [fast, exact] = [numberAt(result.outputs, path), outputs[index]];
    // An event that happens in only one of the two is wholly wrong.
    return fast === exact ? 0 : fast === null || !exact ? 1 : Math.abs(fast / exact - 1);
  });
  const found = { outputs, gap: Math.max(...gaps), error: full.error.relative };
  const isSound = full.validity.every(({ holds }) => holds) && full.error.relative <= Math.max(checked.tolerance, 0.05);
  if (!isSound) return { verdict: "inconclusive", ...found, reason: oneLine(full.warnings.join(" ")) };
  return { verdict: found.gap <= checked.tolerance + found.error ? "confirmed" : "contradicted", ...found, reason: "" };
}
