/** The adsorption problem. */
import type { AdsorptionOutputs } from "../../models/adsorption/answer.ts";
import type { AdsorptionBlocks } from "../../models/adsorption/case.ts";
import { adsorption } from "../../models/adsorption/problem.ts";

export declare const types: { blocks: AdsorptionBlocks; outputs: AdsorptionOutputs };

export const problem: typeof adsorption = adsorption;
