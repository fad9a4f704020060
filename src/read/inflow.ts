/** A history of inflow, from a table. */
import { badValue, InputError } from "../../core/errors.ts";
import type { Files } from "../../core/files.ts";
import { type InflowBlock, MOST_ROWS } from "../../models/pulse/case.ts";
import type { LoadedInflow } from "../../models/pulse/setup.ts";
import { openSource } from "./source.ts";
import { describeHeadings, findColumns, headingScale, type Match, sizeOfUnit } from "./table/headings.ts";
import { readNumbers } from "./table/numbers.ts";
import { openTables } from "./table/read.ts";
import type { Table } from "./table/table.ts";

const KINDS = {
  time: { names: ["time", "elapsedtime", "elapsed", "t"], siUnit: "s", example: "min" },
  concentration: { names: ["concentration", "conc", "c"], siUnit: "mol/m³", example: "mM" },
};
const ROLES = ["time", "concentration"] as const;
type Role = (typeof ROLES)[number];
type Given = InflowBlock<number>;

export async function readInflow(file: string, given: Given, files: Files): Promise<LoadedInflow> {
  const wanted = { kinds: KINDS, mapping: given.columns };
  const tables = await openTables(await openSource(file, files));
  const table = await tables.read({ ...wanted, mostRows: MOST_ROWS }, given.sheet);
  const headings = table.columns.map(({ heading }) => heading);
  const found = findColumns(headings, wanted, table.name);
  const requests = ROLES.map((role) => {
    const match = found[role];
    if (match)
      return {
        column: table.columns[match.index],
        siUnit: KINDS[role].siUnit,
        scale: scaleOf(role, match, given, table),
      };
    const key = `inflow.columns.${role}`;
    const remedy = `its headings are ${describeHeadings(headings)}; name one with ${key}`;
    throw new InputError(`${table.name} has no column for the ${role}: ${remedy}.`, key);
  });
  const [at, K] = readNumbers(table, requests).map(({ values, bare }, index) => {
    if (bare === 0 || requests[index].scale !== undefined) return Array.from(values);
    const role = ROLES[index];
    const key = `inflow.${role}Unit`;
    const remedy = `give it, such as ${KINDS[role].example}`;
    throw new InputError(`${key} is missing, and ${table.name} states no unit for the ${role}: ${remedy}.`, key);
  });
  checkRows(table, at, K);
  return { history: { at, K }, file: files.resolve(file), notes: table.notes };
}

/** The size in SI of a column's unit, from its heading or from the case. If both give one, they must agree. */
function scaleOf(role: Role, match: Match, given: Given, table: Table): number | undefined {
  const { siUnit, example } = KINDS[role];
  const inHeading = headingScale(match, siUnit, table.name);
  const unit = given[`${role}Unit`];
  if (unit === undefined) return inHeading;
  const size = sizeOfUnit(unit, siUnit);
  if (size === undefined) throw badValue(`inflow.${role}Unit`, unit, `give a unit of ${role}, such as ${example}`);
  if (inHeading !== undefined && inHeading !== size)
    throw badValue(`inflow.${role}Unit`, unit, `${table.name} states ${match.unit}; remove one of them`);
  return size;
}

function checkRows({ name, place }: Table, times: readonly number[], concentrations: readonly number[]): void {
  if (times.length === 0) throw new InputError(`${name} has no rows: give at least one.`, "inflow.file");
  for (const [row, time] of times.entries()) {
    const refuse = (fault: string): InputError => new InputError(`${place(row)}: ${fault}.`, "inflow.file");
    const concentration = concentrations[row];
    if (Number.isNaN(time + concentration)) throw refuse("a cell is empty; fill it in, or remove the row");
    if (time < 0) throw refuse(`the time is ${time} s; count it from 0 or later`);
    if (time < times[row - 1]) throw refuse(`the time is ${time} s, before that of the row above; sort the rows`);
    if (concentration < 0) throw refuse(`the concentration is ${concentration} mol/m³; write 0 for a clean liquid`);
  }
}
