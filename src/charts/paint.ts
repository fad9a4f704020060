/**
 * One frame of a graph figure as SVG. The report runs this same function in the reader's browser to play the film,
 * so it must use nothing from outside itself, and its scene is plain JSON.
 */

export interface Scene {
  /** For each edge: both ends and a control point, in tenths of a pixel; and a place in `widths`. */
  edges: number[];
  widths: number[];
  parts: number;
  /** The last is for a piece with no value. */
  palette: string[];
  outline: string;
  /** One character for each piece: its colour counted from "0", and 42 more if it is outlined. Dots are x, y, x, y, … */
  frames: { label: string; pieces: string; dots: number[] }[];
}

export function paint({ edges, widths, parts, palette, outline, frames }: Scene, frame: number): string {
  const { pieces, dots } = frames[frame];
  // One path for each colour and width, however many edges there are. Outlines come first, and so lie beneath.
  const paths: string[][] = [];
  const along = (at: number, axis: number, t: number): number =>
    Math.round((1 - t) ** 2 * edges[at + axis] + t * t * edges[at + 2 + axis] + 2 * t * (1 - t) * edges[at + 4 + axis]);
  for (let piece = 0; piece < pieces.length; piece++) {
    const at = 7 * Math.floor(piece / parts);
    const [start, end] = [(piece % parts) / parts, ((piece % parts) + 1) / parts];
    const [x, y] = [along(at, 0, start), along(at, 1, start)];
    const stroke = `M${x} ${y}l${along(at, 0, end) - x} ${along(at, 1, end) - y}`;
    const code = pieces.charCodeAt(piece) - 48;
    for (const layer of code < 42 ? [code + 1] : [0, code - 41]) {
      const slot = layer * widths.length + edges[at + 6];
      paths[slot] ??= [];
      paths[slot].push(stroke);
    }
  }
  const lines = paths.map((strokes, slot) => {
    const [layer, width] = [Math.floor(slot / widths.length), widths[slot % widths.length]];
    const drawn = layer === 0 ? width + Math.min(30, 6 + 0.6 * width) : width;
    return `<path d="${strokes.join("")}" stroke="${layer === 0 ? outline : palette[layer - 1]}" stroke-width="${Math.round(drawn)}"/>`;
  });
  const marks = dots.map((value, k) => (k % 2 === 0 ? `M${value} ` : `${value}h0`)).join("");
  const size = dots.length > 600 ? 16 : dots.length > 80 ? 36 : 64;
  return `${lines.join("")}<path d="${marks}" stroke="white" stroke-width="${1.35 * size}"/><path d="${marks}" stroke="${outline}" stroke-width="${size}"/>`;
}
