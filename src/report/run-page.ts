/** The report of one prediction. */
import type { Solved } from "../ladder.ts";
import { caseListing, gallery, heading, list, page, paragraph, section, table, verdict } from "./page.ts";
import { conditionRows, describeGroups, headlineOf, outputRows, propertyRows, trustLine } from "./wording.ts";

export function runPage(solved: Solved): string {
  const { problem, setup, answer, result } = solved;
  return page(problem.title, [
    verdict(result.trusted, headlineOf(solved), trustLine(solved), result.warnings),
    paragraph(`Regime ${result.regime}. ${result.explanation}`),
    table([["output", "value", "meaning"], ...outputRows(solved)]),
    gallery(Object.values(problem.figures(setup.input, answer)).map((make) => make())),
    heading("How far to trust it"),
    paragraph(
      `The error estimate rests on: ${result.error.basis}. It is the error against the governing equations; nothing here has been compared with experiment.`,
    ),
    list(result.notes),
    section("Validity conditions", [["condition", "value", "limit", "holds", "meaning"], ...conditionRows(result)]),
    section("Models passed over", [["model", "reason"], ...result.tried.map(({ model, outcome }) => [model, outcome])]),
    section("Values used", [["key", "value", "source"], ...propertyRows(result)]),
    heading("Groups"),
    paragraph(describeGroups(result).join(", ")),
    caseListing(result.case),
  ]);
}
