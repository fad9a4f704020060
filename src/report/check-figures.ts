/** The pictures of a check: the models' profiles over one another, and the gap against the varied key. */
import type { Curve, CurvesFigure } from "../../core/figure.ts";
import { formatQuantity } from "../../core/units.ts";
import { fieldAt } from "../case/edit.ts";
import type { Checked, CheckResult } from "../check.ts";

export function variedUnit(result: CheckResult): string {
  const field = fieldAt(result.case, result.varied?.split(".") ?? []);
  return field?.kind === "quantity" ? field.unit : "";
}

export function checkFigures(checked: Checked): Record<string, () => CurvesFigure> {
  const overlays = Object.entries(overlaidProfiles(checked)).map(([name, figure]) => [name, () => figure]);
  return {
    ...(checked.result.varied && { order: () => orderFigure(checked.result) }),
    ...Object.fromEntries(overlays),
  };
}

/** At the last value of the varied key. A model has the same colour in every figure. */
function overlaidProfiles({ result, solutions }: Checked): Record<string, CurvesFigure> {
  const last = result.points.length - 1;
  const where = result.varied
    ? ` At ${result.varied} = ${formatQuantity(result.points[last].at ?? 0, variedUnit(result))}.`
    : "";
  const overlays: Record<string, CurvesFigure> = {};
  for (const {
    problem,
    setup,
    answer,
    result: { model },
  } of solutions[last]) {
    const colour = model === "full" ? "black" : problem.models.findIndex(({ name }) => name === model);
    for (const [name, figure] of Object.entries(problem.profiles(setup.input, answer))) {
      overlays[name] ??= { ...figure, caption: figure.caption + where, curves: [] };
      overlays[name].curves.push({ ...figure.curves[0], label: model, colour });
    }
  }
  return overlays;
}

function orderFigure(result: CheckResult): CurvesFigure {
  const points = result.points.toSorted((a, b) => (a.at ?? 0) - (b.at ?? 0));
  const x = points.map(({ at }) => at ?? 0);
  const gaps = result.orders.map(
    ({ model, order }, rung): Curve => ({
      label: order === null ? model : `${model}, order ${order.toFixed(2)}`,
      x,
      y: points.map(({ models }) => Math.abs(models[rung].gap ?? 0)),
      style: "joined",
      colour: rung,
    }),
  );
  const floor: Curve = {
    label: "error of the full solver",
    x,
    y: points.map(({ models }) => models.at(-1)?.error ?? 0),
    style: "dashed",
    colour: "grey",
  };
  return {
    kind: "curves",
    title: "How the models meet the full solver",
    caption: "The order is the slope of a straight line fitted to the gaps that stand clear of the numerical error.",
    x: { label: result.varied ?? "", unit: variedUnit(result), log: true },
    y: { label: `relative gap in ${result.output}`, log: true },
    curves: [...gaps, floor],
  };
}
