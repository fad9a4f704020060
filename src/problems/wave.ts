/** The damped wave. */
import type { WaveBlocks } from "../../models/wave/case.ts";
import { type WaveOutputs, wave } from "../../models/wave/problem.ts";

export declare const types: { blocks: WaveBlocks; outputs: WaveOutputs };

export const problem: typeof wave = wave;
