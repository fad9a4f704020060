/** The `full` model of adsorption: the level-set solver, with bulk transport around a still drop or beside a plane. */
import { SolveError } from "../../core/errors.ts";
import { largest, sum } from "../../core/numerics/arrays.ts";
import { refine } from "../../core/refine.ts";
import { percent } from "../../core/text.ts";
import type { Work } from "../../core/work.ts";
import { type AdsorptionModel, type History, stillAnswer } from "../../models/adsorption/answer.ts";
import { ceilingOf, initialSubsurface, type StillInterface, surfaceGap } from "../../models/adsorption/interface.ts";
import { Lattice, MOST_CELLS, type Plan } from "../solver/free/lattice.ts";
import type { Physics } from "../solver/free/physics.ts";
import { Simulation } from "../solver/free/simulation.ts";

/** Cells to the thinnest layer, or to the radius if that is less. */
const LEVELS = [4, 6, 9, 14, 21, 32];
/** A curved interface has this many layers to its radius at most, since its cells are square. */
const MOST_LAYERS = 12;
/** The solution is left alone this many lengths of diffusion away. */
const FAR = 7;

interface Scales {
  length: number;
  time: number;
  surface: number;
  concentration: number;
}

function scalesOf(still: StillInterface): Scales {
  const first = still.times.find((time) => time > 0) ?? 1;
  const slowest = Math.min(...still.sides.map(({ diffusivity }) => diffusivity));
  const length = Math.min(Math.sqrt(slowest * first), still.radius, ...still.sides.map(({ depth }) => depth));
  const surface = ceilingOf(still);
  return { length, time: first, surface, concentration: still.laws.subsurface(surface) };
}

const reachOf = ({ sides, times }: StillInterface): number =>
  FAR * Math.sqrt(largest(times) * largest(sides.map(({ diffusivity }) => diffusivity)));

export const fullAdsorption: AdsorptionModel = {
  name: "full",
  misfit(still) {
    if (still.kind === "film") return "a film has no solution to transport";
    if (still.kinetics === "potential") return "its kinetics are of mass action, or instantaneous";
    if (still.sides.some(({ depth }) => depth < reachOf(still))) return "its solution is not stirred";
    if (!(largest(still.times) > 0 && ceilingOf(still) > 0)) return "nothing happens in this case";
    const isThin = still.shape !== "plane" && still.radius > MOST_LAYERS * scalesOf(still).length;
    return isThin
      ? `at the first time the layer of diffusion is thinner than 1/${MOST_LAYERS} of the radius, which its grid cannot resolve`
      : undefined;
  },
  *solve(still, tolerance) {
    if (still.kind === "film") throw new SolveError("A film has no solution to transport.");
    const { run, numerical } = yield* refine(
      LEVELS,
      (cells) => adsorb(still, cells),
      ([fine, ...coarser]) => {
        const gaps = coarser.map((other) =>
          largest(
            fine.surface.map((surface, k) => surfaceGap(still, surface, other.surface[k], largest(fine.surface))),
          ),
        );
        // Two grids can agree by chance, so the one before counts too, as it would at second order.
        return gaps.length > 0 ? Math.max(1e-5, 1.5 * gaps[0], (gaps[1] ?? 0) / 4) : undefined;
      },
      tolerance,
    );
    return stillAnswer(
      still,
      run,
      { relative: numerical, numerical, basis: "the change in Γ and in the surface pressure between its finest grids" },
      [],
    );
  },
};

/** A quarter of a drop between mirrors; or a narrow strip across a plane, with the first liquid above it. */
function planOf(still: StillInterface, { length }: Scales, cells: number): Plan {
  const [step, radius] = [1 / cells, still.radius / length];
  const isPlane = still.shape === "plane";
  const core = (isPlane ? 0 : radius) + 8 * step;
  const far = core + (isPlane || still.sides.some(({ isInside }) => !isInside) ? reachOf(still) / length : 0);
  const quarter = { box: [0, far], core: [0, core] } as const;
  return {
    x: isPlane ? { box: [0, 6 * step], core: [0, 6 * step] } : quarter,
    y: isPlane ? { box: [-far, far], core: [-core, core] } : quarter,
    step,
    // Cells must grow no faster than the layer of diffusion does.
    stretch: Math.max(1, (far / 10) ** (1 / 4)),
    isAxisymmetric: still.shape === "sphere",
    isPeriodic: false,
    slip: { left: Infinity, right: Infinity, bottom: Infinity, top: Infinity },
  };
}

function physicsOf({ sides, laws, shape }: StillInterface, { length, time, surface, concentration }: Scales): Physics {
  const packing = laws.packing / surface;
  const subsurface = (g: number): number => laws.subsurface(g * surface) / concentration;
  const subsurfaceSlope = (g: number): number => {
    const step = 1e-6 * Math.min(1, packing - g);
    return (subsurface(g + step) - subsurface(g)) / step;
  };
  const baths = sides.map(({ isInside, partition, diffusivity, adsorptionVelocity, ...side }, index) => ({
    side: (shape === "plane" ? index > 0 : isInside) ? ("inside" as const) : ("outside" as const),
    capacity: (partition * concentration * length) / surface,
    diffusivity: (diffusivity * time) / length ** 2,
    uptake: (g: number) =>
      Math.min(1e30, (adsorptionVelocity * partition * concentration * time) / surface) * (1 - g / packing),
    supply: side.concentration / (partition * concentration),
  }));
  const still = { density: 0, viscosity: 1 };
  const film = {
    tensionAt: () => 1,
    stiffnessAt: () => 0,
    packing,
    diffusivity: 0,
    exchangeRate: 0,
    solution: { baths, subsurface, subsurfaceSlope },
  };
  return { inside: still, outside: still, tension: 1, film, prescribed: () => [0, 0] };
}

function* adsorb(still: StillInterface, cells: number): Work<History> {
  const scales = scalesOf(still);
  const lattice = new Lattice(planOf(still, scales, cells));
  if (lattice.cells > MOST_CELLS) throw new SolveError("The grid is too large: ask for a later first time.");
  const simulation = new Simulation(lattice, physicsOf(still, scales));
  const levelSet = (x: number, y: number): number =>
    still.shape === "plane" ? y : Math.hypot(x, y) - still.radius / scales.length;
  let state = simulation.start({ levelSet, surface: () => still.initial / scales.surface });
  const [surfaces, subsurfaces] = [[still.initial], [initialSubsurface(still)]];
  const reached = [0];
  for (const time of still.times) {
    while (state.time < (time / scales.time) * (1 - 1e-6)) {
      yield `${cells} cells to a layer, ${percent((state.time * scales.time) / largest(still.times))} of the time`;
      // Γ grows as √t at first, so the steps grow with the time.
      state = simulation.advance(state, time / scales.time, Math.max(0.02, state.time) / cells);
    }
    if (state.time === 0) continue;
    const [{ mass, curve }] = state.surfaces;
    reached.push(time);
    surfaces.push((scales.surface * sum(mass)) / sum(curve.area));
    subsurfaces.push(scales.concentration * state.baths[0].subsurface);
  }
  const atTimes = (values: number[]): number[] => still.times.map((time) => values[reached.indexOf(time)]);
  return { times: still.times, surface: atTimes(surfaces), subsurface: atTimes(subsurfaces) };
}
