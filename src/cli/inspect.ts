/** `marangoni inspect` */
import { describeValue, InputError } from "../../core/errors.ts";
import { figures } from "../../core/text.ts";
import { formatQuantity } from "../../core/units.ts";
import { diskFiles } from "../node/disk.ts";
import { PROPERTY_KINDS } from "../read/network/columns.ts";
import { type Inspection, inspectNetwork, type Range } from "../read/network/inspect.ts";
import type { ColumnRole } from "../read/network/roles.ts";
import { nameOf } from "../read/source.ts";
import { describeHeadings } from "../read/table/headings.ts";
import { toJson } from "./output.ts";
import { columns, wrap } from "./terminal.ts";

export interface InspectFlags {
  json?: boolean;
  lengthUnit?: string;
  nodeFile?: string;
  sheet?: string;
  /** Each is role=heading. */
  column?: string[];
}

export async function inspectCommand(file: string, flags: InspectFlags): Promise<void> {
  const { lengthUnit, nodeFile, sheet, column = [] } = flags;
  const request = { file, lengthUnit, nodeFile, sheet, columns: Object.fromEntries(column.map(splitMapping)) };
  const inspection = await inspectNetwork(request, diskFiles());
  process.stdout.write(flags.json ? toJson(inspection) : summary(inspection));
}

function splitMapping(text: string): [role: string, heading: string] {
  const parts = /^([^=]+)=(.+)$/.exec(text);
  if (!parts) throw new InputError(`--column is ${describeValue(text)}: write role=heading, such as from=Inlet.`);
  return [parts[1].trim(), parts[2].trim()];
}

function summary(inspection: Inspection): string {
  const { files, format, unit, otherColumns, repairs, notes } = inspection;
  const used = Object.entries(inspection.columns).map(([role, heading]) => `${role}=${describeValue(heading)}`);
  const remarks = [
    ...(used.length > 0 ? wrap(used, "Columns:  ") : []),
    ...(otherColumns.length > 0 ? wrap(describeHeadings(otherColumns), "Not used: ") : []),
    ...repairs.flatMap((repair) => wrap(repair, "Repair:   ")),
    ...notes.flatMap((note) => wrap(note, "Note:     ")),
    ...(unit ? [] : wrap("No unit is known, so lengths are in the file's own. A case needs lengthUnit.", "Note:     ")),
  ];
  return `${[`${files.map(nameOf).join(", ")} (${format})`, "", ...columns(rowsOf(inspection)), "", ...remarks].join("\n").trimEnd()}\n`;
}

function rowsOf(inspection: Inspection): string[][] {
  const { nodes, edges, components, loops, ends, firstEnds, starts, goals, totalLength, ranges, unit } = inspection;
  const show = (value: number, name: string, digits: number): string => {
    const siUnit = PROPERTY_KINDS[name as ColumnRole]?.siUnit;
    if (!siUnit) return String(value);
    return siUnit === "m" && !unit ? figures(value, digits) : formatQuantity(value, siUnit, digits);
  };
  const endIds = describeHeadings(firstEnds) + (ends > firstEnds.length ? ", …" : "");
  return [
    ["nodes", String(nodes)],
    ["edges", String(edges)],
    ["components", String(components)],
    ["loops", String(loops)],
    ["ends", ends > 0 ? `${ends} (${endIds})` : "0"],
    ...(starts ? [["start", describeHeadings(starts)]] : []),
    ...(goals ? [["goal", describeHeadings(goals)]] : []),
    ["total length", show(totalLength, "length", 7)],
    ...Object.entries(ranges).map(([name, range]) => [
      name,
      describeRange(name, range, (value) => show(value, name, 4)),
    ]),
  ];
}

function describeRange(
  name: string,
  { min, max, zeros, missing, firstZero }: Range,
  show: (value: number) => string,
): string {
  const isSize = PROPERTY_KINDS[name as ColumnRole]?.siUnit === "m";
  return [
    min === max ? show(min) : `${show(min)} to ${show(max)}`,
    ...(zeros > 0 && isSize ? [`${zeros} zero (first: ${firstZero})`] : []),
    ...(missing > 0 ? [`${missing} not given`] : []),
  ].join("; ");
}
