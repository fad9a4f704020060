/** 20 000 seeded random cases through the fast models. Exits 1 on any NaN, failure, or silent non-convergence. */
import { stressDrag } from "./drag/stress.ts";

const COUNT = 20_000;

let [faults, unconverged, slowest] = [0, 0, 0];
for (let seed = 0; seed < COUNT; seed++) {
  const start = performance.now();
  const outcome = await stressDrag(seed);
  slowest = Math.max(slowest, performance.now() - start);
  for (const fault of outcome.faults) console.log(fault);
  faults += outcome.faults.length;
  unconverged += outcome.unconverged;
}
console.log(
  `${COUNT} cases: ${faults} faults; ${unconverged} answers marked as unconverged; the slowest took ${slowest.toFixed(0)} ms.`,
);
if (faults > 0) process.exitCode = 1;
