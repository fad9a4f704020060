/** Tables in text, separated by commas, semicolons, tabs, bars or spaces. */
import { InputError } from "../../../core/errors.ts";
import { cutShort, eachLine } from "../source.ts";
import { findHeadingRow, type HeadingRow, isBlank, ROWS_SEARCHED, type Row, TableBuilder } from "./rows.ts";
import type { Table, TableRequest } from "./table.ts";

const SPACE = " ";
const TAB = "\t";
/** Among equals the earlier wins: a comma or a space may well lie inside a cell. */
const SEPARATORS = [TAB, ";", ",", "|", SPACE];
const SAMPLE_LENGTH = 50_000;

type Visit = (cells: string[], line: number, hasBadQuotes: boolean) => void;
type Splitter = (text: string, separator: string, visit: Visit) => void;

export async function readDelimited(text: string, name: string, request: TableRequest): Promise<Table> {
  // Most files have no quotes, and are split in less time than the full parser takes to load.
  const split = text.includes('"') ? await quotedSplitter() : splitPlain;
  const { separator, headings } = chooseLayout(text, name, split, request);
  const builder = new TableBuilder(name, "line", headings, request);
  const width = headings.cells.findLastIndex(Boolean) + 1;
  const shortLines: number[] = [];
  split(text, separator, (cells, line, hasBadQuotes) => {
    if (hasBadQuotes) {
      throw new InputError(`${name} line ${line} has a quote that is not closed: close it, or save the file again.`);
    }
    if (builder.add(cells, line) && cells.length < width) shortLines.push(line);
  });
  const table = builder.finish(separator);
  if (separator === SPACE && shortLines.length > 0) {
    throw new InputError(
      `${name} line ${shortLines[0]} has fewer cells than headings: write NA in each gap. If it is the last, the file may be cut short.`,
    );
  }
  checkLastRow(table, shortLines, text);
  return table;
}

/** A last row that alone is short, or that alone lacks its last cell and has no line end, was cut off. */
function checkLastRow({ name, columns, rowCount, place, separator }: Table, shortLines: number[], text: string): void {
  const last = place(rowCount - 1);
  const isShort = last === `${name} line ${shortLines[0]}`;
  const isOpen = text.endsWith(separator ?? "") && columns[columns.length - 1].cells.indexOf("") === rowCount - 1;
  if (rowCount > 1 && (isShort || isOpen)) throw cutShort(last, "the last row stops before its last cell");
}

function chooseLayout(
  text: string,
  name: string,
  split: Splitter,
  request: TableRequest,
): { separator: string; headings: HeadingRow } {
  const sample = text.slice(0, SAMPLE_LENGTH);
  let best: { separator: string; headings: HeadingRow; score: number; isSound: boolean } | undefined;
  for (const separator of SEPARATORS) {
    if (separator === SPACE ? best && best.score > 2 : !sample.includes(separator)) continue;
    const rows = firstRows(sample, separator, split);
    const headings = (separator === SPACE && headingsAsWideAsData(rows, request)) || findHeadingRow(rows, request);
    if (!headings) continue;
    const dataWidth = rows[Math.min(rows.length - 1, rows.findIndex(({ line }) => line === headings.line) + 1)].cells;
    const score = dataWidth.length > 1 ? 1 + headings.known : 0;
    const isSound = headings.known > 0 && (separator !== SPACE || dataWidth.length === headings.cells.length);
    if (score > (best?.score ?? -1)) best = { separator, headings, score, isSound };
  }
  const lone = best?.isSound ? undefined : loneHeading(sample, split, request);
  if (lone) return { separator: TAB, headings: lone };
  if (!best) throw new InputError(`${name} holds no table: give a row of headings, and rows of data under it.`);
  return best;
}

function firstRows(sample: string, separator: string, split: Splitter): Row[] {
  const rows: Row[] = [];
  split(sample, separator, (cells, line) => {
    if (rows.length < ROWS_SEARCHED && !isBlank(cells)) rows.push({ cells, line });
  });
  return rows;
}

/** A table of one column has no separator: its spaces and commas lie inside its cells. */
function loneHeading(sample: string, split: Splitter, request: TableRequest): HeadingRow | undefined {
  if (sample.includes(TAB)) return undefined;
  const found = findHeadingRow(firstRows(sample, TAB, split), request);
  return found && found.known > 0 && !/[,;|]/.test(found.cells[0]) ? found : undefined;
}

/** Split at its spaces, a title can name as many columns as the headings do, but is seldom as wide as the data. */
function headingsAsWideAsData(rows: readonly Row[], request: TableRequest): HeadingRow | undefined {
  const widths = rows.slice(-2).map(({ cells }) => cells.length);
  const found = findHeadingRow(
    rows.filter(({ cells }) => widths.includes(cells.length)),
    request,
  );
  return found && found.known >= 2 ? found : undefined;
}

function trimmed(cells: string[]): string[] {
  for (let index = 0; index < cells.length; index++) cells[index] = cells[index].trim();
  return cells;
}

/** Between spaces, a unit in brackets belongs to the word before it, and a # to the word after it. */
function words(content: string): string[] {
  const found = content.trim().match(/(?:#\s*)?(?:"[^"]*"|\S+)(?:\s+[([][^)\]]{0,30}[)\]])?/g) ?? [""];
  return content.includes('"') ? found.map((word) => word.replace(/^"(.*)"$/, "$1")) : found;
}

function splitPlain(text: string, separator: string, visit: Visit): void {
  eachLine(text, (content, line) =>
    visit(separator === SPACE ? words(content) : trimmed(content.split(separator)), line, false),
  );
}

async function quotedSplitter(): Promise<Splitter> {
  const { default: papa } = await import("papaparse");
  return (text, separator, visit) => {
    if (separator === SPACE) return splitPlain(text, separator, visit);
    // The parser takes a quote for the start of a cell only if no space comes before it.
    const tight = text.replace(new RegExp(`(^|[${separator}]) +"`, "gm"), '$1"').replace(/" +$/, '"');
    let line = 1;
    papa.parse<string[]>(tight, {
      delimiter: separator,
      newline: "\n",
      step: ({ data, errors }) => {
        const breaks = data.reduce((sum, cell) => sum + (cell.includes("\n") ? cell.split("\n").length - 1 : 0), 0);
        visit(trimmed(data), line, errors.length > 0);
        line += 1 + breaks;
      },
    });
  };
}
