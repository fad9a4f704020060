/** The model ladder: the cheapest model that can be trusted answers, and the result says how far. */
import { badValue, SolveError } from "../core/errors.ts";
import type { Files } from "../core/files.ts";
import {
  type Answer,
  type Condition,
  Halted,
  type Model,
  type Problem,
  type Setup,
  UNBOUNDED,
} from "../core/problem.ts";
import { figures, percent } from "../core/text.ts";
import { type CheckedCase, checkCase, problemOf } from "./case/check.ts";
import { DEFAULT_TOLERANCE } from "./case/schema.ts";
import { checksumOf } from "./checksum.ts";
import { drive, type Watch } from "./drive.ts";
import { type Attempt, FORMAT_VERSION, type InputFile, type Result } from "./result.ts";

const DEFAULT_TIME_LIMIT = 120;

export interface Prepared {
  problem: Problem;
  checked: CheckedCase;
  setup: Setup<unknown>;
  inputs: InputFile[];
}

/** A result, with all that is needed to draw it. */
export interface Solved extends Prepared {
  answer: Answer<unknown>;
  result: Result;
}

interface Candidate {
  model: string;
  answer: Answer<unknown>;
}

/** `source` is the folder from which relative paths in the case start, or else stands in for the disk. */
export async function prepare(given: unknown, source?: string | Files): Promise<Prepared> {
  const problem = await problemOf(given);
  const checked = checkCase(problem, given);
  const inputs: InputFile[] = [];
  return { problem, checked, setup: await problem.prepare(checked, onDemand(source, inputs)), inputs };
}

/** The disk is not touched, and its module not loaded, by a case that names no file. */
function onDemand(source: string | Files | undefined, inputs: InputFile[]): Files {
  let disk = typeof source === "object" ? source : undefined;
  return {
    resolve: (path) => disk?.resolve(path) ?? path,
    async read(path, limit) {
      disk ??= (await import("./node/disk.ts")).diskFiles(source as string | undefined);
      const bytes = await disk.read(path, limit);
      if (bytes) inputs.push({ path: disk.resolve(path), checksum: checksumOf(bytes) });
      return bytes;
    },
  };
}

/** A simulation stopped on its way. */
export class Unfinished extends SolveError {
  constructor(
    message: string,
    readonly solved: Solved,
  ) {
    super(message);
    this.partial = solved.result;
  }
}

/** The case without what only chooses a model or bounds its time, so that changing those keeps a checkpoint. */
export function identityOf({ checked, setup }: Prepared): unknown {
  return { ...checked, ...setup.filled, model: undefined, options: { ...checked.options, timeLimit: undefined } };
}

function unfinished(prepared: Prepared, model: string, { message, answer }: Halted, tried: Attempt[]): Unfinished {
  return new Unfinished(
    message,
    conclude(prepared, { model, answer }, [message, ...violations(answer.validity)], tried),
  );
}

export function solve(prepared: Prepared, options: Watch = {}): Promise<Solved> {
  const model = prepared.problem.models.find(({ name }) => name === prepared.checked.model);
  return model ? solveWith(prepared, model, options) : climb(prepared, options);
}

async function solveWith(prepared: Prepared, model: Model<unknown, unknown>, options: Watch): Promise<Solved> {
  const { checked, setup } = prepared;
  const misfit = model.misfit(setup.input);
  if (misfit) throw badValue("model", model.name, `${misfit}; choose another model, or auto`);
  const { tolerance } = checked;
  const settings = { ...options, tolerance, timeLimit: checked.options.timeLimit, identity: identityOf(prepared) };
  const answer = await drive(model, setup.input, settings).catch((failure) => {
    throw failure instanceof Halted ? unfinished(prepared, model.name, failure, []) : failure;
  });
  // Here the tolerance sets only the resolution, so a tight one does not raise the bar for the model itself.
  const doubts = doubtsAbout(answer, Math.max(tolerance, DEFAULT_TOLERANCE));
  if (answer.error.numerical > tolerance) {
    const reached = `Its numerical error of ${percent(answer.error.numerical)} is above the tolerance of ${percent(tolerance)}`;
    doubts.push(`${reached}: the mesh is fixed or at its finest, or the time limit was reached.`);
  }
  return conclude(prepared, { model: model.name, answer }, doubts, []);
}

async function climb(prepared: Prepared, options: Watch): Promise<Solved> {
  const { problem, checked, setup } = prepared;
  const { tolerance } = checked;
  const timeLimit = checked.options.timeLimit ?? DEFAULT_TIME_LIMIT;
  const tried: Attempt[] = [];
  let best: Candidate | undefined;
  for (const model of problem.models) {
    const start = performance.now();
    const last = tried.findLast((attempt) => attempt.model === best?.model);
    let outcome = model.misfit(setup.input) ?? breachOf(model.preconditions?.(setup.input) ?? []);
    try {
      if (outcome === undefined) {
        const answer = await drive(model, setup.input, {
          ...options,
          tolerance,
          timeLimit,
          identity: identityOf(prepared),
          reason: last && `${last.model}: ${last.outcome}`,
        });
        outcome = shortfallOf(answer, tolerance);
        if (outcome === undefined) return conclude(prepared, { model: model.name, answer }, [], tried);
        if (!best || !isBetter(best.answer, answer)) best = { model: model.name, answer };
      }
    } catch (failure) {
      if (!(failure instanceof SolveError)) throw failure;
      // What a simulation found before it stopped says more than a law that does not hold.
      if (failure instanceof Halted && !(best && isValid(best.answer)))
        throw unfinished(prepared, model.name, failure, tried);
      outcome = failure.message;
    }
    tried.push({ model: model.name, outcome, seconds: (performance.now() - start) / 1000 });
  }
  const outcomes = (attempts: Attempt[]): string[] =>
    attempts.map(({ model, outcome }) => `${model}: ${outcome.replace(/\.?$/, ".")}`);
  if (!best) throw new SolveError(["No model could answer.", ...outcomes(tried)].join("\n"));
  const rung = tried.findIndex(({ model }) => model === best.model);
  const above = outcomes(tried.slice(rung + 1)).map((line) => `No better answer from ${line}`);
  return conclude(prepared, best, [...doubtsAbout(best.answer, tolerance), ...above], tried.toSpliced(rung, 1));
}

const isValid = (answer: Answer<unknown>): boolean => answer.validity.every(({ holds }) => holds);

/** Outside its conditions a model's own estimate of its error is in doubt, so validity comes first. */
function isBetter(first: Answer<unknown>, second: Answer<unknown>): boolean {
  return isValid(first) === isValid(second) ? first.error.relative < second.error.relative : isValid(first);
}

export function describeError(relative: number): string {
  return relative >= UNBOUNDED ? "unbounded" : percent(relative);
}

function breachOf(conditions: readonly Condition[]): string | undefined {
  const failed = conditions.filter(({ holds }) => !holds);
  return failed.length > 0 ? `outside its validity: ${failed.map(describeExcess).join(", ")}` : undefined;
}

/** In a few words, why `auto` cannot stop at this answer. */
function shortfallOf(answer: Answer<unknown>, tolerance: number): string | undefined {
  const breach = breachOf(answer.validity);
  if (breach) return breach;
  const { relative } = answer.error;
  return relative > tolerance
    ? `estimated error ${describeError(relative)}, above the tolerance of ${percent(tolerance)}`
    : undefined;
}

function describeExcess({ name, value, limit }: Condition): string {
  return `${name} is ${value >= UNBOUNDED ? "unbounded" : figures(value, value < 1.1 * limit ? 4 : 2)} (limit ${figures(limit)})`;
}

function violations(conditions: readonly Condition[]): string[] {
  return conditions
    .filter(({ holds }) => !holds)
    .map((condition) => `${describeExcess(condition)}. ${condition.message}`);
}

function doubtsAbout({ validity, error }: Answer<unknown>, bar: number): string[] {
  const tooLarge =
    error.relative > bar
      ? [`The estimated error is ${describeError(error.relative)}, which is above ${percent(bar)}.`]
      : [];
  return [...violations(validity), ...tooLarge];
}

function conclude(prepared: Prepared, { model, answer }: Candidate, doubts: string[], tried: Attempt[]): Solved {
  const { problem, checked, setup } = prepared;
  const warnings = [...violations(setup.validity), ...doubts];
  const result: Result = {
    formatVersion: FORMAT_VERSION,
    problem: problem.name,
    model,
    trusted: warnings.length === 0,
    outputs: answer.outputs,
    units: setup.units,
    error: { output: setup.headline, ...answer.error },
    groups: setup.groups,
    regime: answer.regime,
    explanation: answer.explanation,
    validity: [...answer.validity, ...setup.validity],
    warnings,
    notes: setup.notes,
    properties: setup.properties,
    tried,
    files: prepared.inputs,
    case: { ...checked, ...setup.filled },
  };
  return { ...prepared, answer, result };
}
