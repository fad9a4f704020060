import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { sweep } from "../../src/index.ts";
import { solveChunk } from "../../src/node/slurm/chunk.ts";
import { MAIN, workspace } from "../cli/command.ts";
import { CHANNEL, fixture, STORED_SWEEP } from "./shared.ts";

/** It runs the tasks at once, apart from the one that LOSE names. `.ci/slurm` does the same on a real Slurm. */
const SBATCH = `#!/bin/sh
printf '%s\\n' "$@" >>sent.txt
for word; do case $word in --array=*) array=\${word#*=} ;; esac; done
task=\${array%-*}
while [ "$task" -le "\${array#*-}" ]; do
  [ "$task" = "$LOSE" ] || SLURM_ARRAY_TASK_ID=$task sh "$word"
  task=$((task + 1))
done
echo 7
`;

test.skipIf(process.platform === "win32")(
  "a lost chunk is named and sent again alone, and the file is that of a local sweep",
  async () => {
    const { folder, read } = workspace({ "case.json": fixture("case.json"), sbatch: SBATCH, squeue: "#!/bin/sh\n" });
    for (const name of ["sbatch", "squeue"]) chmodSync(join(folder, name), 0o755);
    const odd = `it's "a" $(touch hit) b`;
    mkdirSync(join(folder, odd));
    const varied = Object.entries(STORED_SWEEP.vary).flatMap((setting) => ["--vary", setting.join("=")]);
    const words = [
      MAIN,
      "sweep",
      "case.json",
      ...varied,
      "--output",
      STORED_SWEEP.outputs.join(),
      "--out",
      `${odd}/rows.csv`,
    ];
    const send = (LOSE) =>
      spawnSync(process.execPath, [...words, "--slurm", "--chunks", "2", "--sbatch=--comment=a b"], {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, LOSE, PATH: folder + delimiter + process.env.PATH },
      });
    expect(send("0")).toMatchObject({ status: 1, stderr: expect.stringMatching(/missing: 0\.[\s\S]*rows 1 to 3/) });
    expect(send("none").status).toBe(0);
    expect(read("sent.txt").match(/--array=.*|--comment=.*/g)).toEqual([
      "--comment=a b",
      "--array=0-1",
      "--comment=a b",
      "--array=0",
    ]);
    await sweep(CHANNEL, { ...STORED_SWEEP, file: join(folder, "local.csv") });
    expect(read(`${odd}/rows.csv`)).toBe(read("local.csv"));
    expect([`${odd}/rows.csv.slurm`, "hit"].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  },
);

test("options that would break the array are refused before anything is sent", async () => {
  const { folder } = workspace();
  for (const word of ["--array=0-3", "--time 30", "script.sh"]) {
    const options = { ...STORED_SWEEP, file: join(folder, "rows.csv"), slurm: { sbatch: [word] } };
    await expect(sweep(CHANNEL, options)).rejects.toThrow(`sbatch is "${word}"`);
  }
});

test("a task still reads a study.json of version 1", async () => {
  const { folder } = workspace({ "study.json": fixture("slurm-study-v1.json") });
  await solveChunk(folder, 1, { jobs: 1 });
  const starts = (text) => text.match(/^\d,[^,]*,[^,]*/gm);
  expect(starts(readFileSync(join(folder, "chunk-1.csv"), "utf8"))).toEqual(starts(fixture("sweep-v1.csv")).slice(3));
});
