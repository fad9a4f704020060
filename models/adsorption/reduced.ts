/** The `reduced` model: the Ward-Tordai problem with nothing left out, or the cycles of a film. */
import { finish, type Work } from "../../core/work.ts";
import { type AdsorptionAnswer, type AdsorptionModel, curveTimes, stillAnswer } from "./answer.ts";
import { solveCourse } from "./diffusion/solve.ts";
import { filmAnswer } from "./film/answer.ts";
import type { StillInterface } from "./interface.ts";

/** A looser tolerance would save next to no time. */
const LOOSEST = 2e-3;

function* wardTordai(still: StillInterface, tolerance: number): Work<AdsorptionAnswer> {
  const { course, numerical } = yield* solveCourse(still, still.times, Math.min(tolerance, LOOSEST));
  const basis = "the change between extrapolations from successive meshes, in Γ and in the surface pressure";
  return stillAnswer(still, course, { relative: numerical, numerical, basis }, [], () => ({
    curve: finish(solveCourse(still, curveTimes(still), LOOSEST)).course,
    profiles: course.profiles,
  }));
}

export const reduced: AdsorptionModel = {
  name: "reduced",
  misfit: () => undefined,
  solve: (input, tolerance) => (input.kind === "film" ? filmAnswer(input) : wardTordai(input, tolerance)),
};
