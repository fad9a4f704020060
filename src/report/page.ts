/** The pieces of a self-contained HTML page. Every function here takes text, and returns markup. */
import type { Figure } from "../../core/figure.ts";
import { renderSvg } from "../charts/render.ts";
import { escapeText } from "../charts/svg.ts";
import { player } from "./player.ts";
import type { Rows } from "./wording.ts";

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: white; max-width: 1080px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; margin-bottom: 0.5rem; } h2 { font-size: 1.15rem; margin: 2rem 0 0.5rem; }
.verdict { border-left: 5px solid; padding: 0.6rem 1rem; margin: 1rem 0; } .verdict p, .verdict ul { margin: 0.3rem 0; }
.good { border-color: #007a59; background: #e9f7f1; } .bad { border-color: #c0392b; background: #fdeeec; }
.headline { font-size: 1.35rem; font-weight: 600; }
.table { overflow-x: auto; } table { border-collapse: collapse; }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 1.2rem 0.3rem 0; border-bottom: 1px solid #e2e2e2; }
td:not(:last-child) { white-space: nowrap; font-variant-numeric: tabular-nums; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 1.5rem; margin-top: 2rem; }
figure { margin: 0; break-inside: avoid; } svg { width: 100%; height: auto; } figcaption { color: #555; font-size: 0.87rem; }
.player { display: flex; gap: 1rem; margin: 0.3rem 0; } .player input { flex: 1; } .player button { width: 5rem; font: inherit; }
pre { background: #f5f5f5; padding: 1rem; overflow-x: auto; } details { margin-top: 2rem; }`;

export function page(title: string, parts: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeText(title)}</title>
<style>${STYLE}
</style>
</head>
<body>
<h1>${escapeText(title)}</h1>
${parts.filter(Boolean).join("\n")}
</body>
</html>
`;
}

export const heading = (words: string): string => `<h2>${escapeText(words)}</h2>`;
export const paragraph = (words: string): string => `<p>${escapeText(words)}</p>`;

export function list(items: readonly string[]): string {
  return items.length > 0 ? `<ul>${items.map((item) => `<li>${escapeText(item)}</li>`).join("")}</ul>` : "";
}

export function verdict(isGood: boolean, headline: string, sentence: string, reasons: readonly string[]): string {
  return `<div class="verdict ${isGood ? "good" : "bad"}"><p class="headline">${escapeText(headline)}</p>${paragraph(sentence)}${list(reasons)}</div>`;
}

/** The first row is the heading. */
export function table([head, ...rows]: Rows): string {
  const row = (cells: string[], name: string): string =>
    `<tr>${cells.map((cell) => `<${name}>${escapeText(cell)}</${name}>`).join("")}</tr>`;
  return `<div class="table"><table>${row(head, "th")}${rows.map((cells) => row(cells, "td")).join("\n")}</table></div>`;
}

/** A titled table, or nothing if it has no rows. */
export function section(title: string, rows: Rows): string {
  return rows.length > 1 ? heading(title) + table(rows) : "";
}

export function gallery(figures: readonly Figure[]): string {
  const items = figures.map(
    (figure) =>
      `<figure>${renderSvg([figure])}${figure.kind === "graph" || figure.kind === "film" ? player(figure) : ""}<figcaption>${escapeText(figure.caption)}</figcaption></figure>`,
  );
  return `<div class="figures">${items.join("\n")}</div>`;
}

export function caseListing(checked: unknown): string {
  return `<details><summary>The case in SI, to repeat this run</summary><pre>${escapeText(JSON.stringify(checked, null, 2))}</pre></details>`;
}
