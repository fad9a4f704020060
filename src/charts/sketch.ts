/** A schematic drawing: filled shapes, arrows and dimension lines. */
import type { Point, SketchFigure } from "../../core/figure.ts";
import { INK, INTERFACE_RED, PANEL, polyline, tag, text } from "./svg.ts";

const FILLS = { solid: "#9a9a9a", liquid: "#cfe6f5", gas: "white" };
const TOP = 32;

export function sketchChart({ shapes, labels }: SketchFigure): string {
  const place = ([x, y]: Point): Point => [x * PANEL.width, PANEL.height - 8 - y * (PANEL.height - 8 - TOP)];
  const drawn = shapes.map(({ role, points }) => {
    const pixels = points.map(place);
    if (role === "interface") return tag("path", { d: polyline(pixels), stroke: INTERFACE_RED, "stroke-width": 3 });
    if (role === "arrow") return arrow(pixels, "#0072b2", false);
    if (role === "dimension") return arrow(pixels, INK, true);
    return tag("path", { d: `${polyline(pixels)}Z`, fill: FILLS[role] });
  });
  return [
    ...drawn,
    ...labels.map((label) => text(...place([label.x, label.y]), label.text, { "text-anchor": "middle" })),
  ].join("");
}

function arrow([from, to]: Point[], colour: string, isDouble: boolean): string {
  const head = (tip: Point, tail: Point): string => {
    const angle = Math.atan2(tail[1] - tip[1], tail[0] - tip[0]);
    const barb = (turn: number): Point => [tip[0] + 6 * Math.cos(angle + turn), tip[1] + 6 * Math.sin(angle + turn)];
    return polyline([barb(-0.45), tip, barb(0.45)]);
  };
  const d = polyline([from, to]) + head(to, from) + (isDouble ? head(from, to) : "");
  return tag("path", { d, fill: "none", stroke: colour, "stroke-width": isDouble ? 1 : 1.5 });
}
