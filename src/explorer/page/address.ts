/** The case lives in the address, after the #, with any small files that it names. That part never reaches a server. */
import type { Study } from "../protocol.ts";

const LARGEST_FILES = 30_000;

export function writeAddress({ given, files }: Study): void {
  const isSmall = Object.values(files).reduce((total, bytes) => total + bytes.length, 0) <= LARGEST_FILES;
  const packed = Object.entries(isSmall ? files : {}).map(([name, bytes]) => [
    `file:${name}`,
    btoa(String.fromCharCode(...bytes)),
  ]);
  history.replaceState(null, "", `#${new URLSearchParams([["case", JSON.stringify(given)], ...packed])}`);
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
  return { given: { ...JSON.parse(parts.get("case") ?? "") }, files: Object.fromEntries(files) };
}
