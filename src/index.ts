/** The library. Everything that is exported here is kept working in every later release. */
import { findProblem } from "./case/check.ts";
import { type CheckOptions, type CheckResult, checkModels } from "./check.ts";
import type { RunOptions } from "./drive.ts";
import { prepare, solve } from "./ladder.ts";
import type { OutputsOf } from "./problems/types.ts";
import type { Inspection } from "./read/network/inspect.ts";
import type { NetworkFile } from "./read/network/read.ts";
import type { Result } from "./result.ts";
import type { ValidationResult } from "./validate/result.ts";
import type { ValidateOptions } from "./validate/suite.ts";

export { InputError, SolveError } from "../core/errors.ts";
export type { Condition, Output, Outputs, Property } from "../core/problem.ts";
export type { Quantity } from "../core/units.ts";
export type { CavityOutputs } from "../models/cavity/answer.ts";
export type { DragOutputs } from "../models/drag/outputs.ts";
export type { NetworkOutputs } from "../models/network/outputs.ts";
export type { PulseOutputs } from "../models/pulse/outputs.ts";
export { parseCase } from "./case/parse.ts";
export type { CheckPoint, Comparison, Order } from "./check.ts";
export type { Progress } from "./drive.ts";
export type { Case, CavityCase, DragCase, NetworkCase, OutputsOf, ProblemName, PulseCase } from "./problems/types.ts";
export type { Attempt, InputFile } from "./result.ts";
export type { BenchmarkResult, JudgedFinding } from "./validate/result.ts";
export type {
  CheckOptions,
  CheckResult,
  Inspection,
  NetworkFile,
  Result,
  RunOptions,
  ValidateOptions,
  ValidationResult,
};

/**
 * Answers a case, and says how far the answer can be trusted.
 * Rejects with an InputError if the case is wrong, and with a SolveError if no model has a converged answer.
 */
export async function predict<const Given>(given: Given, options?: RunOptions): Promise<Result<OutputsOf<Given>>> {
  return (await solve(await prepare(given, options?.directory), options)).result as Result<OutputsOf<Given>>;
}

/** Runs every model that fits beside the full solver, and tests the error that each one states. */
export async function check(given: unknown, options?: CheckOptions): Promise<CheckResult> {
  return (await checkModels(given, options)).result;
}

/** The answer to a case as one self-contained HTML page, with its figures. */
export async function report(given: unknown, options?: RunOptions): Promise<string> {
  const solved = await solve(await prepare(given, options?.directory), options);
  return (await import("./report/run-page.ts")).runPage(solved);
}

/** A commented case to start from, in YAML. */
export async function newCase(problem: string): Promise<string> {
  return (await findProblem(problem)).template;
}

/** What a network file holds, and what had to be repaired in it. The keys are those of a case's `network` block. */
export async function inspect(request: NetworkFile, options?: Pick<RunOptions, "directory">): Promise<Inspection> {
  const [{ inspectNetwork }, { diskFiles }] = await Promise.all([
    import("./read/network/inspect.ts"),
    import("./node/disk.ts"),
  ]);
  return inspectNetwork(request, diskFiles(options?.directory));
}

/** Runs the benchmarks against their references, on this thread. A failure is in the result, and does not reject. */
export async function validate(options?: ValidateOptions): Promise<ValidationResult> {
  return (await (await import("./validate/suite.ts")).runSuite(options)).result;
}
