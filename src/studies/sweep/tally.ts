/** What a sweep has found so far, in memory that does not grow with its rows. */
import type { Problem } from "../../../core/problem.ts";
import { listOf } from "../../../core/text.ts";
import { type Column, outputName } from "../outputs.ts";
import { movingPlaceNotes } from "../places.ts";
import type { SweepRow } from "./rows.ts";

export interface SweepOutput extends Column {
  /** The rows with the least and the greatest value, trusted or not; null if no row has a value. */
  lowest: SweepRow | null;
  highest: SweepRow | null;
  /** How many rows were answered with "never" or "none" for it. */
  missing: number;
}

export class Tally {
  count = 0;
  untrusted = 0;
  failed = 0;
  readonly models: Record<string, number> = {};
  readonly outputs: SweepOutput[];
  private firstUntrusted: SweepRow | undefined;
  private firstFailed: SweepRow | undefined;

  constructor(
    columns: readonly Column[],
    /** Filled with every row, if it is given. */
    readonly rows?: SweepRow[],
  ) {
    this.outputs = columns.map((column) => ({ ...column, lowest: null, highest: null, missing: 0 }));
  }

  add(row: SweepRow): void {
    this.count++;
    this.rows?.push(row);
    if (row.model === null) {
      this.failed++;
      this.firstFailed ??= row;
      return;
    }
    this.models[row.model] = (this.models[row.model] ?? 0) + 1;
    if (!row.trusted) {
      this.untrusted++;
      this.firstUntrusted ??= row;
    }
    for (const [index, output] of this.outputs.entries()) {
      const value = row.outputs[index];
      if (value === null) {
        output.missing++;
        continue;
      }
      if (value < (output.lowest?.outputs[index] ?? Infinity)) output.lowest = row;
      if (value > (output.highest?.outputs[index] ?? -Infinity)) output.highest = row;
    }
  }

  notes(problem: Problem, varied: readonly string[]): string[] {
    const columns = this.outputs.map(({ path, lowest, highest }) => ({ path, moves: lowest !== highest }));
    const notes = movingPlaceNotes(problem, columns, varied, "row");
    const models = Object.keys(this.models);
    if (this.outputs.every(({ lowest }) => lowest === null))
      notes.push(
        `No row has a value for ${listOf([...new Set(columns.map(({ path }) => outputName(path)))])}: it never happens, or the ${listOf(models, "and")} model does not give it for this case.`,
      );
    else if (
      this.count - this.failed > 1 &&
      this.outputs.every(({ lowest, missing }, index) => !columns[index].moves && (!lowest || !missing))
    )
      notes.push("These outputs are the same in every row: what was varied has no effect on them in this case.");
    if (models.length > 1)
      notes.push(
        "Where one model takes over from another, the outputs step by up to their errors. To compare close rows, name one model or lower the tolerance.",
      );
    return notes;
  }

  warnings(): string[] {
    const kinds = [
      [this.failed, "failed", this.firstFailed],
      [this.untrusted, "cannot be trusted", this.firstUntrusted],
    ] as const;
    return kinds.flatMap(([count, fault, first]) =>
      first ? [`${count} of ${this.count} rows ${fault}. The first is row ${first.row}: ${first.reason}`] : [],
    );
  }
}
