/** Fields as a legacy VTK file, which ParaView and VisIt open. */
import type { Geometry, GridFields, LineFields } from "../../core/figure.ts";

/** Some builds of VTK fail to read a subnormal number. */
export const numbers = (values: ArrayLike<number>, separator = "\n"): string =>
  Array.from(values, (value) => (Math.abs(value) < 1e-300 ? 0 : value)).join(separator);

/** A reader takes only the first SCALARS unless told otherwise, but every array of a FIELD. */
function field(arrays: Record<string, ArrayLike<number>>): string[] {
  const entries = Object.entries(arrays);
  return [
    `FIELD fields ${entries.length}`,
    ...entries.map(([name, values]) => `${name} 1 ${values.length} double\n${numbers(values)}`),
  ];
}

function grid({ xs, ys, scalars, vectors }: GridFields): string[] {
  return [
    "DATASET RECTILINEAR_GRID",
    `DIMENSIONS ${xs.length} ${ys.length} 1`,
    `X_COORDINATES ${xs.length} double\n${numbers(xs)}`,
    `Y_COORDINATES ${ys.length} double\n${numbers(ys)}`,
    "Z_COORDINATES 1 double\n0",
    `POINT_DATA ${xs.length * ys.length}`,
    ...Object.entries(vectors).map(
      ([name, [u, v]]) => `VECTORS ${name} double\n${numbers(u.flatMap((value, k) => [value, v[k], 0]))}`,
    ),
    ...field(scalars),
  ];
}

function lines({ points, from, to, onPoints, onLines }: LineFields): string[] {
  return [
    "DATASET POLYDATA",
    `POINTS ${points.length / 3} double\n${numbers(points)}`,
    `LINES ${from.length} ${3 * from.length}\n${Array.from(from, (node, edge) => `2 ${node} ${to[edge]}`).join("\n")}`,
    `CELL_DATA ${from.length}`,
    ...field(onLines),
    ...(Object.keys(onPoints).length > 0 ? [`POINT_DATA ${points.length / 3}`, ...field(onPoints)] : []),
  ];
}

export function toVtk(title: string, geometry: Geometry): string {
  return `${["# vtk DataFile Version 3.0", title, "ASCII", ...(geometry.kind === "grid" ? grid(geometry) : lines(geometry))].join("\n")}\n`;
}
