/** The case that a command works on: its file, with the changes from the command line. */

import { dirname } from "node:path";
import { describeValue, InputError } from "../../core/errors.ts";
import { problemOf } from "../case/check.ts";
import { withValue } from "../case/edit.ts";
import {
  LARGEST_CASE_BYTES,
  LARGEST_RESULT_BYTES,
  looksLikeResult,
  type ParsedCase,
  parseCase,
  parseCaseFile,
} from "../case/parse.ts";
import { caseSchema } from "../case/schema.ts";
import { readUpTo } from "./files.ts";

export interface CaseFlags {
  set?: string[];
  model?: string;
  tolerance?: string;
  /** A study may change any block, so all the presets of a stored result are worked out again. */
  isStudy?: boolean;
}

/** Splits "path=value". */
export function splitSetting(flag: string, setting: string, example: string): [path: string, value: string] {
  const equals = setting.indexOf("=");
  if (equals < 1) throw new InputError(`${flag} is ${describeValue(setting)}: write it as in ${flag} ${example}.`);
  return [setting.slice(0, equals).trim(), setting.slice(equals + 1).trim()];
}

/** Text stays text for the unit parser, unless it is a block or a list. Nothing at all removes the key. */
function settingValue(text: string): unknown {
  return text === "" ? undefined : /^[[{]/.test(text) ? parseCase(text) : text;
}

/**
 * Runs `use` on the case. An InputError from it is given the place where the value was written: the file and line,
 * or the flag. `origins` names the flags behind keys that `use` sets itself.
 */
export async function withCase<T>(
  file: string,
  flags: CaseFlags,
  origins: Record<string, string>,
  use: (given: unknown, directory: string, storedFiles: unknown) => Promise<T>,
): Promise<T> {
  const changes = (flags.set ?? []).map((setting) => [
    "--set",
    ...splitSetting("--set", setting, "texture.period=5mm"),
  ]);
  for (const name of ["model", "tolerance"] as const) {
    const value = flags[name];
    if (value !== undefined) changes.push([`--${name}`, name, value]);
  }
  const flagged = [...changes.map(([flag, path]) => [path, flag]), ...Object.entries(origins)];
  let parsed: ParsedCase | undefined;
  let isLoaded = false;
  try {
    parsed = parseCaseFile(
      readUpTo(file, (head) => (looksLikeResult(head) ? LARGEST_RESULT_BYTES : LARGEST_CASE_BYTES)),
    );
    const schema = caseSchema(await problemOf(parsed.data));
    // A stored result spells out its presets, and those values must not outlive a change to the block that they came from.
    const stale = parsed.filledKeys.filter(
      (key) => flags.isStudy || flagged.some(([path]) => path.split(".")[0] === key.split(".")[0]),
    );
    const edits = [
      ...stale.map((key) => [key, undefined] as const),
      ...changes.map(([, path, text]) => [path, settingValue(text)] as const),
    ];
    const given = edits.reduce((soFar, [key, value]) => withValue(schema, soFar, key, value), parsed.data);
    isLoaded = true;
    return await use(given, file === "-" ? "." : dirname(file), parsed.files);
  } catch (failure) {
    if (!(failure instanceof InputError)) throw failure;
    // The fault of a study that names no key lies in a table, a flag or an output file, and not in the case.
    if (failure.key === undefined && flags.isStudy && isLoaded) throw failure;
    const { key = "", message } = failure;
    const flag = flagged.findLast(([path]) => `${key}.`.startsWith(`${path}.`) || path.startsWith(`${key}.`))?.[1];
    const line = parsed?.lineOf(key);
    const place = flag ? ` (with ${flag})` : line ? `:${line}` : "";
    throw new InputError(`${file === "-" ? "standard input" : file}${place}: ${message}`, failure.key);
  }
}
