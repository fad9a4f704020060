/** Every problem that the library knows. Each is loaded when a case first names it, so that a run starts quickly. */
import type { Problem } from "../../core/problem.ts";

const MODULES = {
  drag: () => import("./drag.ts"),
  network: () => import("./network.ts"),
  cavity: () => import("./cavity.ts"),
  pulse: () => import("./pulse.ts"),
  drop: () => import("./drop.ts"),
  "drop-oscillation": () => import("./drop-oscillation.ts"),
  wave: () => import("./wave.ts"),
  "two-layer": () => import("./two-layer.ts"),
  adsorption: () => import("./adsorption.ts"),
  "soil-column": () => import("./soil-column.ts"),
  emulsion: () => import("./emulsion.ts"),
};

export type Modules = typeof MODULES;
export const PROBLEMS: Readonly<Record<string, () => Promise<{ problem: Problem }>>> = MODULES;
