/** Where the files that a case names come from: the disk, or whatever a browser was handed. */
export interface Files {
  /** The path as it should be stored, so that it names the same file from anywhere. */
  resolve(path: string): string;
  /** Undefined if there is no such file. Throws an InputError if it cannot be read, or is larger than `limit` bytes. */
  read(path: string, limit: number): Promise<Uint8Array | undefined>;
}
