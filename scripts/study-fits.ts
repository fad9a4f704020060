/** Each fit in examples/studies must recover the value behind its synthetic data. Exits with 1 if one does not. */
import { readFileSync } from "node:fs";
import { parseQuantity } from "../core/units.ts";
import { fit as fitTo, parseCase } from "../src/index.ts";

/** A wide interval would hold the truth whatever the fit did. */
const WIDEST = 1.3;

for (const name of ["slip", "tension", "damping", "arrival"]) {
  const text = readFileSync(`examples/studies/${name}.yaml`, "utf8");
  const data = readFileSync(`examples/studies/${name}-synthetic.csv`);
  const [, path, bounds] = /--vary ([\w.]+)=?(\S*)/.exec(text) ?? [];
  const [, written] = /SYNTHETIC.* = (.*) with/.exec(String(data)) ?? [];
  const { parameters, trusted } = await fitTo(parseCase(text), data, { vary: { [path]: bounds || true } });
  const [{ low, high, unit }] = parameters;
  const truth = parseQuantity(written, unit);
  const holds = trusted && low !== null && high !== null && low < truth && truth < high && high < WIDEST * low;
  console.log(`${name}: ${path} is ${truth}, and its interval ${low} to ${high}: ${holds ? "recovered" : "FAILED"}`);
  if (!holds) process.exitCode = 1;
}
