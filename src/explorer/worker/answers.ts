/** Answers a case, and draws it with the charts of the reports. */
import type { Figure } from "../../../core/figure.ts";
import { percent } from "../../../core/text.ts";
import { filmFrames } from "../../charts/film.ts";
import { sceneOf } from "../../charts/graph.ts";
import { renderSvg } from "../../charts/render.ts";
import { relativeGap } from "../../check.ts";
import type { Watch } from "../../drive.ts";
import { describeError, type Prepared, prepare, type Solved, solve, Unfinished } from "../../ladder.ts";
import { overlay } from "../../report/check-figures.ts";
import {
  conditionRows,
  describeGroups,
  headlineOf,
  outputRows,
  propertyRows,
  trustLine,
} from "../../report/wording.ts";
import type { Comparison, News, Picture, Request, Study, Summary } from "../protocol.ts";
import { filesOf } from "./library.ts";
import { verdictOn } from "./verdict.ts";

type Tell = (news: News) => void;

/** The tolerance of the full solver in a check, unless the case's is tighter. */
const CHECK_TOLERANCE = 0.02;
const NEWS_INTERVAL_MS = 100;

function pictureOf(name: string, make: () => Figure): Picture {
  const start = performance.now();
  const figure = make();
  const svg = renderSvg([figure]);
  const film =
    figure.kind === "film" ? { frames: filmFrames(figure) } : figure.kind === "graph" ? { scene: sceneOf(figure) } : {};
  return { name, svg, figure, ...film, milliseconds: performance.now() - start };
}

/** Passes on progress and the drawing of a simulation, without letting them take over the run. */
function watching(tell: Tell): Watch {
  const due = { progress: 0, preview: 0 };
  return {
    onProgress({ model, message, kind }) {
      if (kind !== "step" || performance.now() < due.progress) return;
      due.progress = performance.now() + NEWS_INTERVAL_MS;
      tell({ tell: "progress", message: `${model}: ${message}` });
    },
    onPreview(figure) {
      if (performance.now() < due.preview) return;
      const picture = pictureOf("preview", figure);
      due.preview = performance.now() + NEWS_INTERVAL_MS + 5 * picture.milliseconds;
      tell({ tell: "preview", picture });
    },
  };
}

const fits = ({ problem, setup }: Prepared, isFull: boolean): boolean =>
  problem.models.some((model) => (model.name === "full") === isFull && !model.misfit(setup.input));

function solveAsFarAsItGoes(prepared: Prepared, watch: Watch): Promise<Solved> {
  return solve(prepared, watch).catch((failure) =>
    failure instanceof Unfinished ? failure.solved : Promise.reject(failure),
  );
}

/**
 * The full solver waits to be asked for, unless it is named or no other model fits. A fast model that would not be
 * valid then still shows its answer, untrusted.
 */
function quickly(prepared: Prepared): Prepared {
  if (prepared.checked.model !== "auto" || !fits(prepared, false) || !fits(prepared, true)) return prepared;
  const fast = prepared.problem.models.filter((model) => model.name !== "full" && !model.misfit(prepared.setup.input));
  const models = fast.map((model, rung) => (rung === fast.length - 1 ? { ...model, preconditions: undefined } : model));
  return { ...prepared, problem: { ...prepared.problem, models } };
}

function summaryOf(solved: Solved, whole: Prepared, figures: string[], milliseconds: number): Summary {
  const { result } = solved;
  const canCheck = result.model !== "full" && fits(whole, true);
  return {
    headline: headlineOf(solved),
    outputs: result.outputs,
    model: result.model,
    trusted: result.trusted,
    error: result.error.relative < 1e-5 ? "under 0.001%" : describeError(result.error.relative),
    trust: `${trustLine(solved)} Regime ${result.regime}. ${result.explanation}`,
    warnings: result.warnings,
    notes: [
      `The error estimate rests on: ${result.error.basis}. Nothing here has been compared with experiment.`,
      ...result.notes,
      `Groups: ${describeGroups(result).join(", ")}.`,
    ],
    tables: [
      { title: "Outputs", rows: [["output", "value", "meaning"], ...outputRows(solved)] },
      {
        title: "Validity conditions",
        rows: [["condition", "value", "limit", "holds", "meaning"], ...conditionRows(result)],
      },
      { title: "Values used", rows: [["key", "value", "source"], ...propertyRows(result)] },
    ],
    figures,
    checked: result.case,
    canCheck,
    isShortOfFull: canCheck && !result.trusted,
    milliseconds,
  };
}

export async function answer(
  { study, only, except = [] }: Extract<Request, { ask: "solve" }>,
  tell: Tell,
): Promise<void> {
  const prepared = await prepare(study.given, filesOf(study.files));
  const start = performance.now();
  const solved = await solveAsFarAsItGoes(quickly(prepared), watching(tell));
  const figures = solved.problem.figures(solved.setup.input, solved.answer);
  tell({ tell: "summary", summary: summaryOf(solved, prepared, Object.keys(figures), performance.now() - start) });
  for (const [name, make] of Object.entries(figures)) {
    if (only ? only.includes(name) : !except.includes(name)) tell({ tell: "picture", picture: pictureOf(name, make) });
  }
}

export async function checkWithFull({ given, files }: Study, tell: Tell): Promise<Comparison> {
  const prepared = await prepare(given, filesOf(files));
  const { checked, problem, setup } = prepared;
  const fast = await solve(quickly(prepared));
  // A simulation that stops on its way is no yardstick, and its reason is shown in place of a verdict.
  const full = await solve(
    { ...prepared, checked: { ...checked, model: "full", tolerance: Math.min(checked.tolerance, CHECK_TOLERANCE) } },
    watching(tell),
  );
  const moving = Object.entries(problem.figures(setup.input, full.answer)).filter(([name]) => name === "film");
  for (const [name, make] of moving) tell({ tell: "picture", picture: pictureOf(name, make) });
  for (const [name, figure] of Object.entries(overlay([fast, full])))
    tell({ tell: "picture", picture: pictureOf(name, () => figure) });
  const gap = Math.abs(relativeGap(fast.result.outputs[setup.headline], full.result.outputs[setup.headline]));
  const [claim, own] = [fast, full].map(({ result }) => result.error.relative);
  const { words, isContradicted } = verdictOn(gap, claim, own);
  return {
    sentence: `${headlineOf(full)} by the full solver, with an error of ${describeError(own)}. The ${fast.result.model} model is ${percent(gap)} from that: ${words}.`,
    isContradicted,
    warnings: full.result.warnings,
  };
}
