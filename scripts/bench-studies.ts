/** The speed and the memory of a sweep, each in a process of its own. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { figures } from "../core/text.ts";

const TARGETS = { milliseconds: 10_000, speedUp: 1.7 };
const ROUNDS = 5;
/** Left free, a single thread still has a second core to compile its code and collect its garbage. */
const ONE_CORE = ["taskset", "--cpu-list", "0"];
const REPORT_USAGE =
  'data:text/javascript,import { isMainThread } from "node:worker_threads"; if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))';

interface Usage {
  /** [ms] */
  wall: number;
  cpu: number;
  /** The peak of the resident memory [MB]. */
  memory: number;
}

/** The whole command, on 100 periods by `concentrations` concentrations, with its rows written to a file. */
function measure(folder: string, concentrations: number, jobs: number, launcher: string[] = []): Usage {
  const [program, ...words] = [
    ...launcher,
    process.execPath,
    ...["--import", REPORT_USAGE, "dist/src/cli/main.js", "sweep", "examples/drag-sds.yaml", "--model", "reduced"],
    ...["--vary", "texture.period=1mm..100mm:100:log"],
    ...["--vary", `surfactant.concentration=1e-4mM..0.3mM:${concentrations}:log`],
    ...["--jobs", String(jobs), "--overwrite", "--out", join(folder, "rows.csv")],
  ];
  const start = performance.now();
  const { status, stderr } = spawnSync(program, words, { encoding: "utf8" });
  const wall = performance.now() - start;
  if (status !== 0) throw new Error(`The sweep failed: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.slice(stderr.lastIndexOf("{")));
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
}

const medianOf = (runs: Usage[]): Usage => runs.toSorted((a, b) => a.wall - b.wall)[runs.length >> 1];

/** Calls `show` with each time, and prints the ratio and the memory. Run it from the project's folder. */
export async function benchStudies(
  show: (label: string, milliseconds: number, target?: number) => void,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "marangoni-"));
  try {
    const canPin = spawnSync(ONE_CORE[0], [...ONE_CORE.slice(1), "true"]).status === 0;
    // In turns, so that a machine whose speed drifts treats all alike.
    const rounds = Array.from({ length: ROUNDS }, () => [
      measure(folder, 100, 1),
      measure(folder, 100, 2),
      ...(canPin ? [measure(folder, 100, 1, ONE_CORE)] : []),
    ]);
    const [one, two, pinned] = rounds[0].map((_, way) => medianOf(rounds.map((round) => round[way])));
    const large = measure(folder, 1000, 2);
    show("sweep, 10 000 reduced drag designs: one thread", one.wall);
    show("sweep, the same: two threads", two.wall, TARGETS.milliseconds);
    show("sweep: CPU time a row, one thread", one.cpu / 1e4);
    show("sweep: CPU time a row, two threads", two.cpu / 1e4);
    show("sweep: CPU time a row, two threads, 100 000 rows", large.cpu / 1e5);
    console.log(`sweep: two threads are ${figures(one.wall / two.wall)} times as fast as one on the same cores`);
    if (pinned)
      console.log(
        `sweep: two cores are ${figures(pinned.wall / two.wall)} times as fast as one (target ${TARGETS.speedUp})`,
      );
    console.log(
      `sweep: peak memory ${figures(two.memory)} MB for 10 000 rows, and ${figures(large.memory)} MB for 100 000`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
