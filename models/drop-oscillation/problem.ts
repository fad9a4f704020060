/** The shape oscillation of a drop or bubble. */
import type { Problem } from "../../core/problem.ts";
import {
  type CheckedDropOscillation,
  dropOscillationSchema,
  dropOscillationTemplate,
  prepareDropOscillation,
} from "./case.ts";
import { type OscillationDetail, OUTPUTS } from "./linear/answer.ts";
import { oscillationOptions } from "./linear/case.ts";
import { releaseFigure, sharedFigures, sharedTables } from "./linear/figures.ts";
import { linearModels } from "./linear/ladder.ts";
import { oscillatorOf } from "./linear/relation.ts";
import { dropShape, type OscillatingDrop } from "./shape.ts";

export const dropOscillation: Problem<CheckedDropOscillation, OscillatingDrop, OscillationDetail> = {
  name: "drop-oscillation",
  title: "Shape oscillation of a drop or bubble",
  schema: dropOscillationSchema,
  options: oscillationOptions,
  template: dropOscillationTemplate,
  outputs: OUTPUTS,
  models: linearModels(dropShape),
  prepare: prepareDropOscillation,
  profiles: (_, answer) => ({ release: releaseFigure(answer) }),
  figures: (input, answer) => sharedFigures(oscillatorOf(input, dropShape(input)), answer),
  fields: () => undefined,
  tables: (input, answer) => sharedTables(oscillatorOf(input, dropShape(input)), answer),
};
