/** The pictures of an `emulsion` answer. */
import type { Curve, CurvesFigure } from "../../core/figure.ts";
import { linspace } from "../../core/numerics/arrays.ts";
import { type EmulsionOutputs, SIZE_ERROR } from "./asymptotic.ts";
import { type Emulsion, fractionAbove, hinzeDiameter } from "./hinze.ts";

const powersOfTen = (from: number, to: number): number[] => linspace(from, to, 21).map((power) => 10 ** power);

export function spectrumFigure({ largestDiameter, cleanDiameter }: EmulsionOutputs): CurvesFigure {
  const ratios = powersOfTen(0, 1);
  const tail = (label: string, stable: number): Curve => ({
    label,
    x: ratios.map((ratio) => ratio * stable),
    y: ratios.map((ratio) => fractionAbove(ratio) ?? 1),
  });
  const clean: Curve[] = cleanDiameter > largestDiameter ? [{ ...tail("clean drops", cleanDiameter), colour: 1 }] : [];
  return {
    kind: "curves",
    title: "The spectrum above the stable size",
    caption: "Among the drops beyond the stable size, the share that exceeds each diameter. Smaller drops have no law.",
    x: { label: "diameter", unit: "m", log: true },
    y: { label: "fraction above", log: true },
    curves: [tail("these drops", largestDiameter), ...clean],
  };
}

export function sizeFigure(emulsion: Emulsion, { largestDiameter, cleanDiameter }: EmulsionOutputs): CurvesFigure {
  const x = powersOfTen(-1, 1).map((ratio) => ratio * emulsion.dissipation);
  const sizes = (factor: number): number[] =>
    x.map((dissipation) => factor * hinzeDiameter({ ...emulsion, dissipation }));
  const ratio = cleanDiameter / largestDiameter;
  const clean: Curve[] = ratio > 1 ? [{ label: "clean drops", x, y: sizes(ratio), colour: 1 }] : [];
  return {
    kind: "curves",
    title: "Size against stirring",
    caption: "Hinze's law. The dot is this case, and only there are its conditions checked.",
    x: { label: "dissipation", unit: "W/kg", log: true },
    y: { label: "largest stable diameter", unit: "m", log: true },
    curves: [
      { x: [emulsion.dissipation], y: [largestDiameter], style: "points", colour: 0 },
      { label: "these drops", x, y: sizes(1), colour: 0 },
      ...clean,
      { label: "stated error", x, y: sizes(1 + SIZE_ERROR), style: "dashed", colour: "grey" },
      { x, y: sizes(1 / (1 + SIZE_ERROR)), style: "dashed", colour: "grey" },
    ],
  };
}
