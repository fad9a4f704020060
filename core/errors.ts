/** The two ways in which a prediction fails. The command exits with 2 for the first and 1 for the second. */

/** The input is wrong. The message names the key, the value and the remedy. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The dotted path of the key at fault, such as `texture.gasFraction`, if there is one. */
  readonly key: string | undefined;

  constructor(message: string, key?: string) {
    super(message);
    this.key = key;
  }
}

/** The input is sound, but no converged answer was found. */
export class SolveError extends Error {
  override readonly name = "SolveError";
  /** If a simulation stopped on its way: the result up to then, which is never trusted. */
  partial?: { outputs: Readonly<Record<string, unknown>>; warnings: string[] };
}

/** Thrown into a solver when its time is up. It may still return the best that it has, but must not start anew. */
export class TimeUp extends SolveError {}

/** Builds the standard message: "texture.period is -1: it must be above 0." */
export function badValue(key: string, value: unknown, remedy: string): InputError {
  return new InputError(`${key} is ${describeValue(value)}: ${remedy}.`, key);
}

/** A user's value, short enough for one line and free of control characters. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "empty";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object") return "a block of keys";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}
