/** Writes the files that are made from the source: the JSON Schema of cases, the reference of keys and outputs, and the pictures in the docs. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { caseJsonSchema } from "../src/case/json-schema.ts";
import { referencePage } from "./reference.ts";

const PICTURES = {
  "drag.svg": "run examples/drag-sds.yaml --figure slip --figure regimes",
  "maze.svg": "run examples/network-maze.yaml --figure spreading",
  "maze-clean.svg": "run examples/network-maze-clean.yaml --figure spreading",
  "cavity.svg": "run examples/cavity-water.yaml --figure mode1 --figure corner",
  "pulse.svg": "run examples/pulse-bolus.yaml --figure map --figure concentration",
  "drop.svg": "run examples/drop-shear.yaml --figure film --figure surface",
  "two-layer.svg": "run examples/two-layer-surfactant.yaml --figure dispersion --figure mode",
  "drop-oscillation.svg": "run examples/drop-oscillation-heptane.yaml",
  "wave.svg": "run examples/wave-ripple.yaml --figure elasticity --figure wavelength",
  "adsorption.svg": "run examples/adsorption-sds.yaml --figure tension --figure surface",
  "soil-column.svg": "run examples/soil-column-pause.yaml --figure volumes --figure cleanup",
  "emulsion.svg": "run examples/emulsion-stirred.yaml",
  "check.svg": "check examples/drag-groups.yaml --vary groups.epsilon=0.2,0.1,0.05 --figure order --figure slip",
};

writeFileSync("case.schema.json", `${JSON.stringify(await caseJsonSchema(), null, 2)}\n`);
writeFileSync("docs/reference.md", await referencePage());
for (const [name, command] of Object.entries(process.argv.includes("--text") ? {} : PICTURES)) {
  execFileSync(process.execPath, ["dist/src/cli/main.js", ...command.split(" "), "--out", `docs/pictures/${name}`], {
    stdio: "inherit",
  });
}
