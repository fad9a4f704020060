/** Fields as a legacy VTK rectilinear grid, which ParaView and VisIt open. */
import type { GridFields } from "../../core/figure.ts";

export function toVtk(title: string, { xs, ys, scalars, vectors }: GridFields): string {
  const count = xs.length * ys.length;
  // Some builds of VTK fail to read a subnormal number.
  const numbers = (values: readonly number[]): string =>
    values.map((value) => (Math.abs(value) < 1e-300 ? 0 : value)).join("\n");
  const lines = [
    "# vtk DataFile Version 3.0",
    title,
    "ASCII",
    "DATASET RECTILINEAR_GRID",
    `DIMENSIONS ${xs.length} ${ys.length} 1`,
    `X_COORDINATES ${xs.length} double\n${numbers(xs)}`,
    `Y_COORDINATES ${ys.length} double\n${numbers(ys)}`,
    "Z_COORDINATES 1 double\n0",
    `POINT_DATA ${count}`,
    ...Object.entries(vectors).map(
      ([name, [u, v]]) => `VECTORS ${name} double\n${numbers(u.flatMap((value, k) => [value, v[k], 0]))}`,
    ),
    // A reader takes only the first SCALARS unless told otherwise, but every array of a FIELD.
    `FIELD fields ${Object.keys(scalars).length}`,
    ...Object.entries(scalars).map(([name, values]) => `${name} 1 ${count} double\n${numbers(values)}`),
  ];
  return `${lines.join("\n")}\n`;
}
