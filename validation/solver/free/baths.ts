/**
 * Diffusion of the dissolved surfactant, in one implicit solve with its exchange with the surface.
 *
 * Each bath has a value of c at the centre of every cell, even where that centre is dry. A cell holds c times its wet
 * volume, and a face conducts by its wet share. A contact between the surface and a cell passes
 *
 *     j = (c − subsurface(Γ)) / (1/uptake + δ/(capacity·D)),
 *
 * where the depth δ of the centre extrapolates c to the surface. With the isotherm taken along its tangent, each
 * contact's Γ is eliminated, which leaves a symmetric matrix.
 */
import { Cholesky } from "../../../core/numerics/sparse/cholesky.ts";
import { type Contact, contactsOf } from "./contacts.ts";
import type { Curve } from "./curve.ts";
import { Nearest } from "./distance.ts";
import { IMPLICIT_SHARE, slopeOn } from "./film.ts";
import type { Lattice } from "./lattice.ts";
import { atNode, Fractions } from "./level-set.ts";
import type { Bath, Film } from "./physics.ts";

export interface BathState {
  c: Float64Array;
  /** What the bath must hold, by the book of all that has entered and left it. */
  amount: number;
}

export interface Exchange {
  phi: Float64Array;
  curves: readonly Curve[];
  /** Γ on each segment, and the part of it that the flow has brought during the step. */
  surface: readonly Float64Array[];
  stretching: readonly Float64Array[];
  baths: readonly BathState[];
  insideVolume: number;
  dt: number;
}

export interface Exchanged {
  baths: BathState[];
  /** The mass that each segment has gained. */
  gains: Float64Array[];
  /** What the baths hold, as summed over their cells; and what had to be added to the carried c to meet the book. */
  held: number;
  corrected: number;
}

/** A contact during one step. Its surface acts as a store of capacity `store`/τ, at the level of its `subsurface`. */
interface Link extends Contact {
  unknown: number;
  /** Γ at the start, its rate by stretching, and the Γ about which the laws are taken. */
  start: number;
  source: number;
  about: number;
  level: number;
  slope: number;
  /** For each bath: j over the difference in c, and the Γ that it has given. */
  conductances: number[];
  given: number[];
}

/** Keeps the matrix definite where a cell is dry. */
const LEAST_WET = 1e-9;
/** Dry cells within this many of the surface continue c smoothly, since the next step may wet them. */
const CONTINUED_BAND = 5;

export class Baths {
  private readonly cholesky: Cholesky;
  private readonly fractions: Fractions;
  private readonly baths: readonly Bath[];
  private readonly columns: number;
  /** For each unknown, a cell's baths together: its place in a field, and capacity × wet volume. */
  private readonly places: Int32Array;
  private readonly holds: Float64Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly solution: NonNullable<Film["solution"]>,
  ) {
    const { x, y, stride, cells, plan } = lattice;
    const count = solution.baths.length;
    this.baths = solution.baths;
    this.columns = x.high - x.low;
    this.fractions = new Fractions(lattice);
    this.holds = new Float64Array(count * cells);
    const unknowns = new Int32Array(count * cells);
    const is = unknowns.map((_, k) => Math.floor(k / count) % this.columns);
    const js = unknowns.map((_, k) => Math.floor(k / count / this.columns));
    this.places = is.map((i, k) => (js[k] + y.low) * stride + i + x.low);
    // Each unknown has four entries: with itself, the cell on its left, the cell below, and the cell's first bath.
    const partners = (k: number): number[] => [
      k,
      is[k] > 0 ? k - count : plan.isPeriodic ? k + count * (this.columns - 1) : k,
      js[k] > 0 ? k - count * this.columns : k,
      k - (k % count),
    ];
    const columns = Int32Array.from([...unknowns.keys()].flatMap(partners));
    this.cholesky = new Cholesky({
      rows: columns.map((_, entry) => entry >> 2),
      columns,
      places: [is, js],
      global: [],
    });
  }

  /** The baths at the start, with c given by `initial` or else the supply. */
  fill(phi: Float64Array, insideVolume: number, initial?: (x: number, y: number) => number): BathState[] {
    const { x, y, stride } = this.lattice;
    this.weigh(phi, insideVolume);
    return this.baths.map(({ supply }, bath) => {
      const c = phi.map((_, at) => initial?.(x.centres[at % stride], y.centres[Math.floor(at / stride)]) ?? supply);
      return { c, amount: this.amountIn(bath, c) };
    });
  }

  /** The wet volumes are scaled to the fluid's true volume, so that a uniform c needs no correction. */
  private weigh(phi: Float64Array, insideVolume: number): void {
    const { lattice, places, holds, baths } = this;
    const { stride } = lattice;
    this.fractions.update(phi);
    for (const [bath, { side, capacity }] of baths.entries()) {
      let [wet, whole] = [0, 0];
      for (let k = bath; k < holds.length; k += baths.length) {
        const inside = this.fractions.cells[places[k]];
        const volume = lattice.volume(places[k] % stride, Math.floor(places[k] / stride));
        holds[k] = Math.max(
          LEAST_WET * Math.min(volume, lattice.h ** 3),
          (side === "inside" ? inside : 1 - inside) * volume,
        );
        wet += holds[k];
        whole += volume;
      }
      const scale = (capacity * (side === "inside" ? insideVolume : whole - insideVolume)) / wet;
      for (let k = bath; k < holds.length; k += baths.length) holds[k] *= scale;
    }
  }

  /** Summed with Kahan's compensation, since a large box holds far more than the surface. */
  private amountIn(bath: number, c: Float64Array): number {
    let [total, lost] = [0, 0];
    for (let k = bath; k < this.holds.length; k += this.baths.length) {
      const term = this.holds[k] * c[this.places[k]] - lost;
      lost = total + term - total - term;
      total += term;
    }
    return total;
  }

  exchange(given: Exchange): Exchanged {
    const { places, baths } = this;
    this.weigh(given.phi, given.insideVolume);
    const found = given.baths.map(({ c }, bath) => this.amountIn(bath, c));
    const factors = given.baths.map(({ amount }, bath) => (found[bath] > 0 ? Math.max(0, amount) / found[bath] : 1));
    const start = this.holds.map((_, k) => factors[k % baths.length] * given.baths[k % baths.length].c[places[k]]);
    const links = this.link(given);
    let end = this.advance(given, links, start);
    // The laws were taken about the first Γ. If they bend much over the step, it is taken again about the middle.
    if (this.recentre(links, given.dt)) end = this.advance(given, links, start);

    const gains = given.curves.map(({ count }) => new Float64Array(count));
    const next = given.baths.map(({ amount }, bath) => {
      const c = this.lattice.field();
      for (let k = bath; k < end.length; k += baths.length) c[places[k]] = end[k];
      let handed = 0;
      for (const link of links) {
        gains[link.curve][link.segment] += link.area * link.given[bath];
        handed += link.area * link.given[bath];
      }
      return { c, amount: amount - handed };
    });
    const held = next.reduce((total, { c }, bath) => total + this.amountIn(bath, c), 0);
    const corrected = found.reduce((total, amount, bath) => total + Math.abs(given.baths[bath].amount - amount), 0);
    this.continueIntoDryCells(given, links, next);
    return { baths: next, gains, held, corrected };
  }

  private link({ curves, surface, stretching, dt }: Exchange): Link[] {
    const { x, y, stride } = this.lattice;
    return contactsOf(this.lattice, curves).map(({ curve, segment, cell, area, offset }) => {
      const brought = stretching[curve][segment];
      const start = surface[curve][segment] + offset * slopeOn(curves[curve], surface[curve], segment) - brought;
      const unknown =
        this.baths.length * ((Math.floor(cell / stride) - y.low) * this.columns + (cell % stride) - x.low);
      const about = Math.max(0, start);
      return {
        curve,
        segment,
        cell,
        area,
        offset,
        unknown,
        start,
        source: brought / dt,
        about,
        level: 0,
        slope: 0,
        conductances: [],
        given: [],
      };
    });
  }

  private recentre(links: Link[], dt: number): boolean {
    const { subsurfaceSlope, subsurface } = this.solution;
    const { uptake } = this.baths[0];
    let isBent = false;
    for (const link of links) {
      const middle = Math.max(0, link.start + link.given.reduce((total, part) => total + part, link.source * dt) / 2);
      if (!(subsurface(middle) >= 0 && uptake(middle) > 0)) continue;
      isBent ||=
        Math.abs(subsurfaceSlope(middle) / link.slope - 1) + Math.abs(uptake(middle) / uptake(link.about) - 1) > 0.005;
      link.about = middle;
    }
    return isBent;
  }

  /** The two stages of the implicit method, with one factorisation. Returns c, and leaves each link's gains in it. */
  private advance({ phi, dt }: Exchange, links: Link[], start: Float64Array): Float64Array {
    const tau = IMPLICIT_SHARE * dt;
    const lever = (1 - IMPLICIT_SHARE) / IMPLICIT_SHARE;
    this.assembleDiffusion(phi, tau);
    for (const link of links) this.assembleLink(link, phi, tau);
    this.cholesky.factorise();
    const first = this.stage(links, start, tau, 0, lever);
    return this.stage(
      links,
      start.map((value, k) => value + lever * (first[k] - value)),
      tau,
      lever,
      1,
    );
  }

  private assembleDiffusion(phi: Float64Array, tau: number): void {
    const { lattice, places, holds, baths } = this;
    const { x, y, stride, nodeRadii, centreRadii, plan } = lattice;
    const { values } = this.cholesky;
    values.fill(0);
    const join = (k: number, entry: number, other: number, conductance: number): void => {
      values[4 * k + entry] = -conductance;
      values[4 * k] += conductance;
      values[4 * other] += conductance;
    };
    for (let k = 0; k < holds.length; k++) {
      const { side, capacity, diffusivity } = baths[k % baths.length];
      const at = places[k];
      const i = at % stride;
      const j = (at - i) / stride;
      const scale = tau * capacity * diffusivity;
      values[4 * k] += holds[k];
      const left = k + baths.length * (i > x.low ? -1 : this.columns - 1);
      if (i > x.low || plan.isPeriodic)
        join(k, 1, left, (scale * this.wetShare(phi, side, at, stride) * y.widths[j] * nodeRadii[i]) / x.spans[i]);
      if (j > y.low)
        join(
          k,
          2,
          k - baths.length * this.columns,
          (scale * this.wetShare(phi, side, at, 1) * x.widths[i] * centreRadii[i]) / y.spans[j],
        );
    }
  }

  /** Of the face from node `at` to node `at + step`. */
  private wetShare(phi: Float64Array, side: Bath["side"], at: number, step: number): number {
    const { stride } = this.lattice;
    const { nodes } = this.fractions;
    let inside = nodes[at];
    if (inside !== nodes[at + step] || (inside > 0 && inside < 1)) {
      const first = atNode(phi, at, stride);
      const last = atNode(phi, at + step, stride);
      inside = (Math.max(0, -first) + Math.max(0, -last)) / (Math.abs(first) + Math.abs(last) || 1);
    }
    return side === "inside" ? inside : 1 - inside;
  }

  private assembleLink(link: Link, phi: Float64Array, tau: number): void {
    const { values } = this.cholesky;
    link.level = this.solution.subsurface(link.about);
    link.slope = Math.max(1e-12, this.solution.subsurfaceSlope(link.about));
    link.given = this.baths.map(() => 0);
    link.conductances = this.baths.map(({ side, capacity, diffusivity, uptake }) => {
      const kinetic = 1 / uptake(link.about);
      const diffusive = (side === "inside" ? -phi[link.cell] : phi[link.cell]) / (capacity * diffusivity);
      // A dry centre has a negative depth, which must leave some resistance for the matrix to stay definite.
      return 1 / Math.max(kinetic + diffusive, kinetic / 2, (1e-4 * this.lattice.h) / (capacity * diffusivity));
    });
    const store = 1 / (link.slope * tau);
    const [first, second = 0] = link.conductances;
    const scale = (tau * link.area) / (store + first + second);
    values[4 * link.unknown] += scale * first * (store + second);
    if (this.baths.length < 2) return;
    values[4 * (link.unknown + 1)] += scale * second * (store + first);
    values[4 * (link.unknown + 1) + 3] -= scale * first * second;
  }

  /** A backward step of τ from `from`, with each Γ advanced by `elapsed` such steps. Its gains count `weight` times. */
  private stage(links: Link[], from: Float64Array, tau: number, elapsed: number, weight: number): Float64Array {
    const c = from.map((value, k) => value * this.holds[k]);
    const levels = links.map(
      ({ start, source, given, about, level, slope }) =>
        level + slope * (start + (elapsed + 1) * tau * source + given[0] + (given[1] ?? 0) - about),
    );
    for (const [index, { unknown, area, slope, conductances }] of links.entries()) {
      const total = 1 / (slope * tau) + conductances[0] + (conductances[1] ?? 0);
      for (const [bath, conductance] of conductances.entries())
        c[unknown + bath] += (area * conductance * levels[index]) / (slope * total);
    }
    this.cholesky.solve(c);
    for (const [index, { unknown, slope, conductances, given }] of links.entries()) {
      const store = 1 / (slope * tau);
      const total = store + conductances[0] + (conductances[1] ?? 0);
      for (const [bath, conductance] of conductances.entries()) {
        const own = c[unknown + bath];
        const crossing = conductances.length > 1 ? conductances[1 - bath] * (own - c[unknown + 1 - bath]) : 0;
        given[bath] += (weight * tau * conductance * (store * (own - levels[index]) + crossing)) / total;
      }
    }
    return c;
  }

  /** c = c_s + δ j/(capacity·D) from the nearest segment. */
  private continueIntoDryCells(
    { curves, phi, dt }: Exchange,
    links: readonly Link[],
    states: readonly BathState[],
  ): void {
    const { lattice } = this;
    const nearest = new Nearest(lattice, curves);
    for (const [bath, { side, capacity, diffusivity }] of this.baths.entries()) {
      const { c } = states[bath];
      const sense = side === "inside" ? -1 : 1;
      const [values, slopes] = [0, 1].map(() => curves.map(({ count }) => new Float64Array(count)));
      for (const { curve, segment, cell, area, given } of links) {
        const share = area / curves[curve].area[segment];
        const slope = given[bath] / (dt * capacity * diffusivity);
        values[curve][segment] += share * (c[cell] - sense * phi[cell] * slope);
        slopes[curve][segment] += share * slope;
      }
      for (let at = 0; at < c.length; at++) {
        const curve = nearest.curve[at];
        if (curve < 0 || this.fractions.cells[at] !== (side === "inside" ? 0 : 1)) continue;
        const depth = Math.min(Math.sqrt(nearest.squared[at]), CONTINUED_BAND * lattice.h);
        c[at] = values[curve][nearest.segment[at]] - depth * slopes[curve][nearest.segment[at]];
      }
    }
  }
}
