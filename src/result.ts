/** What a prediction returns, and what `--json` prints. */
import type { Condition, Outputs, Property } from "../core/problem.ts";

export const FORMAT_VERSION = 1;

export interface Attempt {
  model: string;
  /** Why it was passed over. */
  outcome: string;
  seconds: number;
}

export interface InputFile {
  path: string;
  checksum: string;
}

export interface Result<ProblemOutputs = Outputs> {
  formatVersion: number;
  problem: string;
  /** The model that answered. */
  model: string;
  /** If false, `warnings` says why. */
  trusted: boolean;
  /** In SI. null means never, or none. */
  outputs: ProblemOutputs;
  units: Record<string, string>;
  error: {
    /** The headline output. */
    output: string;
    /** Modelling and numerical error together, as a share of the true value. */
    relative: number;
    /** The numerical part of `relative`. */
    numerical: number;
    /** How it was estimated. */
    basis: string;
  };
  /** Dimensionless groups; null for one that is infinite. */
  groups: Record<string, number | null>;
  regime: string;
  /** The regime in plain words. */
  explanation: string;
  validity: Condition[];
  warnings: string[];
  /** Cautions that do not count against trust, such as assumptions that the case gives no data to check. */
  notes: string[];
  /** The material properties that were used, with their sources. */
  properties: Property[];
  /** The models that `auto` passed over. */
  tried: Attempt[];
  /** The files that the case drew on, so that a later run can tell if they have changed. */
  files: InputFile[];
  /** The checked case in SI, presets filled in: enough to repeat the run. */
  case: Record<string, unknown>;
}
