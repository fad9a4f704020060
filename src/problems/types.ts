/** The types of each problem's cases and outputs, as a program writes and reads them. */
import type { LiquidBlock } from "../../core/physics/liquid.ts";
import type { Outputs } from "../../core/problem.ts";
import type { Quantity } from "../../core/units.ts";
import type { CavityOutputs } from "../../models/cavity/answer.ts";
import type { CavityBlocks } from "../../models/cavity/case.ts";
import type { DragBlocks } from "../../models/drag/case.ts";
import type { DragOutputs } from "../../models/drag/outputs.ts";
import type { NetworkBlocks } from "../../models/network/case.ts";
import type { NetworkOutputs } from "../../models/network/outputs.ts";
import type { PulseBlocks } from "../../models/pulse/case.ts";
import type { PulseOutputs } from "../../models/pulse/outputs.ts";

/** A problem's own blocks, with the keys that every case has. */
type CaseOf<Name, Blocks extends { options?: object }> = Omit<Blocks, "liquid" | "options"> & {
  problem: Name;
  /** The name of a preset stands for the block that holds it. */
  liquid?: string | LiquidBlock;
  /** `auto` (the default), or the name of a model. */
  model?: string;
  /** The relative error to accept in the headline output; 0.05 unless given. */
  tolerance?: Quantity;
  options?: Blocks["options"] & {
    /** Bounds each slow model [s]; 120 s under `auto`, and no limit with a named model. */
    timeLimit?: Quantity;
  };
};

export type DragCase = CaseOf<"drag", DragBlocks>;
export type NetworkCase = CaseOf<"network", NetworkBlocks>;
export type CavityCase = CaseOf<"cavity", CavityBlocks>;
export type PulseCase = CaseOf<"pulse", PulseBlocks>;
export type Case = DragCase | NetworkCase | CavityCase | PulseCase;

interface OutputsByProblem {
  drag: DragOutputs;
  network: NetworkOutputs;
  cavity: CavityOutputs;
  pulse: PulseOutputs;
}

/** The outputs of a case, as far as its type tells which problem it is. */
export type OutputsOf<Given> = Given extends { problem: infer Name extends keyof OutputsByProblem }
  ? OutputsByProblem[Name]
  : Outputs;
