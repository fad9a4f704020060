/** The oscillating drop. */
import type { DropOscillationBlocks } from "../../models/drop-oscillation/case.ts";
import type { OscillationOutputs } from "../../models/drop-oscillation/linear/answer.ts";
import { dropOscillation } from "../../models/drop-oscillation/problem.ts";

export declare const types: { blocks: DropOscillationBlocks; outputs: OscillationOutputs };

export const problem: typeof dropOscillation = dropOscillation;
