/** Runs one model to its answer, leaving room for progress, cancellation and a time limit. */
import { SolveError, TimeUp } from "../core/errors.ts";
import type { Answer, Model, Output } from "../core/problem.ts";
import { figures } from "../core/text.ts";
import type { Work } from "../core/work.ts";

export interface Progress {
  /** `climb`: a slow model is about to start, and `message` says why. `step`: what it is doing now. */
  kind: "climb" | "step";
  model: string;
  message: string;
  /** Since the model started. */
  seconds: number;
}

export interface RunOptions {
  /** Where relative paths in the case start from; the working directory unless given. */
  directory?: string;
  /** When it aborts, the promise is rejected with its reason. */
  signal?: AbortSignal;
  /** Called while a slow model runs. Fast models make no calls. */
  onProgress?: (progress: Progress) => void;
}

export interface Drive extends RunOptions {
  tolerance: number;
  /** [s] */
  timeLimit?: number;
  /** Why this model was reached. */
  reason?: string;
}

/** Between turns of the event loop, in which an abort or Ctrl-C can arrive. */
const SLICE_MS = 30;

export async function drive<Input, Detail>(
  model: Model<Input, Detail>,
  input: Input,
  settings: Drive,
): Promise<Answer<Detail>> {
  settings.signal?.throwIfAborted();
  const started = model.solve(input, settings.tolerance);
  const answer = "outputs" in started ? started : await watch(model.name, started, settings);
  const numbers = [answer.outputs, answer.error.relative, answer.validity.map(({ value }) => value)];
  if (!isSound(numbers))
    throw new SolveError(`The ${model.name} model has no finite answer for this case. Try another model.`);
  return answer;
}

async function watch<T>(
  model: string,
  work: Work<T>,
  { signal, onProgress, timeLimit = Infinity, reason }: Drive,
): Promise<T> {
  const start = performance.now();
  if (reason) onProgress?.({ kind: "climb", model, message: reason, seconds: 0 });
  let pausedAt = start;
  let shown = "";
  for (let step = work.next(); ; ) {
    if (step.done) return step.value;
    const seconds = (performance.now() - start) / 1000;
    if (step.value !== shown) onProgress?.({ kind: "step", model, message: step.value, seconds });
    shown = step.value;
    if (performance.now() - pausedAt > SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    }
    signal?.throwIfAborted();
    step =
      seconds > timeLimit
        ? work.throw(
            new TimeUp(
              `The time limit of ${figures(timeLimit)} s ran out before there was an answer: raise options.timeLimit.`,
            ),
          )
        : work.next();
  }
}

function isSound(value: Output): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  return (
    value === null || typeof value === "string" || (Array.isArray(value) ? value : Object.values(value)).every(isSound)
  );
}
