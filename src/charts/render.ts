/** Figures as one SVG document. */
import type { Figure } from "../../core/figure.ts";
import { curvesChart } from "./curves.ts";
import { fieldChart } from "./field.ts";
import { filmChart } from "./film.ts";
import { graphChart } from "./graph.ts";
import { sketchChart } from "./sketch.ts";
import { escapeText, FONT, FONT_SIZE, INK, PANEL, tag, text } from "./svg.ts";

function chartOf(figure: Figure): string {
  switch (figure.kind) {
    case "curves":
      return curvesChart(figure);
    case "field":
      return fieldChart(figure);
    case "sketch":
      return sketchChart(figure);
    case "film":
      return filmChart(figure);
    case "graph":
      return graphChart(figure);
  }
}

function panel(figure: Figure): string {
  const chart = chartOf(figure);
  return (
    text(PANEL.width / 2, 16, figure.title, { "text-anchor": "middle", "font-size": 14, "font-weight": "bold" }) + chart
  );
}

/** Several figures stand two to a row. */
export function renderSvg(figures: readonly Figure[]): string {
  const columns = Math.min(2, figures.length);
  const [width, height] = [columns * PANEL.width, Math.ceil(figures.length / columns) * PANEL.height];
  const panels = figures.map((figure, index) =>
    tag(
      "g",
      { transform: `translate(${(index % columns) * PANEL.width} ${Math.floor(index / columns) * PANEL.height})` },
      panel(figure),
    ),
  );
  const description = tag(
    "desc",
    {},
    escapeText(figures.map(({ title, caption }) => `${title}. ${caption}`).join("\n")),
  );
  const style = { "font-family": FONT, "font-size": FONT_SIZE, fill: INK };
  const label = { role: "img", "aria-label": figures.map(({ title }) => title).join("; ") };
  const content = description + tag("rect", { width, height, fill: "white" }) + panels.join("");
  return tag(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, ...style, ...label },
    content,
  );
}
