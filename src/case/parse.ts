/** From the text of a case file, YAML or JSON, to plain data. A stored result is read as the case inside it. */
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, type Pair, parseDocument, visit } from "yaml";
import { badValue, InputError } from "../../core/errors.ts";
import { FORMAT_VERSION } from "../result.ts";
import { isBlock } from "./check.ts";
import { decodeText } from "./decode.ts";

export const LARGEST_CASE_BYTES = 1_000_000;
/** A stored result holds its outputs too. This is near the longest text that Node can hold. */
export const LARGEST_RESULT_BYTES = 500_000_000;
const DEEPEST_NESTING = 20;

export interface ParsedCase {
  data: unknown;
  /** The line of a dotted key, or of the nearest block above it that the file has. */
  lineOf(key: string): number | undefined;
  /** In a stored result: the dotted keys whose values came from a preset. */
  filledKeys: string[];
  /** In a stored result: its record of the files that it drew on. */
  files?: unknown;
}

export function parseCaseFile(source: string | Uint8Array): ParsedCase {
  const stored = storedResult(source);
  if (stored)
    return { data: stored.case, filledKeys: filledKeysOf(stored), files: stored.files, lineOf: () => undefined };
  if (source.length > LARGEST_CASE_BYTES) throw tooLarge();
  const text = tidy(typeof source === "string" ? source : decodeText(source));
  refuseDeepText(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "silent", uniqueKeys: false });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [fault] = document.errors;
  if (fault) {
    const remedy = "Check the indentation (spaces, not tabs), the brackets and the space after each colon";
    throw new InputError(`Line ${lineAt(fault.pos[0])} is not valid YAML or JSON (${fault.message}). ${remedy}.`);
  }
  refuseMisreadKeys(document, lineAt);
  const data = toData(document);
  if (isResult(data))
    return { data: data.case, filledKeys: filledKeysOf(data), files: data.files, lineOf: () => undefined };
  return { data, filledKeys: [], lineOf: (key) => lineOfKey(document, key, lineAt) };
}

function isResult(data: unknown): data is Record<string, unknown> {
  if (!isBlock(data) || !("formatVersion" in data && "case" in data)) return false;
  if (data.formatVersion === FORMAT_VERSION) return true;
  throw badValue(
    "formatVersion",
    data.formatVersion,
    `this release reads version ${FORMAT_VERSION}; use a newer release`,
  );
}

/** Whether a file starts as the results that we write do. */
export function looksLikeResult(source: string | Uint8Array): boolean {
  const head = source.slice(0, 100);
  return /^\s*\{\s*"formatVersion"/.test(
    typeof head === "string" ? head : String.fromCharCode(...head).replace(/[^ -~]/g, ""),
  );
}

/** A result can be far larger than a case, and so is read as plain JSON, which is fast. */
function storedResult(source: string | Uint8Array): Record<string, unknown> | undefined {
  if (!looksLikeResult(source) || source.length > LARGEST_RESULT_BYTES) return undefined;
  let data: unknown;
  try {
    data = JSON.parse(typeof source === "string" ? source : decodeText(source));
  } catch (failure) {
    throw new InputError(
      `This stored result is damaged or cut short (${(failure as Error).message.slice(0, 100)}): use another copy.`,
    );
  }
  return isResult(data) ? data : undefined;
}

function filledKeysOf({ properties, case: stored }: Record<string, unknown>): string[] {
  if (!Array.isArray(properties) || !isBlock(stored)) return [];
  return properties.flatMap((property) => {
    const [outer, name] = String(property?.key).split(".");
    const block = stored[outer];
    const isFilled = isBlock(block) && block.preset && name in block && !["given", "default"].includes(property.source);
    return isFilled ? [property.key] : [];
  });
}

function tooLarge(): InputError {
  return new InputError(
    `A case file can be at most ${LARGEST_CASE_BYTES / 1e6} MB: check that this is the right file.`,
  );
}

/** Undoes what word processors and web pages do to pasted text. */
function tidy(text: string): string {
  return text
    .replace(/[\ufeff\u200b]/g, "")
    .replace(/[\u00a0\u2007\u2009\u202f]/g, " ")
    .replace(/(?<=^|[\s{,:])[“„‘]([^“”‘’"\n]*)[”“’](?=\s*[:,}\n]|\s+#|\s*$)/g, '"$1"')
    .replace(/\r\n?/g, "\n")
    .replaceAll("\x1a", "");
}

/** The parser is slow on text that is nested thousands deep, so the plainest forms of that are refused unread. */
function refuseDeepText(text: string): void {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.){0,500}"|(?<!\S)#.*|[[\]{}]|(?:[-?] ){21}/g)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (depth > DEEPEST_NESTING || /^[-?]/.test(token)) throw tooDeep();
  }
}

function tooDeep(): InputError {
  return new InputError(
    `The case is nested more than ${DEEPEST_NESTING} levels deep: check its brackets and indentation.`,
  );
}

const keyText = ({ key }: Pair): string => (isScalar(key) ? String(key.source ?? key.value) : "");

/** A repeated key would hide the first; and inside braces, YAML reads "x: 0,85" as x = 0 and a key "85". */
function refuseMisreadKeys(document: Document, lineAt: (offset: number) => number): void {
  visit(document, {
    Map(_, map, ancestors) {
      if (ancestors.length > 2 * DEEPEST_NESTING) throw tooDeep();
      const parents = ancestors.flatMap((node) => ("key" in node ? [keyText(node as Pair)] : []));
      const pathOf = (pair: Pair): string => [...parents, keyText(pair)].join(".");
      const seen = new Set<string>();
      for (const [index, pair] of map.items.entries()) {
        const before = map.items[index - 1];
        if (map.flow && pair.value === null && /^\d/.test(keyText(pair)) && isScalar(before?.value)) {
          const [whole, decimals] = [before.value.source, keyText(pair)];
          throw badValue(
            pathOf(before),
            `${whole},${decimals}`,
            `write decimals with a point, as in ${whole}.${decimals}`,
          );
        }
        if (seen.has(keyText(pair)) && isScalar(pair.key)) {
          throw new InputError(
            `${pathOf(pair)} is given again on line ${lineAt(pair.key.range?.[0] ?? 0)}: keep one of them.`,
          );
        }
        seen.add(keyText(pair));
      }
    },
  });
}

function toData(document: Document): unknown {
  try {
    return document.toJS();
  } catch (failure) {
    throw new InputError(
      `The aliases of this file cannot be expanded (${(failure as Error).message}): write the values out.`,
    );
  }
}

function lineOfKey(document: Document, key: string, lineAt: (offset: number) => number): number | undefined {
  let node: unknown = document.contents;
  let line: number | undefined;
  for (const name of key.split(".")) {
    if (isSeq(node)) {
      node = node.items[Number(name)];
      if (isNode(node)) line = lineAt(node.range?.[0] ?? 0);
      continue;
    }
    const pair = isMap(node) ? node.items.find((item) => keyText(item) === name) : undefined;
    if (!pair || !isScalar(pair.key)) break;
    line = lineAt(pair.key.range?.[0] ?? 0);
    node = pair.value;
  }
  return line;
}

/** The case in a YAML or JSON text, or in a stored result, ready for `predict`. Bytes may be UTF-8, UTF-16 or Windows-1252. */
export function parseCase(source: string | Uint8Array): unknown {
  return parseCaseFile(source).data;
}
