/**
 * A long computation, written as a generator that yields a line about what it is doing.
 * Whoever drives it can show progress, cancel it, or throw a SolveError into it when time is up.
 */
export type Work<T> = Generator<string, T, void>;

/** Runs a computation to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The same computation, with `stage` put before each of its lines. */
export function* within<T>(stage: string, work: Work<T>): Work<T> {
  let step = work.next();
  while (!step.done) {
    try {
      yield `${stage}, ${step.value}`;
    } catch (interruption) {
      step = work.throw(interruption);
      continue;
    }
    step = work.next();
  }
  return step.value;
}

/** A function from the share of a run that is done to words on how long the rest will take, once its pace is known. */
export function remainingTime(): (share: number) => string {
  let first: { share: number; at: number } | undefined;
  return (share) => {
    first ??= { share, at: performance.now() };
    const elapsed = (performance.now() - first.at) / 1000;
    if (elapsed < 0.5 || share <= first.share) return "";
    const seconds = (elapsed * (1 - share)) / (share - first.share);
    const [count, unit] =
      seconds < 100 ? [seconds, "s"] : seconds < 6000 ? [seconds / 60, "min"] : [seconds / 3600, "h"];
    return `, about ${Math.ceil(count)} ${unit} left`;
  };
}
