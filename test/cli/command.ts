import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const MAIN = inProject("dist/src/cli/main.js");

/** An empty folder for one test, with the built command run inside it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "marangoni-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return {
    folder,
    read: (name) => readFileSync(join(folder, name), "utf8"),
    run: (...args) =>
      spawnSync(process.execPath, [MAIN, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 }),
  };
}
