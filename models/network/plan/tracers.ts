/**
 * Whether a point of the surface holds added surfactant, found by following a tracer back to the start.
 *
 * Tracers that are sent forwards thin out wherever the front stretches, and miss the branches that draw little. One that
 * is sent backwards answers for exactly the point that is asked about. In each pixel the velocity is linear between its
 * sides and the path is exact (Pollock 1988), so no tracer can cross a wall.
 */
import { isOn, type Network } from "../network.ts";
import type { Pixels } from "./pixels.ts";

/** One time step: the integral of Φ over it, and Γ at its middle. */
export interface Step {
  start: number;
  end: number;
  integral: Float64Array;
  middle: Float32Array;
}

/** A point in a cell, each coordinate from 0 to 1. */
export interface Place {
  cell: number;
  x: number;
  y: number;
}

export class Tracer {
  private pixel = 0;
  /** Within the pixel, from 0 to 1. */
  private readonly position = new Float64Array(2);
  /** For each axis: the backward speed at the tracer, and its slope, in pixels for each step. */
  private readonly speed = new Float64Array(2);
  private readonly slope = new Float64Array(2);

  constructor(
    private readonly network: Network,
    private readonly pixels: Pixels,
    readonly steps: readonly Step[],
  ) {}

  /** At the fraction `share` of the way through step number `last`. */
  isAdded({ cell, x, y }: Place, last: number, share = 1): boolean {
    const { side } = this.pixels;
    const [i, j] = [x, y].map((at) => Math.min(side - 1, Math.floor(at * side)));
    this.pixel = (cell * side + j) * side + i;
    this.position[0] = x * side - i;
    this.position[1] = y * side - j;
    for (let index = last; index >= 0; index--) {
      const origin = this.goBack(this.steps[index], index === last ? share : 1);
      if (origin !== undefined) return origin;
    }
    return this.network.cells?.isExogenous[this.cell] === 1;
  }

  private get cell(): number {
    return Math.floor(this.pixel / this.pixels.side ** 2);
  }

  /** Moves back through a share of a step. If that leads into the cell of a source that is on, returns what it supplies. */
  private goBack(step: Step, share: number): boolean | undefined {
    const { position, speed, slope } = this;
    for (let left = share; ; ) {
      for (const source of this.network.sources)
        if (source.node === this.cell && isOn(source, step.start)) return source.exogenous;
      const exits = this.timeToLeave(step, 0);
      const rises = this.timeToLeave(step, 1);
      const elapsed = Math.min(left, exits, rises);
      for (let axis = 0; axis < 2; axis++) {
        const growth = slope[axis] * elapsed;
        const moved =
          speed[axis] === 0 ? 0 : speed[axis] * elapsed * (Math.abs(growth) < 1e-8 ? 1 : Math.expm1(growth) / growth);
        position[axis] = Math.max(0, Math.min(1, position[axis] + moved));
      }
      if (elapsed === left) return undefined;
      left -= elapsed;
      const axis = exits <= rises ? 0 : 1;
      this.pixel = this.pixels.neighbours[4 * this.pixel + 2 * axis + (speed[axis] > 0 ? 1 : 0)];
      position[axis] = speed[axis] > 0 ? 0 : 1;
    }
  }

  /** Also sets `speed` and `slope` for this axis. */
  private timeToLeave(step: Step, axis: number): number {
    const low = -this.drawnTowards(step, 2 * axis);
    const high = this.drawnTowards(step, 2 * axis + 1);
    const slope = high - low;
    const speed = low + slope * this.position[axis];
    this.speed[axis] = speed;
    this.slope[axis] = slope;
    const atExit = speed > 0 ? high : low;
    if (!(atExit * speed > 0)) return Infinity;
    const distance = (speed > 0 ? 1 : 0) - this.position[axis];
    return Math.abs(slope) < 1e-8 * Math.abs(speed) ? distance / speed : Math.max(0, Math.log(atExit / speed) / slope);
  }

  /** The surface that came in through one side of the pixel during a step, in pixels. Backwards, that is where it goes. */
  private drawnTowards({ integral, middle }: Step, side: number): number {
    const { pixel } = this;
    const { neighbours, mesh } = this.pixels;
    const other = neighbours[4 * pixel + side];
    if (other < 0) return 0;
    return (
      (2 * mesh.conductance[0] * (integral[other] - integral[pixel])) / (mesh.area[0] * (middle[other] + middle[pixel]))
    );
  }
}
