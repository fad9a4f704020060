/** Fields in time, as a ParaView collection (.pvd) of XML files. */
import type { Geometry, GridFields, LineFields, Moment } from "../../core/figure.ts";
import { escapeText, tag } from "../charts/svg.ts";
import { numbers } from "./vtk.ts";

const array = (name: string, values: ArrayLike<number>, components = 1, type = "Float64"): string =>
  tag("DataArray", { type, Name: name, NumberOfComponents: components, format: "ascii" }, numbers(values, " "));

const arrays = (named: Record<string, ArrayLike<number>>): string =>
  Object.entries(named)
    .map(([name, values]) => array(name, values))
    .join("\n");

const file = (type: string, content: string): string =>
  `<?xml version="1.0"?>\n${tag("VTKFile", { type, version: "0.1" }, content)}\n`;

function grid({ xs, ys, scalars, vectors }: GridFields): string {
  const extent = `0 ${xs.length - 1} 0 ${ys.length - 1} 0 0`;
  const arrows = Object.entries(vectors).map(([name, [u, v]]) =>
    array(
      name,
      u.flatMap((value, k) => [value, v[k], 0]),
      3,
    ),
  );
  const content =
    tag("PointData", {}, arrays(scalars) + arrows.join("\n")) +
    tag("Coordinates", {}, arrays({ x: xs, y: ys, z: [0] }));
  return file(
    "RectilinearGrid",
    tag("RectilinearGrid", { WholeExtent: extent }, tag("Piece", { Extent: extent }, content)),
  );
}

function lines({ points, from, to, onPoints, onLines }: LineFields): string {
  const ends = Array.from(from).flatMap((node, edge) => [node, to[edge]]);
  const content = [
    tag("PointData", {}, arrays(onPoints)),
    tag("CellData", {}, arrays(onLines)),
    tag("Points", {}, array("points", points, 3)),
    tag(
      "Lines",
      {},
      array("connectivity", ends, 1, "Int32") +
        array(
          "offsets",
          Array.from(from, (_, edge) => 2 * edge + 2),
          1,
          "Int32",
        ),
    ),
  ];
  return file(
    "PolyData",
    tag(
      "PolyData",
      {},
      tag("Piece", { NumberOfPoints: points.length / 3, NumberOfLines: from.length }, content.join("\n")),
    ),
  );
}

/** Hands each file to `write` under its name within `folder`, and returns the collection that lists them. */
export function toSeries(
  moments: readonly Moment[],
  folder: string,
  write: (name: string, content: string) => void,
): string {
  const entries = moments.flatMap(({ time, parts }, index) =>
    Object.entries(parts()).map(([part, geometry]: [string, Geometry], rank) => {
      const name = `${part}-${String(index).padStart(4, "0")}.${geometry.kind === "grid" ? "vtr" : "vtp"}`;
      write(name, geometry.kind === "grid" ? grid(geometry) : lines(geometry));
      return `<DataSet timestep="${time}" part="${rank}" name="${part}" file="${escapeText(`${folder}/${name}`)}"/>`;
    }),
  );
  return file("Collection", tag("Collection", {}, `\n${entries.join("\n")}\n`));
}
