/** The spread of a case with ranges, in words and pictures. */
import type { CurvesFigure, Figure } from "../../../core/figure.ts";
import { percent } from "../../../core/text.ts";
import type { OutputSpread } from "../../result.ts";
import { capitalised, labelOf, outputAxis, showInput, showOutput } from "../../studies/naming.ts";
import type { Sampled } from "../../studies/spread.ts";
import { type Account, type Mark, pointsOf, trustMarks } from "./account.ts";

export function spreadAccount(sampled: Sampled): Account {
  const { problem, result, spread } = sampled;
  const [lead] = spread.outputs;
  const show = (output: OutputSpread, value: number | null): string => showOutput(problem, output, value);
  const outputs = spread.outputs.map((output) => [
    labelOf(problem, output.path) + (output.missing > spread.failed ? ` (none at ${output.missing})` : ""),
    ...[output.lowest, output.low, output.median, output.high, output.highest].map((value) => show(output, value)),
    output.influence[0]?.path ?? "",
  ]);
  const shareOf = (path: string): number | undefined => lead.influence.find((entry) => entry.path === path)?.share;
  const ranges = spread.ranges
    .toSorted((a, b) => (shareOf(b.path) ?? 0) - (shareOf(a.path) ?? 0))
    .map((range) => {
      const share = shareOf(range.path);
      const ends = [Math.min(range.from, range.to), Math.max(range.from, range.to)].map((end) => showInput(range, end));
      return [
        range.path,
        ends.join(" to "),
        range.log ? "log" : "linear",
        share === undefined ? "" : percent(Math.round(100 * share) / 100),
      ];
    });
  const most = lead.influence.length > 1 ? `; ${lead.influence[0].path} matters most` : "";
  const sample = `${spread.count} points over the ranges (seed ${spread.seed})`;
  return {
    title: `${problem.title}: the spread over its ranges`,
    headline: `${capitalised(labelOf(problem, lead.path))}: from ${show(lead, lead.lowest)} to ${show(lead, lead.highest)}${most}.`,
    trust: result.trusted
      ? `Trusted at all ${sample}.`
      : `NOT TRUSTED: of ${sample}, ${spread.untrusted} are not trusted and ${spread.failed} failed.`,
    trusted: result.trusted,
    tables: [
      [["output", "lowest", "5%", "median", "95%", "highest", "matters most"], ...outputs],
      [["range", "span", "scale", `explains, of the ${labelOf(problem, lead.path)}`], ...ranges],
    ],
    warnings: result.warnings,
    notes: result.notes,
    figures: spreadFigures(sampled),
    case: result.case,
  };
}

function spreadFigures({ problem, spread, points, outcomes }: Sampled): Record<string, () => Figure> {
  const [lead] = spread.outputs;
  const { axis, place } = outputAxis(
    problem,
    lead,
    outcomes.map(({ outputs }) => outputs[0]),
  );
  const scatter = (marks: Mark[]): CurvesFigure["curves"] => {
    const trusted = marks.filter(({ outcome }) => outcome.trusted);
    return [
      {
        label: trusted.length > 0 && trusted.length < marks.length ? "trusted" : undefined,
        style: "dots",
        colour: 0,
        ...pointsOf(trusted),
      },
      ...trustMarks(marks),
    ];
  };
  const ordered = outcomes
    .filter(({ outputs }) => outputs[0] !== null)
    .sort((a, b) => (a.outputs[0] ?? 0) - (b.outputs[0] ?? 0));
  const figures: Record<string, () => Figure> = {
    spread: () => ({
      kind: "curves",
      title: `Spread of the ${labelOf(problem, lead.path)}`,
      caption: "The points of the sample and the corners of the ranges, in order of their value.",
      x: { label: "share of the points that are lower", unit: "%" },
      y: axis,
      curves: scatter(
        ordered.map((outcome, rank) => ({
          x: (100 * rank) / (ordered.length - 1 || 1),
          y: place(outcome.outputs[0]),
          outcome,
        })),
      ),
    }),
  };
  for (const { path, share } of lead.influence.slice(0, 3)) {
    const index = spread.ranges.findIndex((range) => range.path === path);
    const { unit, log } = spread.ranges[index];
    figures[path] = () => ({
      kind: "curves",
      title: `${path} explains about ${Math.round(100 * share)}%`,
      caption: "Every point against one range. The narrower the band, the more that range decides.",
      x: { label: path, unit, log },
      y: axis,
      curves: scatter(
        outcomes.map((outcome, point) => ({ x: points[point][index], y: place(outcome.outputs[0]), outcome })),
      ),
    });
  }
  return figures;
}
