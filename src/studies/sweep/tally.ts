/** What a sweep has found so far, in memory that does not grow with its rows. */
import type { Column } from "../outputs.ts";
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

  notes(): string[] {
    if (Object.keys(this.models).length < 2) return [];
    return [
      "Where one model takes over from another, the outputs step by up to their errors. To compare close rows, name one model or lower the tolerance.",
    ];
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
