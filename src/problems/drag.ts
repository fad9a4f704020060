/** The drag problem, with the full solver as the last rung of its ladder. */
import { drag } from "../../models/drag/problem.ts";
import { fullDrag } from "../../validation/drag/model.ts";

export const problem: typeof drag = { ...drag, models: [...drag.models, fullDrag] };
