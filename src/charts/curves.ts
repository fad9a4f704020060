/** Curves on two axes, with a legend above them. */
import { line } from "d3-shape";
import type { Curve, CurvesFigure } from "../../core/figure.ts";
import { type Frame, frame, ruler } from "./axes.ts";
import { INK, PANEL, round, tag, text, textWidth } from "./svg.ts";

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const LEGEND = { left: 52, top: 40, row: 17, swatch: 22 };

type Mark = (cx: number, cy: number, colour: string) => string;

const point: Mark = (cx, cy, fill) => tag("circle", { cx, cy, r: 3.5, fill });
const MARKS: Partial<Record<NonNullable<Curve["style"]>, Mark>> = {
  points: point,
  joined: point,
  dots: (cx, cy, fill) => tag("circle", { cx, cy, r: 2, fill }),
  rings: (cx, cy, stroke) => tag("circle", { cx, cy, r: 5.5, fill: "none", stroke, "stroke-width": 1.3 }),
  crosses: (cx, cy, stroke) =>
    tag("path", { d: `M${round(cx - 3)},${round(cy - 3)}l6,6m0,-6l-6,6`, stroke, "stroke-width": 1.3 }),
  rug: (cx, cy, stroke) => tag("path", { d: `M${round(cx)},${round(cy - 5)}v10`, stroke, "stroke-width": 2 }),
};

/** Marks of one kind that are closer than this, in pixels, would only blot each other out. */
const SPACING: Partial<Record<NonNullable<Curve["style"]>, number>> = { dots: 1, rug: 1, crosses: 6, rings: 6 };

function spaced(points: [number, number][], spacing?: number): [number, number][] {
  if (!spacing) return points;
  const kept = new Map<string, [number, number]>();
  for (const [x, y] of points) {
    const [i, j] = [Math.floor(x / spacing), Math.floor(y / spacing)];
    const near = [-1, 0, 1].flatMap((across) => [-1, 0, 1].map((up) => kept.get(`${i + across} ${j + up}`)));
    if (!near.some((other) => other && Math.hypot(other[0] - x, other[1] - y) < spacing) && !kept.has(`${i} ${j}`))
      kept.set(`${i} ${j}`, [x, y]);
  }
  return [...kept.values()];
}

function colourOf({ colour }: Curve, index: number): string {
  return colour === "black" ? INK : colour === "grey" ? "#808080" : PALETTE[(colour ?? index) % PALETTE.length];
}

export function curvesChart(figure: CurvesFigure): string {
  const { markup, bottom } = legend(figure.curves);
  const plot = frame(
    ruler(
      figure.x,
      figure.curves.flatMap(({ x }) => x),
    ),
    ruler(
      figure.y,
      figure.curves.flatMap(({ y }) => y),
    ),
    bottom,
    22,
  );
  // The first curve is drawn last, so that it lies on top.
  const curves = figure.curves.map((curve, index) => drawCurve(curve, colourOf(curve, index), plot)).reverse();
  return [markup, plot.markup, ...curves].join("");
}

function drawCurve(curve: Curve, colour: string, plot: Frame): string {
  return stroke(
    curve.x.map((x, i) => [plot.x(x), curve.style === "rug" ? plot.bottom - 6 : plot.y(curve.y[i])]),
    curve,
    colour,
  );
}

function stroke(points: [number, number][], { style = "line" }: Curve, colour: string, dots = points): string {
  const isDrawable = ([x, y]: [number, number]): boolean => Number.isFinite(x) && Number.isFinite(y);
  const d = line().defined(isDrawable).digits(2)(points) ?? "";
  const dashes = style === "dashed" ? "5 4" : undefined;
  const path = tag("path", {
    d,
    fill: "none",
    stroke: colour,
    "stroke-width": dashes ? 1.3 : 1.9,
    "stroke-dasharray": dashes,
    "stroke-linejoin": "round",
  });
  const mark = MARKS[style];
  const marks = mark ? spaced(dots.filter(isDrawable), SPACING[style]).map(([cx, cy]) => mark(cx, cy, colour)) : [];
  return (mark && style !== "joined" ? "" : path) + marks.join("");
}

/** In rows above the plot, where it cannot hide a curve. */
function legend(curves: readonly Curve[]): { markup: string; bottom: number } {
  const entries: string[] = [];
  let [x, y] = [LEGEND.left, LEGEND.top];
  // In the order of the palette, which need not be that of drawing.
  const place = ([index, { colour }]: [number, Curve]): number =>
    typeof colour === "number" ? colour : colour ? 99 : index;
  for (const [index, curve] of [...curves.entries()].sort((a, b) => place(a) - place(b))) {
    if (!curve.label) continue;
    const width = LEGEND.swatch + 14 + 0.92 * textWidth(curve.label);
    if (x + width > PANEL.width && x > LEGEND.left) [x, y] = [LEGEND.left, y + LEGEND.row];
    entries.push(
      stroke(
        [
          [x, y],
          [x + LEGEND.swatch, y],
        ],
        curve,
        colourOf(curve, index),
        [[x + LEGEND.swatch / 2, y]],
      ),
    );
    entries.push(text(x + LEGEND.swatch + 5, y, curve.label));
    x += width;
  }
  return { markup: entries.join(""), bottom: entries.length > 0 ? y + 14 : LEGEND.top - 4 };
}
