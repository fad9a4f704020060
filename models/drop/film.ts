/** The surfactant of a `drop` case, without dimensions. */
import { badValue } from "../../core/errors.ts";
import type { Coating } from "../../core/physics/coating.ts";
import type { CheckedDrop } from "./case.ts";
import type { Drop, Film, Solvent } from "./drop.ts";

type Scales = Pick<Drop["scales"], "length" | "time" | "tension">;

/** Refuses the keys that would have no effect. */
export function checkFilmKeys({ surfactant, initial }: CheckedDrop, solubleIn: string | undefined): void {
  for (const name of ["concentration", "unevenness"] as const) {
    if (initial?.[name] !== undefined && !surfactant)
      throw badValue(`initial.${name}`, initial[name], "there is no surfactant; add one, or remove this");
  }
  if (surfactant?.solubleIn && !solubleIn)
    throw badValue(
      "surfactant.solubleIn",
      surfactant.solubleIn,
      "a monolayer is not soluble; describe the surfactant by its concentration, or give exchangeRate",
    );
  for (const name of ["partition", "insideDiffusivity"] as const) {
    if (surfactant?.[name] !== undefined && solubleIn !== "both")
      throw badValue(
        `surfactant.${name}`,
        surfactant[name],
        'it goes with "solubleIn: both"; add that, or remove this',
      );
  }
  if (solubleIn === "both" && surfactant?.partition === undefined)
    throw badValue(
      "surfactant.partition",
      undefined,
      "give the concentration inside over that outside, in equilibrium",
    );
  for (const side of ["inside", "outside"] as const) {
    if (initial?.[side] !== undefined && solubleIn !== side && solubleIn !== "both")
      throw badValue(
        `initial.${side}`,
        initial[side],
        `no surfactant is soluble ${side}; see surfactant.solubleIn, or remove this`,
      );
  }
}

/** `bulk` has the reference concentration of each solvent [mol/m³]. */
export function filmOf(
  { surfactant, initial }: CheckedDrop,
  coating: Coating,
  solubleIn: string | undefined,
  { length, time, tension }: Scales,
): { film: Film; bulk: number[] } {
  const { solution } = coating;
  const film: Film = {
    elasticity: coating.elasticity / tension,
    surfaceDiffusivity: (coating.surfaceDiffusivity * time) / length ** 2,
    packing: coating.packing,
    exchangeRate: coating.exchangeRate * time,
    tensionAt: (g) => coating.tensionAt(g) / tension,
    stiffnessAt: (g) => coating.stiffnessAt(g) / tension,
  };
  checkStart(film, initial?.concentration ?? 1, initial?.unevenness ?? 0);
  if (!solution) return { film, bulk: [] };
  const sides = solubleIn === "both" ? (["outside", "inside"] as const) : [solubleIn as Solvent["side"]];
  const bulk = sides.map((_, index) => solution.concentration * (index === 0 ? 1 : (surfactant?.partition ?? 1)));
  const solvents = sides.map((side, index) => ({
    side,
    capacity: (bulk[index] * length) / solution.surfaceConcentration,
    diffusivity:
      (((index === 0 ? undefined : surfactant?.insideDiffusivity) ?? solution.diffusivity) * time) / length ** 2,
    initial: initial?.[side] ?? 1,
  }));
  const { subsurface, subsurfaceSlope } = solution;
  return {
    film: { ...film, solution: { solvents, subsurface, subsurfaceSlope, uptake: (g) => solution.uptake(g) * time } },
    bulk,
  };
}

function checkStart(film: Film, mean: number, unevenness: number): void {
  const richest = mean * (1 + Math.abs(unevenness));
  if (richest < film.packing && film.tensionAt(richest) > 0) return;
  const fault =
    richest < film.packing ? "the tension would fall to zero" : "the surface would be packed beyond saturation";
  const name = mean < film.packing && film.tensionAt(mean) > 0 ? "unevenness" : "concentration";
  throw badValue(`initial.${name}`, name === "unevenness" ? unevenness : mean, `${fault}; make it smaller`);
}
