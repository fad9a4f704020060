/** Pictures and fields as plain data. Problems produce them; the charts and the file writers know nothing else. */

export interface Axis {
  label: string;
  /** The SI unit of the values. The chart chooses a prefix. */
  unit?: string;
  log?: boolean;
  /** A value that a linear axis must reach, such as 0. */
  include?: readonly number[];
}

export interface Curve {
  /** Shown in the legend. */
  label?: string;
  x: readonly number[];
  y: readonly number[];
  style?: "line" | "dashed" | "points" | "joined";
  /** A place in the palette, black for the curve that the others are judged by, or grey for a guide. */
  colour?: number | "black" | "grey";
}

export interface Label {
  x: number;
  y: number;
  text: string;
  /** Draws a dot at the point, with the text beside it. */
  marked?: boolean;
}

interface Titled {
  title: string;
  caption: string;
}

export interface CurvesFigure extends Titled {
  kind: "curves";
  x: Axis;
  y: Axis;
  curves: Curve[];
}

export interface FieldFigure extends Titled {
  kind: "field";
  x: Axis;
  y: Axis;
  colour: Axis;
  /** The values that the colours span, if not all of them. */
  range?: readonly [low: number, high: number];
  /** `values[j * xs.length + i]` belongs to the point (xs[i], ys[j]). */
  xs: readonly number[];
  ys: readonly number[];
  values: readonly number[];
  /** Level lines of this or another quantity on the same points. */
  contours?: { values: readonly number[]; levels: readonly number[] }[];
  /** Heavy lines over the field, such as an interface. */
  lines?: Curve[];
  labels?: Label[];
}

export type Point = readonly [x: number, y: number];

/** A drawing in the unit square, y upwards. */
export interface SketchFigure extends Titled {
  kind: "sketch";
  shapes: { role: "solid" | "liquid" | "gas" | "interface" | "arrow" | "dimension"; points: readonly Point[] }[];
  labels: Label[];
}

export type Figure = CurvesFigure | FieldFigure | SketchFigure;

/** Fields on a rectilinear grid, x fastest, in the units of the outputs. */
export interface GridFields {
  xs: readonly number[];
  ys: readonly number[];
  scalars: Record<string, readonly number[]>;
  vectors: Record<string, readonly [x: readonly number[], y: readonly number[]]>;
}
