/** Every problem that the library knows, each with the full solver as the last rung of its ladder. */
import type { LiquidBlock } from "../core/physics/liquid.ts";
import type { Model, Outputs, Problem } from "../core/problem.ts";
import type { Quantity } from "../core/units.ts";
import type { DragBlocks, DragOptions } from "../models/drag/case.ts";
import type { DragOutputs } from "../models/drag/outputs.ts";
import { drag } from "../models/drag/problem.ts";
import { fullDrag } from "../validation/drag/model.ts";

function withFull<Checked, Input, Detail>(
  problem: Problem<Checked, Input, Detail>,
  full: Model<Input, Detail>,
): Problem {
  return { ...problem, models: [...problem.models, full] };
}

export const PROBLEMS: readonly Problem[] = [withFull(drag, fullDrag)];

/** The keys that every case has. */
export interface CommonKeys<Options> {
  /** `auto` (the default), or the name of a model. */
  model?: string;
  /** The relative error to accept in the headline output; 0.05 unless given. */
  tolerance?: Quantity;
  options?: Options & {
    /** Bounds the full solver [s]; 120 s under `auto`, and no limit with a named model. */
    timeLimit?: Quantity;
  };
}

export type DragCase = { problem: "drag" } & CommonKeys<DragOptions> &
  Omit<DragBlocks, "liquid" | "options"> & { liquid?: string | LiquidBlock };

export type Case = DragCase;

/** The outputs of a case, as far as its type tells which problem it is. */
export type OutputsOf<Given> = Given extends { problem: "drag" } ? DragOutputs : Outputs;
