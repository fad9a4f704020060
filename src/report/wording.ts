/** A result in words and rows, for the terminal and for the page alike. */
import { largest } from "../../core/numerics/arrays.ts";
import { type Output, type OutputDescription, type Outputs, type Problem, UNBOUNDED } from "../../core/problem.ts";
import { figures, listOf, percent } from "../../core/text.ts";
import { formatQuantity } from "../../core/units.ts";
import type { CheckPoint, CheckResult, Comparison, Order } from "../check.ts";
import { describeError, type Solved } from "../ladder.ts";
import type { Result } from "../result.ts";

export type Rows = string[][];

/** A list or map is cut short at about this many characters. */
const LONGEST_VALUE = 56;

export function formatOutput(value: Output, unit: string, style: Partial<OutputDescription> = {}, digits = 3): string {
  if (value === null) return style.none ?? "none";
  // A name from a user's file must not move the cursor of a terminal.
  if (typeof value === "string") return value.replace(/\p{Cc}/gu, "\ufffd");
  if (typeof value === "number") return style.percent ? percent(value, digits) : formatQuantity(value, unit, digits);
  const isNested = Array.isArray(value) && value.some(Array.isArray);
  // In a map, the zeros are where things start, and would crowd out the rest.
  const names = Object.keys(value).filter((name) => Array.isArray(value) || (value as Outputs)[name] !== 0);
  const joint = !Array.isArray(value) ? "; " : typeof value[0] === "string" ? " → " : ", ";
  let shown = "";
  for (const name of names) {
    const item = `${Array.isArray(value) ? "" : `${formatOutput(name, "")}: `}${formatOutput((value as Outputs)[name], unit, style, digits)}`;
    if (shown && shown.length + item.length > LONGEST_VALUE) return `${shown}${joint}… (${names.length})`;
    shown += (shown ? joint : "") + (isNested && item !== (style.none ?? "none") ? `(${item})` : item);
  }
  return shown || "none";
}

export function outputRows({ problem, result }: Solved): Rows {
  return Object.entries(result.outputs).flatMap(([name, value]) => {
    const description = problem.outputs[name];
    return description.isBulky
      ? []
      : [[description.label, formatOutput(value, result.units[name], description), description.meaning]];
  });
}

/** A long list is given by its ends, and by its peak if that lies between them. */
function byItsEnds(items: readonly Output[], unit: string, style: OutputDescription): string {
  const [first, last] = [items[0], items[items.length - 1]];
  const peak = largest(items.filter((item) => typeof item === "number"));
  const hasPeak = typeof first === "number" && typeof last === "number" && peak > 1.01 * Math.max(first, last, 0);
  return (hasPeak ? [first, peak, last] : [first, last])
    .map((item) => formatOutput([item] as Output, unit, style))
    .join(" … ");
}

/** Profiles are given by their range, and a map by how many of its names have a value. */
function inBrief(value: Output, unit: string, style: OutputDescription): string {
  if (typeof value !== "object" || value === null) return formatOutput(value, unit, style);
  const items = Object.values(value);
  const numbers = items.flat().filter((item) => typeof item === "number");
  if (numbers.length > 0 && items.some((item) => Array.isArray(item) && item.length > 3)) {
    const ends = [-largest(numbers.map((number) => -number)), largest(numbers)];
    return `from ${ends.map((end) => formatOutput(end, unit, style)).join(" to ")}`;
  }
  if (Array.isArray(value))
    return items.flat().length > 3 && items.length > 1
      ? byItsEnds(items, unit, style)
      : formatOutput(value, unit, style);
  return numbers.length > 0
    ? `${numbers.length} of ${items.length}, up to ${formatOutput(largest(numbers), unit, style)}`
    : (style.none ?? "none");
}

export function headlineOf({ problem, setup: { headline }, result }: Solved): string {
  const description = problem.outputs[headline];
  const { label } = description;
  return `${label[0].toUpperCase()}${label.slice(1)}: ${inBrief(result.outputs[headline], result.units[headline], description)}`;
}

export function conditionRows({ validity }: Result): Rows {
  return validity.map(({ name, value, limit, holds, message }) => [
    name,
    value >= UNBOUNDED ? "unbounded" : figures(value, 2),
    figures(limit),
    holds ? "yes" : "NO",
    message,
  ]);
}

export function trustLine({ problem, result }: Solved): string {
  const { relative, output } = result.error;
  const error =
    relative >= UNBOUNDED
      ? "has no bound"
      : `is estimated at ${describeError(relative)} of ${problem.outputs[output].measure ?? "its value"}`;
  const estimate = `the error of the ${result.model} model in the ${problem.outputs[output].label} ${error}`;
  const failed = result.validity.filter(({ holds }) => !holds).map(({ name }) => name);
  if (failed.length > 0) return `NOT TRUSTED: the case fails ${listOf(failed, "and")}. Apart from that, ${estimate}.`;
  return `${result.trusted ? "Trusted" : "NOT TRUSTED"}: ${estimate}.`;
}

export function propertyRows({ properties }: Result): Rows {
  return properties.map(({ key, value, unit, source }) => [key, formatOutput(value, unit), source]);
}

export function describeGroups({ groups }: Result): string[] {
  return Object.entries(groups).map(
    ([name, value]) =>
      `${name} ${value === null ? "infinite" : Number.isInteger(value) && value < 1e7 ? value : figures(value)}`,
  );
}

function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${figures(1000 * seconds, 2)} ms` : `${figures(seconds, 2)} s`;
}

/** The gap of a list or a map has no sign. */
const signed = (gap: number, value: Output): string =>
  `${gap > 0 && typeof value === "number" ? "+" : ""}${percent(gap)}`;

const VERDICTS: Record<Comparison["verdict"], string> = {
  reference: "reference",
  within: "within its claim",
  outside: "FURTHER OFF THAN IT CLAIMS",
  "no answer": "no answer",
};

/** The heading comes first. */
export function comparisonRows(problem: Problem, output: string, unit: string, { models }: CheckPoint): Rows {
  const description = problem.outputs[output];
  const rows = models.map(({ model, verdict, value, gap, error, trusted, warnings, seconds }) => {
    if (gap === null || error === null) return [model, "", "", "", "", "", `${VERDICTS[verdict]}: ${warnings[0]}`];
    const difference = verdict === "reference" ? "" : signed(gap, value);
    return [
      model,
      formatOutput(value, unit, description, 4),
      difference,
      describeError(error),
      trusted ? "yes" : "no",
      formatSeconds(seconds),
      VERDICTS[verdict],
    ];
  });
  return [["model", description.label, "off by", "claims", "trusted", "time", "verdict"], ...rows];
}

/** One row for each value of the varied key: the full solver's answer, then each model's gap and claim. */
export function variedRows(problem: Problem, result: CheckResult, unit: string, keyUnit: string): Rows {
  const cell = ({ verdict, value, gap, error }: Comparison): string => {
    if (gap === null || error === null) return "no answer";
    if (verdict === "reference")
      return `${formatOutput(value, unit, problem.outputs[result.output], 4)} (${describeError(error)})`;
    return `${signed(gap, value)} (${describeError(error)})${verdict === "outside" ? " !" : ""}`;
  };
  const hasAnswers = (rung: number): boolean => result.points.some(({ models }) => models[rung].gap !== null);
  const fullFirst = (models: Comparison[]): Comparison[] => [
    ...models.slice(-1),
    ...models.slice(0, -1).filter((_, rung) => hasAnswers(rung)),
  ];
  return [
    [result.varied ?? "", ...fullFirst(result.points[0].models).map(({ model }) => model)],
    ...result.points.map(({ at, models }) => [formatQuantity(at ?? 0, keyUnit, 4), ...fullFirst(models).map(cell)]),
  ];
}

export function describeOrder({ order, points, isPowerLaw }: Order, { varied, points: all }: CheckResult): string {
  if (order === null) return "no order: its gap is lost in the numerical error; lower --tolerance, or vary further";
  if (!isPowerLaw) return "no order: its gaps follow no power law";
  const trend =
    Math.abs(order) < 0.3 ? "the gap hardly changes" : `the gap closes as ${varied} ${order > 0 ? "falls" : "rises"}`;
  return `order ${order.toFixed(2)}: ${trend}${points < all.length ? ` (from the ${points} gaps that are above twice the numerical error of the two)` : ""}`;
}

export function checkVerdict({ passed, points }: CheckResult): string {
  const outside = new Set(
    points.flatMap(({ models }) => models.filter(({ verdict }) => verdict === "outside").map(({ model }) => model)),
  );
  return passed
    ? "Passed: every model is as close to the full solver as it claims, allowing for that solver's own error."
    : `FAILED: further off than claimed: ${[...outside].join(", ")}.`;
}

/** What is in doubt about the yardstick itself. */
export function referenceWarnings({ points }: CheckResult): string[] {
  const warnings = points.flatMap(({ models }) =>
    models.filter(({ verdict }) => verdict === "reference").flatMap((row) => row.warnings),
  );
  return [...new Set(warnings)].map((warning) => `full: ${warning}`);
}
