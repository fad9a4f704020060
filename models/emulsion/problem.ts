/** The size of drops with surfactant in a turbulent liquid. */
import type { Problem } from "../../core/problem.ts";
import { asymptotic, type EmulsionOutputs, OUTPUTS } from "./asymptotic.ts";
import { type CheckedEmulsion, emulsionSchema, emulsionTemplate } from "./case.ts";
import { sizeFigure, spectrumFigure } from "./figures.ts";
import type { Emulsion } from "./hinze.ts";
import { prepareEmulsion } from "./setup.ts";

export const emulsion: Problem<CheckedEmulsion, Emulsion, EmulsionOutputs> = {
  name: "emulsion",
  title: "Drop size in turbulence",
  schema: emulsionSchema,
  options: {},
  template: emulsionTemplate,
  outputs: OUTPUTS,
  models: [asymptotic],
  prepare: prepareEmulsion,
  profiles: (_, answer) => ({ spectrum: spectrumFigure(answer.detail()) }),
  figures: (input, answer) => ({
    size: () => sizeFigure(input, answer.detail()),
    spectrum: () => spectrumFigure(answer.detail()),
  }),
  fields: () => undefined,
  tables(_, answer) {
    const { diameters, fractionAbove } = answer.detail();
    return { spectrum: () => ({ "diameter [m]": diameters, fractionAbove }) };
  },
};
