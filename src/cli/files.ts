/** Reading the user's files, and writing ours so that nothing is ever lost. */
import {
  accessSync,
  closeSync,
  constants,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname, join } from "node:path";
import { InputError } from "../../core/errors.ts";
import { listOf } from "../../core/text.ts";
import { reasonOf } from "../node/disk.ts";

/** At most `limit + 1` bytes, so that an endless file is refused at once. "-" is standard input. */
export function readHead(path: string, limit: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(limit + 1);
  let length = 0;
  try {
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    for (let read = 1; read > 0 && length < buffer.length; length += read)
      read = readSync(descriptor, buffer, length, buffer.length - length, null);
    if (descriptor !== 0) closeSync(descriptor);
  } catch (failure) {
    throw new InputError(
      `Cannot read it: ${reasonOf(failure)}. Check the path; "marangoni new drag > case.yaml" makes a case.`,
    );
  }
  return buffer.subarray(0, length);
}

/** The file that a path names, through any links. */
function resolved(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

const partialPath = (path: string): string => join(dirname(path), `.marangoni-${process.pid}.partial`);

/** Makes sure, before any solving, that `path` can be written. Returns its extension. */
export function checkOutput(path: string, extensions: readonly string[], input: string): string {
  const extension = extname(path).toLowerCase();
  const refuse = (reason: string): InputError => new InputError(`--out ${path}: ${reason}.`);
  if (!extensions.includes(extension))
    throw refuse(`the extension chooses the format, and must be ${listOf(extensions)}`);
  const target = resolved(path);
  if (target === resolved(input)) throw refuse("that is the case itself; choose another name");
  try {
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new Error("it is not an ordinary file");
    if (existing) accessSync(target, constants.W_OK);
    writeFileSync(partialPath(target), "");
    rmSync(partialPath(target));
  } catch (failure) {
    throw refuse(`cannot write there: ${reasonOf(failure)}; make the folder, or choose another path`);
  }
  return extension;
}

/** Writes beside the target and renames, so that the old file stands until the new one is whole. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const target = resolved(path);
  try {
    writeFileSync(partialPath(target), content, { mode: statSync(target, { throwIfNoEntry: false })?.mode });
    renameSync(partialPath(target), target);
  } catch (failure) {
    rmSync(partialPath(target), { force: true });
    throw new InputError(`--out ${path}: cannot write there: ${reasonOf(failure)}.`);
  }
}
