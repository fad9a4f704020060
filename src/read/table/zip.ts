/** Checks on a workbook before it is parsed: a small file can unpack to gigabytes, or name a cell far from the rest. */
import { InputError } from "../../../core/errors.ts";
import { checkInflatedSize, inflateInto } from "../inflate.ts";
import { cutShort, type Source } from "../source.ts";

/** The parser fills in every empty cell up to the last that is used. */
const MOST_CELLS = 20e6;
const DIRECTORY_END = 0x06054b50;
const DEFLATED = 8;

interface Entry {
  isDeflated: boolean;
  packed: Uint8Array;
  size: number;
}

export async function checkWorkbook({ name, bytes }: Source): Promise<void> {
  const entries = entriesOf(bytes);
  if (!entries) throw cutShort(name, "the workbook has no sound list of contents");
  checkInflatedSize(
    entries.reduce((sum, { size }) => sum + size, 0),
    name,
  );
  for (const { isDeflated, packed, size } of entries) {
    // The sizes in the list are only claims, until the data has been unpacked within them.
    const content = isDeflated ? new Uint8Array(size) : packed;
    if (isDeflated) await inflateInto(content, packed, "deflate-raw", name);
    if (cellsSpanned(new TextDecoder().decode(content)) > MOST_CELLS) {
      throw new InputError(
        `${name} has a sheet that spans more than ${MOST_CELLS / 1e6} million cells: copy the table to a new workbook, or save it as .csv.`,
      );
    }
  }
}

function entriesOf(bytes: Uint8Array): Entry[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  try {
    let end = bytes.length - 22;
    while (long(end) !== DIRECTORY_END) end--;
    const entries: Entry[] = [];
    for (let at = long(end + 16); entries.length < short(end + 8); ) {
      const header = long(at + 42);
      const start = header + 30 + short(header + 26) + short(header + 28);
      const packed = bytes.subarray(start, start + long(at + 20));
      const isDeflated = short(at + 10) === DEFLATED;
      entries.push({ isDeflated, packed, size: isDeflated ? long(at + 24) : packed.length });
      at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
    }
    return entries;
  } catch (failure) {
    if (failure instanceof RangeError) return undefined;
    throw failure;
  }
}

function cellsSpanned(xml: string): number {
  let [rows, columns] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  return rows * columns;
}
