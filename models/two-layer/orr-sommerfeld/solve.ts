/** The least stable mode at one wavenumber. Each wavenumber has its whole spectrum found, so that no crossing of branches is missed. */
import { SolveError } from "../../../core/errors.ts";
import { sum } from "../../../core/numerics/arrays.ts";
import { Complex } from "../../../core/numerics/complex.ts";
import { figures } from "../../../core/text.ts";
import { heightOf, isCreeping, isForceFree, speedRange, type TwoLayer } from "../flow.ts";
import { polish, spectrumOf } from "./eigenvalues.ts";
import { type Element, interfaceRates, meshOf } from "./mesh.ts";
import { assemble, type Disturbance } from "./pencil.ts";

/** The modes of one wavenumber. */
export interface Sample {
  wavenumber: number;
  /** Ω = λ + iαU_i, the least stable first [1/s]. */
  rates: Complex[];
  /** Of the first [1/s]. */
  error: number;
}

export interface Stability extends Sample {
  disturbance(): Disturbance;
}

const MOST_BUBBLES = 340;
const REFINEMENT = 1.5;
/** Differences below this share of a rate are round-off, which no refinement removes. */
const ROUND_OFF = 1e-12;

/** The order of the fastest rate at which a mode could grow or travel [1/s]. */
function rateScale(flow: TwoLayer, wavenumber: number): number {
  const shear = flow.layers.map(({ depth }, side) => speedRange(flow, side) * Math.min(wavenumber, 4 / depth));
  const [{ viscosity, density }] = flow.layers.filter((layer) => layer.density > 0).concat(flow.layers);
  return Math.max(...shear, ...interfaceRates(flow, wavenumber)) || viscosity / (density * heightOf(flow) ** 2) || 1;
}

const refined = (mesh: readonly Element[]): Element[] =>
  mesh.map((element) => ({ ...element, bubbles: 2 * Math.round((REFINEMENT * element.bubbles) / 2) }));

const canRefine = (mesh: readonly Element[]): boolean =>
  sum(refined(mesh).map(({ bubbles }) => bubbles)) <= MOST_BUBBLES;

/** Given the spectrum of a coarser mesh, it only improves the first of that. */
function solveOn(
  flow: TwoLayer,
  wavenumber: number,
  mesh: readonly Element[],
  known?: Complex[],
): Omit<Stability, "error"> {
  const scale = rateScale(flow, wavenumber);
  const pencil = assemble(flow, wavenumber, mesh, scale);
  const spectrum = known ?? spectrumOf(pencil, Complex.polar(2 * scale, 0.3));
  // Modes whose order is in doubt are all polished.
  const rivals = spectrum.slice(0, 3).filter(({ re }) => re >= spectrum[0].re - 1e-9 * scale);
  const polished = rivals.map((guess) => polish(pencil, guess));
  // A symmetric flow has two modes of equal growth. The one that travels forwards is reported.
  const forwards = ({ rate }: { rate: Complex }): number => rate.re - ROUND_OFF * rate.im;
  polished.sort((a, b) => forwards(b) - forwards(a));
  if (polished.length === 0 || !polished.every(({ rate }) => Number.isFinite(rate.size)))
    throw new SolveError(
      `No mode was found at the wavenumber ${figures(wavenumber)} 1/m: check the units of the case.`,
    );
  return {
    wavenumber,
    rates: [...polished.map(({ rate }) => rate), ...spectrum.slice(rivals.length)],
    disturbance: () => pencil.disturbanceOf(polished[0].vector),
  };
}

/**
 * Raises the degree until the mode moves by less than `tolerance` of its growth rate, or by less than `enough` [1/s].
 * If the degree runs out first, the error is larger.
 */
export function leastStable(flow: TwoLayer, wavenumber: number, tolerance: number, enough = 0): Stability {
  let mesh = meshOf(flow, wavenumber);
  if (!canRefine(mesh))
    throw new SolveError(
      `At the wavenumber ${figures(wavenumber)} 1/m the boundary layers are too thin to resolve: check the units, or limit the wavenumbers.`,
    );
  let coarse = solveOn(flow, wavenumber, mesh);
  let errorBefore = Infinity;
  let isLeaderKnown = false;
  for (;;) {
    mesh = refined(mesh);
    const fine = solveOn(flow, wavenumber, mesh, isLeaderKnown ? coarse.rates : undefined);
    const [rate, next] = fine.rates;
    const moved = Math.min(...coarse.rates.map((other) => other.minus(rate).size));
    const change = Math.max(moved, Math.abs(rate.re - coarse.rates[0].re));
    const isStalled = change < 1e-8 * rate.size && change > errorBefore / 2;
    const isDone = change <= Math.max(tolerance * Math.abs(rate.re), enough, ROUND_OFF * rate.size);
    if (isDone || isStalled || !canRefine(mesh)) {
      const found = { ...fine, error: 2 * change + 1e-14 * rate.size };
      // Creeping flow is reversible: with no force on the interface, a wave neither grows nor decays.
      return isCreeping(flow) && isForceFree(flow) ? { ...found, rates: [new Complex(0, rate.im)], error: 0 } : found;
    }
    isLeaderKnown = next !== undefined && change < 1e-4 * Math.min(rate.re - next.re, rate.size);
    [coarse, errorBefore] = [fine, change];
  }
}

/** The modes on which two resolutions agree to a hundredth, the least stable first. */
export function resolvedModes(flow: TwoLayer, wavenumber: number): Complex[] {
  const mesh = refined(meshOf(flow, wavenumber));
  const [coarse, fine] = [mesh, refined(mesh)].map((each) => solveOn(flow, wavenumber, each).rates);
  return fine.filter((rate) => coarse.some((other) => other.minus(rate).size <= 0.01 * rate.size));
}
