/** A case with one value changed, by its dotted path. */
import { describeValue, InputError } from "../../core/errors.ts";
import type { Field } from "../../core/schema.ts";
import { PROBLEMS } from "../problems.ts";
import { isBlock } from "./check.ts";
import { caseSchema } from "./schema.ts";

/** The description of the key at `path`, if the case's problem has one there. */
export function fieldAt(given: unknown, path: readonly string[]): Field | undefined {
  const problem = PROBLEMS.find(({ name }) => isBlock(given) && name === String(given.problem).toLowerCase());
  let field: Field | undefined = problem && caseSchema(problem);
  for (const name of path)
    field = field?.kind === "block" && Object.hasOwn(field.keys, name) ? field.keys[name] : undefined;
  return field;
}

/** Copies the blocks on the way, so that `given` is left as it was. `undefined` removes the key. */
export function withValue(given: unknown, key: string, value: unknown): unknown {
  const path = key.split(".");
  if (path.includes("") || path.length > 10) {
    throw new InputError(`${describeValue(key)} is not the path of a key: write one such as texture.period.`);
  }
  const edit = (node: unknown, depth: number): unknown => {
    if (depth === path.length) return value;
    const field = fieldAt(given, path.slice(0, depth));
    // "liquid: water" stands for a block, which must be written out before a key can join it.
    const expanded =
      field?.kind === "block" && field.shorthand && typeof node === "string" ? { [field.shorthand]: node } : node;
    const keys = isBlock(expanded) ? expanded : {};
    const name = path[depth];
    return { ...keys, [name]: edit(Object.hasOwn(keys, name) ? keys[name] : undefined, depth + 1) };
  };
  return isBlock(given) ? edit(given, 0) : given;
}
