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
