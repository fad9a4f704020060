/** Records that each name their own fields, as in JSON and GraphML, gathered into a table. */
import { InputError } from "../../../core/errors.ts";
import type { Column, Table } from "../table/table.ts";

const MOST_FIELDS = 200;

export class Records {
  private readonly columns = new Map<string, Column>();
  private rowCount = 0;

  constructor(private readonly name: string) {}

  startRecord(): void {
    this.rowCount++;
  }

  set(heading: string, value: string): void {
    let column = this.columns.get(heading);
    if (!column) {
      if (this.columns.size === MOST_FIELDS) {
        throw new InputError(`${this.name} has more than ${MOST_FIELDS} different fields: keep those that are needed.`);
      }
      column = { heading, cells: [] };
      this.columns.set(heading, column);
    }
    while (column.cells.length < this.rowCount) column.cells.push("");
    column.cells[this.rowCount - 1] = value.trim();
  }

  toTable(place: Table["place"]): Table {
    const { name, rowCount } = this;
    const columns = [...this.columns.values()];
    for (const { cells } of columns) while (cells.length < rowCount) cells.push("");
    return { name, columns, rowCount, place, notes: [] };
  }
}
