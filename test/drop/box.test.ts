import { expect, test } from "vitest";
import { predict } from "../../src/index.ts";
import { coated } from "./drops.ts";

/** A clean unit drop with a buoyancy of 0.1 and the viscosity of its surroundings, in creeping flow. */
const rising = (rest) =>
  coated({
    model: "full",
    inside: { density: 1, viscosity: 1 },
    outside: { density: 2, viscosity: 1 },
    flow: undefined,
    surfactant: undefined,
    tension: 10,
    gravity: 0.1,
    inertia: false,
    times: [0.01],
    ...rest,
  });

async function expectSpeed(given, speed) {
  const { outputs, error, trusted } = await predict(given);
  expect(trusted).toBe(true);
  expect(Math.abs(outputs.velocity[0][1] / speed - 1)).toBeLessThan(error.relative);
}

test.each([40, 1000])("a cylinder rises at Faxén's speed between walls %d radii away", async (distance) => {
  // Faxén (1946) for a solid cylinder, with 1/(2 + 2λ) added for the slip of a fluid one.
  const speed = (0.1 / 4) * (Math.log(distance) - 0.9157 + 1 / 4);
  await expectSpeed(rising({ geometry: "planar", box: { width: 2 * distance } }), speed);
});

test("a cylinder whose walls are too far for the grid is refused, since nearer ones would slow it", async () => {
  await expect(predict(rising({ geometry: "planar", box: { width: 1e5 } }))).rejects.toThrow("lower box.width");
});

test.each([{ width: 1e6, height: 1e6 }, { width: 1e5 }, { height: 1e7 }])(
  "a sphere rises at Hadamard and Rybczynski's speed in a box of %o",
  (box) => expectSpeed(rising({ box }), 2 / 75),
);
