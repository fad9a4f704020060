import { readFileSync } from "node:fs";
import { parseCase } from "../../src/index.ts";
import { inProject } from "../cli/command.ts";

export const example = (name) => parseCase(readFileSync(inProject(`examples/pulse-${name}.yaml`)));
export const byGroups = (groups, rest = {}) => ({ problem: "pulse", model: "reduced", groups, ...rest });
export const FIGURE_7 = { ...example("groups").groups, nu: "strong" };
