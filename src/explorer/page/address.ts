/** The case lives in the address, after the #, with any small files that it names. That part never reaches a server. */
import type { Study } from "../protocol.ts";

const LARGEST_FILES = 30_000;

/** With `isNew` the last case stays in the history, so that Back returns to it. */
export function writeAddress({ given, files }: Study, isNew = false): void {
  const isSmall = Object.values(files).reduce((total, bytes) => total + bytes.length, 0) <= LARGEST_FILES;
  const packed = Object.entries(isSmall ? files : {}).map(([name, bytes]) => [
    `file:${name}`,
    btoa(String.fromCharCode(...bytes)),
  ]);
  const hash = `#${new URLSearchParams([["case", JSON.stringify(given)], ...packed])}`;
  if (isNew && hash !== location.hash) history.pushState(null, "", hash);
  else history.replaceState(null, "", hash);
}

/** Undefined if the address holds no case. Throws if it is damaged. */
export function readAddress(): Study | undefined {
  const parts = new URLSearchParams(location.hash.slice(1));
  if (!parts.has("case")) return undefined;
  const files = [...parts]
    .filter(([key]) => key.startsWith("file:"))
    .map(([key, packed]) => [
      key.slice("file:".length),
      Uint8Array.from(atob(packed), (character) => character.charCodeAt(0)),
    ]);
  const given = { ...JSON.parse(parts.get("case") ?? "") };
  if (given.problem === undefined) throw new SyntaxError("The address holds no case.");
  return { given, files: Object.fromEntries(files) };
}
