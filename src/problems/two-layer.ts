/** The stability of two layers. */
import type { TwoLayerOutputs } from "../../models/two-layer/answer.ts";
import type { TwoLayerBlocks } from "../../models/two-layer/case.ts";
import { twoLayer } from "../../models/two-layer/problem.ts";

export declare const types: { blocks: TwoLayerBlocks; outputs: TwoLayerOutputs };

export const problem: typeof twoLayer = twoLayer;
