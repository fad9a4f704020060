/** Parts of a field that are singled out, cell by cell, with a legend above the plot. */
import type { FieldFigure } from "../../core/figure.ts";
import type { Frame } from "./axes.ts";
import { INK, round, tag, text, textWidth } from "./svg.ts";

const FILLS = { hatched: "url(#hatched)", dotted: "url(#dotted)", blank: "#d4d4d4" };
const LEGEND_Y = 40;

/** Dark marks with a pale edge show on every colour of the field. */
function patterns(): string {
  const tile = { width: 8, height: 8, patternUnits: "userSpaceOnUse" };
  const stripes =
    tag("rect", { width: 1, height: 8, fill: "white" }) + tag("rect", { x: 1, width: 1, height: 8, fill: INK });
  const dot = tag("circle", { cx: 4, cy: 4, r: 1.6, fill: INK, stroke: "white", "stroke-width": 0.8 });
  return (
    tag("pattern", { id: "hatched", ...tile, patternTransform: "rotate(45)" }, stripes) +
    tag("pattern", { id: "dotted", ...tile }, dot)
  );
}

/** Halfway between the points, and at the first and the last. */
function cellEdges(pixels: readonly number[]): number[] {
  return [pixels[0], ...pixels.map((at, index) => (at + (pixels[index + 1] ?? at)) / 2)].map(round);
}

export function drawRegions({ xs, ys, regions = [] }: FieldFigure, plot: Frame): string {
  if (regions.length === 0) return "";
  const [columns, rows] = [cellEdges(xs.map(plot.x)), cellEdges(ys.map(plot.y))];
  let legendX = plot.left;
  const drawn = regions.map(({ label, style, has }) => {
    const runs: string[] = [];
    for (let j = 0; j < ys.length; j++) {
      for (let i = 0; i < xs.length; i++) {
        if (!has[j * xs.length + i]) continue;
        const start = i;
        while (i + 1 < xs.length && has[j * xs.length + i + 1]) i++;
        runs.push(`M${columns[start]},${rows[j]}H${columns[i + 1]}V${rows[j + 1]}H${columns[start]}Z`);
      }
    }
    const swatch = { x: legendX, y: LEGEND_Y - 7, width: 22, height: 14, stroke: INK, "stroke-width": 0.6 };
    const entry = tag("rect", { ...swatch, fill: FILLS[style] }) + text(legendX + 27, LEGEND_Y, label);
    legendX += 38 + 0.92 * textWidth(label);
    return tag("path", { d: runs.join(""), fill: FILLS[style] }) + entry;
  });
  return tag("defs", {}, patterns()) + drawn.join("");
}

/** A point with no value takes that of the one before, so that no false contours ring the blank that covers it. */
export function withoutHoles(values: readonly number[]): number[] {
  let last = values.find(Number.isFinite) ?? 0;
  return values.map((value) => {
    if (Number.isFinite(value)) last = value;
    return last;
  });
}
