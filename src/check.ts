/** Every model beside the full solver: is each as close as it claims, and at what order do they meet? */
import { badValue, InputError, SolveError } from "../core/errors.ts";
import { fitLine, largest } from "../core/numerics/arrays.ts";
import type { Output } from "../core/problem.ts";
import { problemOf } from "./case/check.ts";
import { withValue } from "./case/edit.ts";
import { caseSchema } from "./case/schema.ts";
import type { RunOptions } from "./drive.ts";
import { type Prepared, prepare, type Solved, solve } from "./ladder.ts";
import { FORMAT_VERSION } from "./result.ts";

/** The tolerances of the models, unless the case's is tighter. An order needs smaller gaps to be resolved. */
const TOLERANCE = { single: { full: 0.005, others: 0.005 }, varied: { full: 0.002, others: 0.0005 } };
const MOST_VALUES = 50;

export interface Comparison {
  model: string;
  /** `reference` is the full solver; `within` and `outside` compare `gap` with `error` plus the full solver's. */
  verdict: "reference" | "within" | "outside" | "no answer";
  /** The headline output. This and the other numbers are null if there is no answer. */
  value: Output;
  /** The difference from the full solver, as a share of its value; signed if the output is one number. */
  gap: number | null;
  /** The relative error that the model states. */
  error: number | null;
  trusted: boolean;
  /** Why there is no answer, or why it is not trusted. */
  warnings: string[];
  seconds: number;
}

export interface CheckPoint {
  /** The varied key's value in SI; null if nothing is varied. */
  at: number | null;
  models: Comparison[];
}

export interface Order {
  model: string;
  /** The power of the varied key that the gap follows; null if fewer than two gaps are resolved. */
  order: number | null;
  /** How many gaps entered the fit: those above twice the numerical error. */
  points: number;
  /** False if the gaps are too far from any power law for the order to mean much. */
  isPowerLaw: boolean;
}

export interface CheckResult {
  formatVersion: number;
  problem: string;
  /** The headline output, on which the models are compared. */
  output: string;
  /** False if any model is further off than it claims. */
  passed: boolean;
  /** The key that is varied, or null. */
  varied: string | null;
  points: CheckPoint[];
  orders: Order[];
  /** The checked case in SI, at the first point. */
  case: Record<string, unknown>;
}

export interface CheckOptions extends RunOptions {
  /** Repeats the check for each value of the key at `path`, and fits the order at which the models meet the full solver. */
  vary?: { path: string; values: readonly (number | string)[] };
}

/** A check, with the solutions behind it for pictures: for each point, those of the models that answered. */
export interface Checked {
  result: CheckResult;
  solutions: Solved[][];
}

export async function checkModels(given: unknown, options: CheckOptions = {}): Promise<Checked> {
  const { vary } = options;
  const schema = caseSchema(await problemOf(given));
  const variants = vary
    ? vary.values.slice(0, MOST_VALUES + 1).map((value) => withValue(schema, given, vary.path, value))
    : [given];
  const cases: Prepared[] = [];
  for (const variant of variants) cases.push(await prepare(variant, options.directory));
  return compareCases(cases, options);
}

export async function compareCases(cases: readonly Prepared[], { vary, ...options }: CheckOptions): Promise<Checked> {
  const values = vary ? variedValues(cases, vary.path) : [null];
  for (const { problem, setup } of cases) {
    const full = problem.models.find(({ name }) => name === "full");
    const misfit = full ? full.misfit(setup.input) : `${problem.name} has none`;
    if (misfit)
      throw new InputError(
        `There is no full solver to check this case against: ${misfit}. Use run, which states each condition.`,
      );
  }
  const points: CheckPoint[] = [];
  const solutions: Solved[][] = [];
  for (const [index, prepared] of cases.entries()) {
    const label = vary ? `${vary.path} = ${vary.values[index]}, ` : "";
    const onProgress: RunOptions["onProgress"] = (progress) =>
      options.onProgress?.({ ...progress, message: label + progress.message });
    const { models, solved } = await compareAt(prepared, vary ? TOLERANCE.varied : TOLERANCE.single, {
      ...options,
      checkpoint: undefined,
      onProgress,
    });
    points.push({ at: values[index], models });
    solutions.push(solved);
  }
  const [{ problem, checked, setup }] = cases;
  const result: CheckResult = {
    formatVersion: FORMAT_VERSION,
    problem: problem.name,
    output: setup.headline,
    passed: points.every(({ models }) => models.every(({ verdict }) => verdict !== "outside")),
    varied: vary?.path ?? null,
    points,
    orders: vary ? fitOrders(values as number[], points, solutions, vary.path.startsWith("options.cells")) : [],
    case: { ...checked, ...setup.filled },
  };
  return { result, solutions };
}

function variedValues(cases: readonly Prepared[], path: string): number[] {
  const values = cases.map(({ checked }) =>
    path.split(".").reduce<unknown>((node, name) => (node as Record<string, unknown>)[name], checked),
  );
  const wrong = values.findIndex((value) => typeof value !== "number" || value <= 0);
  if (wrong >= 0) throw badValue(path, values[wrong], "an order needs positive numbers to vary");
  if (new Set(values).size !== values.length || values.length < 2 || values.length > MOST_VALUES) {
    throw badValue(path, values.join(", "), `give from 2 to ${MOST_VALUES} different values, such as 0.2,0.1,0.05`);
  }
  return values as number[];
}

async function compareAt(
  prepared: Prepared,
  wanted: { full: number; others: number },
  options: RunOptions,
): Promise<{ models: Comparison[]; solved: Solved[] }> {
  const { problem, checked, setup } = prepared;
  const tolerance = Math.min(checked.tolerance, wanted.full);
  const timeLimit = checked.options.timeLimit ?? 120;
  const run = async (model: string): Promise<{ solved: Solved; seconds: number }> => {
    const start = performance.now();
    const solved = await solve(
      {
        ...prepared,
        checked: {
          ...checked,
          model,
          tolerance: model === "full" ? tolerance : Math.min(tolerance, wanted.others),
          options: { ...checked.options, timeLimit },
        },
      },
      options,
    );
    return { solved, seconds: (performance.now() - start) / 1000 };
  };
  const full = await run("full");
  const reference = full.solved.result;
  const models: Comparison[] = [];
  const solutions: Solved[] = [];
  for (const model of problem.models) {
    try {
      const misfit = model.misfit(setup.input);
      if (misfit) throw new SolveError(misfit);
      const { solved, seconds } = model.name === "full" ? full : await run(model.name);
      const { outputs, error, trusted, warnings } = solved.result;
      const gap = relativeGap(outputs[setup.headline], reference.outputs[setup.headline]);
      const isWithin = Math.abs(gap) <= error.relative + reference.error.relative * (1 + Math.abs(gap));
      const verdict = model.name === "full" ? "reference" : isWithin ? "within" : "outside";
      models.push({
        model: model.name,
        verdict,
        value: outputs[setup.headline],
        gap,
        error: error.relative,
        trusted,
        warnings,
        seconds,
      });
      solutions.push(solved);
    } catch (failure) {
      if (!(failure instanceof SolveError)) throw failure;
      models.push({
        model: model.name,
        verdict: "no answer",
        value: null,
        gap: null,
        error: null,
        trusted: false,
        warnings: [failure.message],
        seconds: 0,
      });
    }
  }
  return { models, solved: solutions };
}

/** For lists and maps: the largest difference between numbers in the same place, over the reference's largest. */
export function relativeGap(value: Output, reference: Output): number {
  const pairs = (a: Output | undefined, b: Output): [number, number][] => {
    if (typeof a === "number" && typeof b === "number") return [[a, b]];
    // An event that happens in only one of the two is wholly wrong.
    if (a === null && typeof b === "number") return [[0, b]];
    if (b === null && typeof a === "number") return [[2 * a, a]];
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return [];
    return Object.entries(b).flatMap(([name, inner]) => pairs((a as Record<string, Output>)[name], inner));
  };
  const found = pairs(value, reference);
  const worst = found.map(([a, b]) => a - b).reduce((most, next) => (Math.abs(next) > Math.abs(most) ? next : most), 0);
  return worst === 0
    ? 0
    : (typeof value === "number" ? worst : Math.abs(worst)) / largest(found.map(([, b]) => Math.abs(b)));
}

function fitOrders(
  values: readonly number[],
  points: readonly CheckPoint[],
  solutions: readonly Solved[][],
  isResolution: boolean,
): Order[] {
  const numericalError = (index: number, model: string): number =>
    solutions[index].find(({ result }) => result.model === model)?.result.error.numerical ?? 0;
  return points[0].models.flatMap(({ model, verdict }, rung): Order[] => {
    if (verdict === "reference" || points.every(({ models }) => models[rung].gap === null)) return [];
    const resolved = points
      .map(({ models }, index) => ({
        at: values[index],
        gap: Math.abs(models[rung].gap ?? 0),
        noise: (isResolution ? 0 : numericalError(index, "full")) + numericalError(index, model),
      }))
      .filter(({ gap, noise }) => gap > 2 * noise);
    if (resolved.length < 2) return [{ model, order: null, points: resolved.length, isPowerLaw: false }];
    const [xs, ys] = [resolved.map(({ at }) => Math.log(at)), resolved.map(({ gap }) => Math.log(gap))];
    const { slope, intercept } = fitLine(xs, ys);
    const isPowerLaw = xs.every((x, k) => Math.abs(intercept + slope * x - ys[k]) < Math.log(1.35));
    return [{ model, order: slope, points: resolved.length, isPowerLaw }];
  });
}
