/** The values under the pointer. */
import type { Axis, CurvesFigure, GraphFigure } from "../../../core/figure.ts";
import { interpolate2d } from "../../../core/numerics/arrays.ts";
import { formatQuantity } from "../../../core/units.ts";
import type { PlacedScale } from "../../charts/axes.ts";
import type { Picture } from "../protocol.ts";

/** From a value to pixels, and back. */
export interface Scale {
  place(value: number): number;
  value(place: number): number;
  range: number[];
}

export function scalesOf(svg: Element): Scale[] {
  const placed: PlacedScale[] = JSON.parse(svg.querySelector("[data-scales]")?.getAttribute("data-scales") ?? "[]");
  return placed.map(({ domain, range, isLog }) => {
    const [there, back] = isLog ? [Math.log, Math.exp] : [Number, Number];
    const slope = (range[1] - range[0]) / (there(domain[1]) - there(domain[0]));
    return {
      range,
      place: (value) => range[0] + slope * (there(value) - there(domain[0])),
      value: (place) => back(there(domain[0]) + (place - range[0]) / slope),
    };
  });
}

const line = ({ label, unit = "" }: Axis, value: number): string => `${label}: ${formatQuantity(value, unit, 4)}`;
/** A curve or an edge further than this is not being pointed at [px]. */
const NEAR = 30;

/** Lines of text for a point of the picture, in its own pixels. */
export function valuesAt({ figure, scene }: Picture, scales: Scale[], frame: number, px: number, py: number): string[] {
  if (figure.kind === "graph") return scene ? onGraph(figure, scene.edges, frame, px, py) : [];
  if (figure.kind === "sketch" || scales.length < 2) return [];
  if ([px, py].some((place, axis) => (place - scales[axis].range[0]) * (place - scales[axis].range[1]) > 0)) return [];
  if (figure.kind === "curves") return onCurves(figure, scales, px, py);
  const [x, y] = [scales[0].value(px), scales[1].value(py)];
  const read = (values: readonly number[]): number =>
    interpolate2d(figure.xs, figure.ys, (i, j) => values[j * figure.xs.length + i])(x, y);
  const where = [line(figure.x, x), line(figure.y, y)];
  if (figure.kind === "field") return [line(figure.colour, read(figure.values)), ...where];
  const { values, blank, outlines } = figure.frames[frame];
  const onOutline = outlines.flatMap((outline) =>
    outline.values.filter(
      (_, k) => Math.hypot(scales[0].place(outline.x[k]) - px, scales[1].place(outline.y[k]) - py) < 7,
    ),
  );
  if (figure.outline && onOutline.length > 0) return [line(figure.outline, onOutline[0]), ...where];
  return values && !(blank && read(blank) > 0) ? [line(figure.field, read(values)), ...where] : where;
}

function onCurves(figure: CurvesFigure, [across, up]: Scale[], px: number, py: number): string[] {
  let [least, found] = [NEAR, [] as string[]];
  for (const { label, x, y } of figure.curves) {
    for (let k = 0; k < x.length; k++) {
      const distance = Math.hypot(across.place(x[k]) - px, up.place(y[k]) - py);
      if (distance < least)
        [least, found] = [distance, [...(label ? [label] : []), line(figure.x, x[k]), line(figure.y, y[k])]];
    }
  }
  return found;
}

function onGraph(
  { parts, frames, colour }: GraphFigure,
  edges: number[],
  frame: number,
  px: number,
  py: number,
): string[] {
  const { values } = frames[frame];
  let [least, nearest] = [NEAR / 2, Number.NaN];
  for (let piece = 0; piece < values.length; piece++) {
    const [at, share] = [7 * Math.floor(piece / parts), ((piece % parts) + 0.5) / parts];
    const along = (axis: number): number => (edges[at + axis] + share * (edges[at + 2 + axis] - edges[at + axis])) / 10;
    const distance = Math.hypot(along(0) - px, along(1) - py);
    if (distance < least) [least, nearest] = [distance, values[piece]];
  }
  return Number.isNaN(nearest) ? [] : [line(colour, nearest)];
}
