/** The files of this machine. */
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { InputError } from "../../core/errors.ts";
import type { Files } from "../../core/files.ts";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

export function reasonOf(failure: unknown): string {
  const { code = "", message } = failure as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Relative paths start from `directory`. */
export function diskFiles(directory = "."): Files {
  return {
    resolve: (path) => resolve(directory, path),
    async read(path, limit) {
      try {
        const found = await stat(resolve(directory, path));
        if (!found.isFile()) throw new Error("it is not an ordinary file");
        if (found.size > limit) throw new Error(`it is larger than the limit of ${limit / 1e6} MB`);
        return await readFile(resolve(directory, path));
      } catch (failure) {
        if ((failure as NodeJS.ErrnoException).code === "ENOENT") return undefined;
        throw new InputError(`Cannot read ${path}: ${reasonOf(failure)}.`);
      }
    },
  };
}
