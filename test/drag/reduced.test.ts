import { expect, test } from "vitest";
import { predict } from "../../src/index.ts";
import { byGroups, ORDER_ONE, SDS_CHANNEL } from "../helpers.ts";
import { twoWalls } from "./channels.ts";

const PAPER = { model: "reduced", options: { edgeCorrection: false } };

test("it becomes the mixed model when diffusion across the channel is fast, for one wall and for two", async () => {
  const twoWallCase = twoWalls({
    epsilon: 1e-3,
    gasFraction: 0.5,
    Pe: 1e-3,
    PeSurface: 1e-3,
    Ld: 1,
    Ka: 0.01,
    M: 6000,
  });
  for (const given of [byGroups({ ...ORDER_ONE, alpha: 1e5, epsilon: 1e-3, nu: 10 }), twoWallCase]) {
    const [tubes, cell] = await Promise.all([
      predict({ ...given, ...PAPER, tolerance: 1e-3 }),
      predict({ ...given, model: "mixed", tolerance: 1e-4 }),
    ]);
    expect(tubes.outputs.dragReduction).toBeWithin(1e-3, cell.outputs.dragReduction);
  }
});

test("the answer does not depend on the units: a case by its groups equals the case in SI", async () => {
  const physical = await predict({ ...SDS_CHANNEL, model: "reduced" });
  const { reynolds: _, ...groups } = physical.groups;
  const scaled = await predict(byGroups(groups, { model: "reduced" }));
  expect(scaled.outputs.dragReduction).toBeWithin(1e-10, physical.outputs.dragReduction);
  expect(scaled.outputs.slipLength * 50e-6).toBeWithin(1e-10, physical.outputs.slipLength);
  expect(scaled.units.slipLength).toBe("H");
});
