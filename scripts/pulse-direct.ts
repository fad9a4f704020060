/** Tests the homogenisation: a bolus is followed once round a ring of periods by the unsteady solver. Exits 1 on a miss. */
import { figures, percent } from "../core/text.ts";
import { finish } from "../core/work.ts";
import { restingRetention } from "../models/pulse/pulse.ts";
import { preparePulse } from "../models/pulse/setup.ts";
import { predict } from "../src/index.ts";
import { runDirect } from "../validation/pulse/direct.ts";

/** A cap covers part of each plastron, where the speed depends strongly on K. With theta = 1 it is over the mean speed. */
const GROUPS = { alpha: 0.1, beta: 3, gamma: 1.5, delta: 0.1, nu: 20, theta: 1, zeta: 3, gasFraction: 0.5 };
const CASE = { problem: "pulse", groups: { ...GROUPS, background: 0.5, epsilon: 0.05 }, tolerance: 0.002 };
const RING = { periods: 24, resolution: 4, duration: 48, steps: 120 };
/** For the direct run's own error: its one coarse grid, its time step and the finite length of its ring. */
const ALLOWANCE = 0.01;

const { channel, period } = preparePulse(CASE).input;
if (!channel) throw new Error("The case has no geometry.");
const direct = finish(runDirect(channel, RING));
const travelled = `${figures(direct.periodsTravelled)} periods on a ring of ${RING.periods}`;
console.log(
  `direct   ${figures(direct.speed, 4)} of the mean speed, over ${travelled}; leak ${figures(direct.leak, 1)}`,
);
const verdicts = [direct.periodsTravelled >= 20, direct.leak < 1e-6];
for (const model of ["full", "reduced"]) {
  const { outputs, error } = await predict({ ...CASE, problem: "pulse", model });
  const gap = Math.abs(outputs.pulseSpeed / direct.speed - 1);
  const claim = `claims ${percent(error.relative)}`;
  console.log(`${model.padEnd(9)}${figures(outputs.pulseSpeed, 4)}, off by ${percent(gap)}; ${claim}`);
  verdicts.push(gap <= error.relative + ALLOWANCE);
}
console.log(`With rigid interfaces the speed would be ${figures(1 / restingRetention(period), 4)}.`);
if (!verdicts.every(Boolean)) {
  console.log("FAILED");
  process.exitCode = 1;
}
