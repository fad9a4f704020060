/** The one model of `emulsion`: Hinze's size at the mean tension, and the spectrum above it. */
import type { Answer, Model, OutputDescription } from "../../core/problem.ts";
import { type Emulsion, fractionAbove, hinzeDiameter } from "./hinze.ts";

/** In SI. */
export type EmulsionOutputs = {
  largestDiameter: number;
  cleanDiameter: number;
  tension: number;
  sizeRatio: number;
  countRatio: number;
  /** Null without a volume fraction. */
  numberDensity: number | null;
  /** Null unless the surfactant is given by its coverage. */
  floorCoverage: number | null;
  diameters: readonly number[];
  /** Null below `largestDiameter`. */
  fractionAbove: readonly (number | null)[];
};

export const OUTPUTS: Readonly<Record<keyof EmulsionOutputs, OutputDescription>> = {
  largestDiameter: { label: "largest stable diameter", meaning: "larger drops break" },
  cleanDiameter: { label: "without surfactant", meaning: "the same for clean drops" },
  tension: { label: "tension", meaning: "the mean over the drops" },
  sizeRatio: { label: "size ratio", meaning: "over clean drops" },
  countRatio: { label: "count ratio", meaning: "over clean drops of the same total volume" },
  numberDensity: { label: "number density", meaning: "if all drops had that diameter", none: "needs volumeFraction" },
  floorCoverage: { label: "coverage at the floor", meaning: "beyond it the tension falls no more", percent: true },
  diameters: { label: "diameters", meaning: "at which the spectrum is given" },
  fractionAbove: {
    label: "fraction above",
    meaning: "of the drops beyond the stable size",
    percent: true,
    none: "no law",
  },
};

export const UNITS: Record<string, string> = {
  largestDiameter: "m",
  cleanDiameter: "m",
  tension: "N/m",
  sizeRatio: "",
  countRatio: "",
  numberDensity: "1/m³",
  floorCoverage: "",
  diameters: "m",
  fractionAbove: "",
};

/** The drop counts of Soligo et al. (§3.5) follow the law to a factor of 2, and a size goes as the cube root of a count. */
export const SIZE_ERROR = Math.cbrt(2) - 1;

function byHinze(emulsion: Emulsion): Answer<EmulsionOutputs> {
  const { tension, cleanTension, volumeFraction, floor } = emulsion;
  const largestDiameter = hinzeDiameter(emulsion);
  const cleanDiameter = hinzeDiameter({ ...emulsion, tension: cleanTension });
  const diameters = emulsion.diameters ?? [1, 1.5, 2, 3, 5].map((ratio) => ratio * largestDiameter);
  const outputs: EmulsionOutputs = {
    largestDiameter,
    cleanDiameter,
    tension,
    sizeRatio: largestDiameter / cleanDiameter,
    countRatio: (cleanDiameter / largestDiameter) ** 3,
    numberDensity: volumeFraction === undefined ? null : (6 * volumeFraction) / (Math.PI * largestDiameter ** 3),
    floorCoverage: floor?.coverage ?? null,
    diameters,
    fractionAbove: diameters.map((diameter) => fractionAbove(diameter / largestDiameter)),
  };
  return {
    outputs,
    error: {
      relative: SIZE_ERROR,
      numerical: 0,
      basis: "the drop counts of Soligo et al. 2019 follow the law to a factor of 2",
    },
    validity: [],
    regime: "inertial",
    explanation: "Eddies of a drop's own size break it when their pressure exceeds its capillary pressure.",
    detail: () => outputs,
  };
}

export const asymptotic: Model<Emulsion, EmulsionOutputs> = {
  name: "asymptotic",
  misfit: () => undefined,
  solve: byHinze,
};
