/** The speed and the memory of a sweep, each in a process of its own. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { figures } from "../core/text.ts";

const TARGETS = { milliseconds: 10_000, speedUp: 1.7 };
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
function measure(folder: string, concentrations: number, jobs: number): Usage {
  const words = [
    ...["--import", REPORT_USAGE, "dist/src/cli/main.js", "sweep", "examples/drag-sds.yaml", "--model", "reduced"],
    ...["--vary", "texture.period=1mm..100mm:100:log"],
    ...["--vary", `surfactant.concentration=1e-4mM..0.3mM:${concentrations}:log`],
    ...["--jobs", String(jobs), "--overwrite", "--out", join(folder, "rows.csv")],
  ];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  const wall = performance.now() - start;
  if (status !== 0) throw new Error(`The sweep failed: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.slice(stderr.lastIndexOf("{")));
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS / 1024 };
}

/** Calls `show` with each time, and prints the ratio and the memory. Run it from the project's folder. */
export async function benchStudies(
  show: (label: string, milliseconds: number, target?: number) => void,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "marangoni-"));
  try {
    const [one, two, large] = [measure(folder, 100, 1), measure(folder, 100, 2), measure(folder, 1000, 2)];
    show("sweep, 10 000 reduced drag designs: one thread", one.wall);
    show("sweep, the same: two threads", two.wall, TARGETS.milliseconds);
    show("sweep: CPU time a row, one thread", one.cpu / 1e4);
    show("sweep: CPU time a row, two threads", two.cpu / 1e4);
    show("sweep: CPU time a row, two threads, 100 000 rows", large.cpu / 1e5);
    console.log(
      `sweep: two threads are ${figures(one.wall / two.wall)} times as fast as one (target ${TARGETS.speedUp})`,
    );
    console.log(
      `sweep: peak memory ${figures(two.memory)} MB for 10 000 rows, and ${figures(large.memory)} MB for 100 000`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
