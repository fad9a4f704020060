/** What a study found, as words, rows and figures. The terminal and the page are both made from it. */
import type { Curve, Figure } from "../../../core/figure.ts";
import type { Outcome } from "../../studies/evaluate.ts";
import type { Rows } from "../wording.ts";

export interface Account {
  title: string;
  /** The finding, in one line. */
  headline: string;
  /** How far to trust it. */
  trust: string;
  trusted: boolean;
  /** The first row of each is its heading. */
  tables: Rows[];
  warnings: string[];
  notes: string[];
  figures: Record<string, () => Figure>;
  case: unknown;
}

export interface Mark {
  x: number;
  /** NaN if it has no value. */
  y: number;
  outcome: Pick<Outcome, "model" | "trusted">;
}

export function thinned<T>(items: readonly T[], most: number): T[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))]);
}

export const pointsOf = (marks: readonly Mark[]): Pick<Curve, "x" | "y"> => ({
  x: marks.map(({ x }) => x),
  y: marks.map(({ y }) => y),
});

/** Marks for the points that are not trusted, that the full solver answered, and that have no value. */
export function trustMarks(marks: readonly Mark[]): Curve[] {
  const kinds: [Curve["label"], Curve["style"], Curve["colour"], (mark: Mark) => boolean][] = [
    ["not trusted", "crosses", "black", ({ y, outcome }) => !Number.isNaN(y) && !outcome.trusted],
    ["full solver", "rings", "black", ({ y, outcome }) => !Number.isNaN(y) && outcome.model === "full"],
    ["failed", "rug", "black", ({ outcome }) => outcome.model === null],
    ["never or none", "rug", "grey", ({ y, outcome }) => Number.isNaN(y) && outcome.model !== null],
  ];
  return kinds.flatMap(([label, style, colour, applies]) => {
    const some = marks.filter(applies);
    return some.length > 0 ? [{ label, style, colour, ...pointsOf(some) }] : [];
  });
}
