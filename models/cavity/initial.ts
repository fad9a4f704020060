/** The concentration at the start, from a shape or a table. */
import { badValue, InputError } from "../../core/errors.ts";
import { clamp, interpolate, largest, linspace } from "../../core/numerics/arrays.ts";
import { integrate } from "../../core/numerics/quadrature.ts";
import { formatQuantity } from "../../core/units.ts";
import type { InitialBlock } from "./case.ts";
import type { Surface } from "./surface.ts";

export interface Initial extends Surface {
  /** Between these places Γ is smooth, and has no feature finer than their spacing. */
  breaks: number[];
  /** The length of its main feature. */
  feature: number;
  least: number;
  most: number;
  /** Where its added surfactant plainly ends. */
  edge?: number;
}

/** The rows of a table, by increasing position [m]. */
export interface MeasuredProfile {
  name: string;
  positions: number[];
  concentrations: number[];
  /** What was passed over in reading it. */
  notes: string[];
}

type Given = InitialBlock<number>;
type Shape = Omit<Initial, "least" | "most">;

const KEYS: Record<string, { needed: (keyof Given)[]; allowed: (keyof Given)[] }> = {
  gaussian: { needed: ["amplitude", "width"], allowed: ["base", "centre"] },
  "tanh-step": { needed: ["amplitude", "width"], allowed: ["base", "centre"] },
  "top-hat": { needed: ["amplitude", "from", "to"], allowed: ["base"] },
  cosine: { needed: ["amplitude"], allowed: ["base", "halfWaves"] },
  table: { needed: ["file"], allowed: ["sheet", "lengthUnit", "columns"] },
};

/** Returns the name of the shape. Call it before reading any file. */
export function checkShape(given: Given): string {
  const shape = given.shape ?? (given.file === undefined ? undefined : "table");
  if (!shape)
    throw new InputError(
      "initial.shape is missing: choose gaussian, top-hat, tanh-step or cosine, or give a file.",
      "initial.shape",
    );
  const { needed, allowed } = KEYS[shape];
  const missing = needed.find((key) => given[key] === undefined);
  if (missing)
    throw new InputError(`initial.${missing} is missing: a ${shape} needs ${needed.join(", ")}.`, `initial.${missing}`);
  const known = ["shape", "front", ...needed, ...allowed];
  const stray = Object.entries(given).find(([key, value]) => value !== undefined && !known.includes(key));
  if (stray) throw badValue(`initial.${stray[0]}`, stray[1], `a ${shape} does not use it; remove it`);
  return shape;
}

/** A place in metres as a share of the half-width. */
export function placeIn(halfWidth: number, key: string, place: number): number {
  if (Math.abs(place) <= halfWidth * (1 + 1e-9)) return clamp(place / halfWidth, -1, 1);
  throw badValue(
    key,
    place,
    `places are measured from the middle, so it must be within ±${formatQuantity(halfWidth, "m")}`,
  );
}

export function initialOf(given: Given, halfWidth: number, table?: MeasuredProfile): Initial {
  const { base = 1, amplitude = 1 } = given;
  const unit = table ? undefined : shapeOf(given, halfWidth);
  const shape: Shape = unit
    ? {
        ...unit,
        at: (x) => base + amplitude * unit.at(x),
        massBefore: (x) => base * (x + 1) + amplitude * unit.massBefore(x),
      }
    : tableShape(table as MeasuredProfile, halfWidth);
  const samples = [-1, 1, ...shape.breaks, ...shape.breaks.slice(1).map((x, k) => (x + shape.breaks[k]) / 2)].map(
    shape.at,
  );
  const [least, most] = [-largest(samples.map((value) => -value)), largest(samples)];
  if (least < 0)
    throw badValue(
      "initial.amplitude",
      amplitude,
      "it takes the concentration below zero; raise base, or make it smaller",
    );
  if (most - least <= 1e-12 * most)
    throw badValue(
      table ? "initial.file" : "initial.amplitude",
      table?.name ?? amplitude,
      "the concentration is uniform, so nothing moves",
    );
  return { ...shape, least, most };
}

function shapeOf(given: Given, halfWidth: number): Shape {
  if (given.shape === "cosine") {
    const { halfWaves = 1 } = given;
    const k = (halfWaves * Math.PI) / 2;
    return {
      at: (x) => Math.cos(k * (x + 1)),
      massBefore: (x) => Math.sin(k * (x + 1)) / k,
      breaks: linspace(-1, 1, 2 * halfWaves + 1),
      feature: 1 / k,
    };
  }
  if (given.shape === "top-hat") {
    const [from, to] = (["from", "to"] as const).map((key) => placeIn(halfWidth, `initial.${key}`, given[key] ?? 0));
    if (to <= from) throw badValue("initial.to", given.to, "it must be to the right of from");
    return {
      at: (x) => (x >= from && x <= to ? 1 : 0),
      massBefore: (x) => clamp(x, from, to) - from,
      breaks: [from, to],
      feature: (to - from) / 4,
      edge: to < 1 ? to : from,
    };
  }
  const [centre, width] = [placeIn(halfWidth, "initial.centre", given.centre ?? 0), (given.width ?? 0) / halfWidth];
  const breaks = linspace(-16, 16, 33)
    .map((z) => centre + z * width)
    .filter((x) => Math.abs(x) < 1);
  if (given.shape === "gaussian") {
    const fromCentre = (x: number): number =>
      Math.sign(x - centre) * width * integrate((z) => Math.exp(-z * z), Math.min(6.5, Math.abs(x - centre) / width));
    const left = fromCentre(-1);
    return {
      at: (x) => Math.exp(-(((x - centre) / width) ** 2)),
      massBefore: (x) => fromCentre(x) - left,
      breaks,
      feature: width,
    };
  }
  const massAfter = (x: number): number =>
    Math.max(0, centre - x) + (width / 2) * Math.log1p(Math.exp((-2 * Math.abs(x - centre)) / width));
  return {
    at: (x) => (1 - Math.tanh((x - centre) / width)) / 2,
    massBefore: (x) => massAfter(-1) - massAfter(x),
    breaks,
    feature: width,
    edge: centre,
  };
}

/** Straight between the rows, and level from the outermost ones to the walls. */
function tableShape({ name, positions, concentrations }: MeasuredProfile, halfWidth: number): Shape {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  if (Math.max(-first, last) > halfWidth * 1.001 || Math.min(-first, last) < halfWidth * 0.8) {
    const [from, to, wall] = [first, last, halfWidth].map((place) => formatQuantity(place, "m"));
    const remedy = `measure them from the middle, and end near the walls at ±${wall}: not beyond them, and no more than a tenth of the width short`;
    throw new InputError(`${name} has positions from ${from} to ${to}: ${remedy}.`, "initial.file");
  }
  const inside = positions.map((place) => place / halfWidth);
  const at = (x: number): number => interpolate(inside, concentrations, x);
  const breaks = [-1, ...inside.filter((x) => Math.abs(x) < 1), 1];
  const masses = [0];
  for (let k = 1; k < breaks.length; k++)
    masses.push(masses[k - 1] + ((at(breaks[k]) + at(breaks[k - 1])) * (breaks[k] - breaks[k - 1])) / 2);
  const rows = [...breaks.keys()];
  const massBefore = (x: number): number => {
    const k = Math.floor(interpolate(breaks, rows, x));
    return masses[k] + ((at(breaks[k]) + at(x)) * (x - breaks[k])) / 2;
  };
  return { at, massBefore, breaks, feature: Math.max(0.05, 4 / breaks.length) };
}
