/** `marangoni run` */
import { prepare, type Solved, solve } from "../ladder.ts";
import { describeGroups, outputRows, propertyRows, trustLine } from "../report/wording.ts";
import { changesSince, protectInputs } from "./files.ts";
import { type CaseFlags, withCase } from "./load.ts";
import { type OutputFlags, planOutputs, toJson } from "./output.ts";
import { columns, warn, watched, wrap } from "./terminal.ts";

export async function runCommand(file: string, flags: CaseFlags & OutputFlags): Promise<void> {
  const write = await planOutputs(flags, file);
  const solved = await withCase(file, flags, {}, (given, directory, storedFiles) =>
    watched(async (options) => {
      const prepared = await prepare(given, directory);
      protectInputs(flags.out ?? [], prepared.inputs);
      warn(changesSince(storedFiles, prepared.inputs));
      return solve(prepared, options);
    }),
  );
  const { problem, setup, answer, result } = solved;
  process.stdout.write(flags.json ? toJson(result) : summary(solved));
  warn(result.warnings);
  await write({
    data: result,
    csv: async (name) => {
      const { resultCsv, tableCsv } = await import("../write/csv.ts");
      const tables = Object.entries(problem.tables?.(setup.input, answer) ?? {});
      const chosen = tables.find(([table]) => name.toLowerCase().includes(table)) ?? tables[0];
      return chosen ? tableCsv(chosen[1]()) : resultCsv(result);
    },
    html: async () => (await import("../report/run-page.ts")).runPage(solved),
    figures: async () => problem.figures(setup.input, answer),
    fields: () => problem.fields(setup.input, answer),
  });
}

function summary(solved: Solved): string {
  const { problem, result } = solved;
  const commas = (items: string[]): string[] =>
    items.map((item, index) => (index < items.length - 1 ? `${item},` : item));
  const used = propertyRows(result).map(([key, value]) => `${key.replace(/^\w+\./, "")} ${value}`);
  const lines = [
    problem.title,
    "",
    ...columns(outputRows(solved)),
    "",
    ...wrap(`${trustLine(solved)} Basis: ${result.error.basis}.`),
    ...wrap(`Regime ${result.regime}. ${result.explanation}`),
    "",
    ...(used.length > 0 ? wrap(commas(used), "Used:   ") : []),
    ...wrap(commas(describeGroups(result)), "Groups: "),
    ...result.notes.flatMap((note) => wrap(note, "Note:   ")),
  ];
  return `${lines.join("\n")}\n`;
}
