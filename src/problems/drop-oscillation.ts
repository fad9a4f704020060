/** The oscillating drop, with the level-set solver as the last rung of its ladder. */
import type { DropOscillationBlocks } from "../../models/drop-oscillation/case.ts";
import type { OscillationOutputs } from "../../models/drop-oscillation/linear/answer.ts";
import { dropOscillation } from "../../models/drop-oscillation/problem.ts";
import { fullDropOscillation } from "../../validation/drop-oscillation/model.ts";

export declare const types: { blocks: DropOscillationBlocks; outputs: OscillationOutputs };

export const problem: typeof dropOscillation = {
  ...dropOscillation,
  models: [...dropOscillation.models, fullDropOscillation],
};
