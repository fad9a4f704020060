/** A table from any source: headings, and columns of text that are turned into numbers on demand. */

export interface Column {
  heading: string;
  /** Trimmed; "" where the cell is empty. */
  cells: string[];
}

export interface Table {
  /** For messages: "edges.csv", or `book.xlsx sheet "Edges"`. */
  name: string;
  columns: Column[];
  rowCount: number;
  /** Where a row was written: "edges.csv line 12". It holds on to none of the cells. */
  place(row: number): string;
  /** What separated the cells of a text file. It bears on how numbers are written. */
  separator?: string;
  /** What was passed over, such as title rows. */
  notes: string[];
}

/** A column that a caller looks for. */
export interface ColumnKind {
  /** Its usual names, the most telling first, in lower case and without spaces or punctuation. */
  names: readonly string[];
  /** Letters that name it only if a fitting unit follows: r (mm) is a radius, but a bare R may be a resistance. */
  symbols?: readonly string[];
  /** The SI unit of its values, if they have one. */
  siUnit?: string;
}

export interface Wanted<Role extends string = string> {
  kinds: Partial<Record<Role, ColumnKind>>;
  /** The headings that the user chose for some roles. */
  mapping?: Partial<Record<Role, string>>;
}

export interface TableRequest extends Wanted {
  mostRows: number;
}

/** Built apart from the table, since a closure made beside the cells would keep them all in memory. */
export function placesOf(prefix: string, numbers: ArrayLike<number>): (row: number) => string {
  const kept = Int32Array.from(numbers);
  return (row) => `${prefix} ${kept[row]}`;
}
