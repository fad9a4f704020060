/** Worker threads that run benchmarks. */
import { Worker } from "node:worker_threads";
import { faulted, type Run } from "../validate/result.ts";
import type { Lane } from "../validate/suite.ts";

const ENTRY = new URL("./lane-worker.js", import.meta.url);

/** A thread starts when it is first needed. If it dies, its benchmark fails and the next gets a new one. */
function threadLane(living: Set<Worker>, entry: URL): Lane {
  let worker: Worker | undefined;
  return (benchmark) =>
    new Promise((resolve) => {
      const start = performance.now();
      const thread = worker ?? new Worker(entry);
      worker = thread;
      living.add(thread);
      let cause = "";
      const onError = (failure: Error): void => {
        cause = `: ${failure}`;
      };
      const onExit = (): void => {
        worker = undefined;
        living.delete(thread);
        resolve(faulted(benchmark, `Its thread stopped${cause}.`, (performance.now() - start) / 1000));
      };
      thread.on("error", onError).once("exit", onExit);
      thread.once("message", (run: Run) => {
        thread.off("error", onError).off("exit", onExit);
        resolve(run);
      });
      thread.postMessage(benchmark.name);
    });
}

/** Lends `count` lanes to `work`. They stop when it ends, or at once when the signal aborts. */
export async function withLanes<T>(
  count: number,
  signal: AbortSignal | undefined,
  work: (lanes: Lane[]) => Promise<T>,
  entry = ENTRY,
): Promise<T> {
  const living = new Set<Worker>();
  const stop = (): Promise<unknown> => Promise.all([...living].map((worker) => worker.terminate()));
  signal?.addEventListener("abort", stop);
  try {
    return await work(Array.from({ length: count }, () => threadLane(living, entry)));
  } finally {
    signal?.removeEventListener("abort", stop);
    await stop();
  }
}
