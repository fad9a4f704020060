/** The report of a check. */
import { formatQuantity } from "../../core/units.ts";
import type { Checked } from "../check.ts";
import { checkFigures, variedUnit } from "./check-figures.ts";
import { caseListing, gallery, heading, list, page, section, table, verdict } from "./page.ts";
import { checkVerdict, comparisonRows, describeOrder, referenceWarnings } from "./wording.ts";

export function checkPage(checked: Checked): string {
  const { result, solutions } = checked;
  const [{ problem, setup }] = solutions[0];
  const rows = result.points.map((point) => comparisonRows(problem, result.output, setup.units[result.output], point));
  const orders = result.orders.map((order) => `${order.model}: ${describeOrder(order, result)}`);
  const figures = gallery(Object.values(checkFigures(checked)).map((make) => make()));
  const tables = result.points.map(({ at }, index) =>
    section(`${result.varied} = ${formatQuantity(at ?? 0, variedUnit(checked), 4)}`, rows[index]),
  );
  const doubts = result.varied
    ? []
    : result.points[0].models.flatMap(({ model, warnings }) => warnings.map((warning) => `${model}: ${warning}`));
  return page(`${problem.title}: the models beside the full solver`, [
    verdict(
      result.passed,
      result.passed ? "The stated errors hold" : "A stated error does not hold",
      checkVerdict(result),
      referenceWarnings(result),
    ),
    ...(result.varied ? [list(orders), figures, ...tables] : [table(rows[0]), figures]),
    doubts.length > 0 ? heading("Why a model is not trusted") + list(doubts) : "",
    caseListing(result.case),
  ]);
}
