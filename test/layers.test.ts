import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "./cli/command.ts";

/** What each source file of a folder imports: project files by their path from the root, packages by name. */
function importsOf(folder) {
  const files = readdirSync(inProject(folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = join(inProject(folder), name);
    const targets = [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map((match) => match[1]);
    return targets.map(
      (target) =>
        `${folder}/${name} → ${target.startsWith(".") ? relative(inProject(""), join(dirname(file), target)).replaceAll("\\", "/") : target}`,
    );
  });
}

test.each([
  ["core", /→ (models|validation|src|scripts)\/|→ node:/],
  ["models", /→ (validation|src|scripts)\/|→ node:/],
  ["validation", /→ (src|scripts)\/|→ node:/],
  ["validation/solver", /→ (?!core\/|validation\/solver\/)/],
  ["src", /→ scripts\/|^src\/(?!cli[\\/]|node[\\/]).* → node:/],
])("%s imports only from the layers below it, and nothing that a browser lacks", (folder, forbidden) => {
  const imports = importsOf(folder);
  expect(imports.length).toBeGreaterThan(5);
  expect(imports.filter((line) => forbidden.test(line))).toEqual([]);
});
