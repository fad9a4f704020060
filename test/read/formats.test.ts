import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../core/errors.ts";
import { mazeFromRows } from "../../src/read/network/maze.ts";
import { edgesOf, FIXTURES, inspect, read, refusal, rounded } from "./files.ts";

function expectFork({ graph, unit }) {
  expect([unit, graph.nodeIds.length, rounded(graph.length, 1e-3)]).toEqual(["m", 4, [10, 5, 13]]);
  expect(rounded(graph.properties.radius, 1e-3)).toEqual([1.5, 0.75, 1.25]);
  expect([...graph.from, ...graph.to]).toEqual([0, 1, 1, 1, 2, 3]);
  expect(rounded(graph.coordinates.subarray(9), 1e-3)).toEqual([5, 22, 0]);
}

test.each([
  ["fork_edges.csv", "fork_edges.csv line 4", 2],
  ["fork.json", "fork.json edge 3", 1],
  ["fork.graphml", "fork.graphml line 13", 1],
  ["fork.swc", "fork.swc line 5", 1],
  ["fork.vtk", "fork.vtk cell 1, points 3 to 4", 1],
  ["fork.vtp", "fork.vtp cell 2, points 1 to 3", 1],
  ["fork.ipfiel", "fork.ipelem element 13", 3],
  ["fork.exelem", "fork.exelem element 13", 2],
  ["fork.node", "fork.edge line 4", 2],
])("%s holds the same fork, and knows where each edge was written", async (file, place, fileCount) => {
  const network = await read(FIXTURES, { file, lengthUnit: "mm" });
  expectFork(network);
  expect([network.graph.describeEdge(2), network.files.length]).toEqual([place, fileCount]);
});

test.each([
  '[{"from": "a", "to": "b", "length": "3 mm"}]',
  '[["a", "b", "3 mm"]]',
  '{"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": 0, "target": 1, "length_mm": 3, "width": NaN}]}',
  '{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0, 0], "target": [0, 1], "length": "3 mm"}]}',
])("%s is one edge of 3 mm", async (text) => {
  expect(await inspect({ "g.json": text })).toMatchObject({ nodes: 2, edges: 1, totalLength: 3e-3, unit: "m" });
});

test.each([
  ["fork.swc", "1.5 2", "1.5 8", /line 5: node "8" is not in fork.swc/],
  ["fork.swc", "0.5 2", "-0.5 2", /line 4: the radius is negative/],
  ["fork.swc", " 1.5 2\n", "", /line 5 has 5 of 7 values.*cut short/],
  ["fork.edge", /2 1 3.*/, "", /line 1: 3 edges are announced, but 2 follow/],
  ["fork.ipnode", / The Xj\(3\)[^:]*: 0\n$/, "", /number 9 lacks its coordinates/],
  ["fork.exnode", "  1.5\n", "", /fewer values than its header announces/],
  ["fork.exelem", "2 9", "2", /element 13 has 1 nodes/],
  ["fork.vtk", "2 3 4", "2 3 7", /cell 1: there is no point 7/],
  ["fork.vtk", "POINTS 5", "POINTS 5000000000", /ends inside an array/],
  ["fork.json", /\]\n\}\n$/, "", /line 12: the JSON is not closed/],
  ["fork.json", "1.25", "wide", /line 12 is not valid JSON/],
  ["fork.graphml", 'target="left"', 'target="lft"', /line 12: node "lft" is not in/],
  ["small.maze", /\| S.*/s, "", /line 3: the maze has no bottom wall/],
  ["drawn.txt", /^/, "Maze\n", /line 1 has "Maze"/],
])("%s with %s changed to %j is refused", async (file, before, after, message) => {
  expect(await refusal({ ...FIXTURES, [file]: FIXTURES[file].replace(before, after) }, { file })).toMatch(message);
});

test("a missing companion is named", async () => {
  expect(await refusal({ "fork.ipnode": FIXTURES["fork.ipnode"] })).toMatch(/put fork.ipelem in the same folder/);
});

test("entities in XML are not expanded", async () => {
  const entities = Array.from({ length: 30 }, (_, level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);
  const text = `<!DOCTYPE graphml [<!ENTITY e0 "x">${entities.join("")}]><graphml>&e30;</graphml>`;
  expect(await refusal({ "g.graphml": text })).toMatch(/not valid XML/);
});

test("a file that is cut or damaged anywhere gives a sound graph or a message", async () => {
  const insert = fc.constantFrom("", "-", "9", " ", "\n", ",", '"', "x", "1e999", undefined);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(FIXTURES)), fc.nat(), insert, async (file, place, inserted) => {
      const text = FIXTURES[file];
      const at = place % text.length;
      const damaged = text.slice(0, at) + (inserted === undefined ? "" : inserted + text.slice(at + 1));
      const outcome = await read({ ...FIXTURES, [file]: damaged }, { file, lengthUnit: "mm" }).catch(
        (thrown) => thrown,
      );
      if (outcome instanceof InputError) return;
      if (outcome instanceof Error) throw outcome;
      const { length, from, to, nodeIds } = outcome.graph;
      expect(length.every((value, edge) => value > 0 && nodeIds[from[edge]] && nodeIds[to[edge]])).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

describe("binary VTK", () => {
  const POINTS = [0, 0, 0, 0, 10, 0, -3, 14, 0, 5, 22, 0];
  const bytesOf = (values) => Buffer.from(values.buffer);
  const floats = (values) => bytesOf(Float32Array.from(values)).swap32();
  const integers = (values) => bytesOf(Int32Array.from(values)).swap32();

  test.each([
    [["LINES 3 9\n", integers([2, 0, 1, 2, 1, 2, 2, 1, 3])]],
    [
      [
        "LINES 4 6\nOFFSETS vtktypeint32\n",
        integers([0, 2, 4, 6]),
        "\nCONNECTIVITY int\n",
        integers([0, 1, 1, 2, 1, 3]),
      ],
    ],
  ])("legacy cells, layout %#", async (lines) => {
    const parts = [
      "# vtk DataFile Version 5.1\nfork\nBINARY\nDATASET POLYDATA\nPOINTS 4 float\n",
      floats(POINTS),
      "\nMETADATA\nCOMPONENT_NAMES\n\nv\n\nINFORMATION 0\n\n",
      ...lines,
      "\nCELL_DATA 3\nFIELD FieldData 1\nmean%20radius 1 3 float\n",
      floats([1.5, 0.75, 1.25]),
    ];
    const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
    expectFork(await read({ "f.vtk": bytes }, { lengthUnit: "mm" }));
    expect(await refusal({ "f.vtk": bytes.subarray(0, -2) })).toMatch(/cut short/);
  });

  function grid({ layout, isZlib, bits, blockSize = 16 }) {
    const header = (sizes) => bytesOf(bits === 64 ? BigUint64Array.from(sizes, BigInt) : Uint32Array.from(sizes));
    const pack = (data) => {
      if (!isZlib) return [Buffer.concat([header([data.length]), data])];
      const blocks = Array.from({ length: Math.ceil(data.length / 16) }, (_, block) =>
        deflateSync(data.subarray(16 * block, 16 * block + 16)),
      );
      return [
        header([blocks.length, blockSize, data.length % 16, ...blocks.map(({ length }) => length)]),
        Buffer.concat(blocks),
      ];
    };
    let appended = "";
    const array = (name, type, values) => {
      const data = pack(bytesOf(values))
        .map((part) => part.toString(layout === "raw" ? "latin1" : "base64"))
        .join("");
      if (layout === "inline")
        return `<DataArray Name="${name}" type="${type}" format="binary">\n ${data}\n</DataArray>`;
      appended += data;
      return `<DataArray Name="${name}" type="${type}" format="appended" offset="${appended.length - data.length}"/>`;
    };
    const piece = `<Points>${array("Points", "Float64", Float64Array.from(POINTS))}</Points>
      <CellData>${array("radius", "Float32", Float32Array.of(1.5, 0.75, 1.25, 9))}</CellData>
      <Cells>${array("connectivity", "Int32", Int32Array.of(0, 1, 1, 2, 1, 3, 0, 1, 2))}
      ${array("offsets", "Int64", BigInt64Array.of(2n, 4n, 6n, 9n))}${array("types", "UInt8", Uint8Array.of(3, 3, 4, 5))}</Cells>`;
    const text = `<VTKFile header_type="UInt${bits}" ${isZlib ? 'compressor="vtkZLibDataCompressor"' : ""}>
      <UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="4">${piece}</Piece></UnstructuredGrid>
      ${appended && `<AppendedData encoding="${layout}">\n _${appended}\n</AppendedData>`}</VTKFile>`;
    return { "f.vtu": Buffer.from(text, "latin1") };
  }

  const packings = ["inline", "base64", "raw"].flatMap((layout) =>
    [false, true].flatMap((isZlib) => [32, 64].map((bits) => ({ layout, isZlib, bits }))),
  );
  test.each(packings)("a grid packed as %j", async (packing) =>
    expectFork(await read(grid(packing), { lengthUnit: "mm" })),
  );

  test("blocks may neither pass the limit nor unpack to more than they announce", async () => {
    const packing = { layout: "raw", isZlib: true, bits: 64 };
    expect(await refusal(grid({ ...packing, blockSize: 1e9 }))).toMatch(/limit of 200 MB/);
    expect(await refusal(grid({ ...packing, blockSize: 8 }))).toMatch(/damaged compressed data/);
  });
});

describe("mazes", () => {
  const PASSAGE = ["1,0-2,0", "0,0-0,1", "0,1-1,1", "1,0-1,1", "2,0-2,1"];

  test("posts and walls give cells from the bottom left, with a start and a goal", async () => {
    const { graph } = await read(FIXTURES, { file: "small.maze", lengthUnit: "18 cm" });
    expect([edgesOf(graph), graph.starts, graph.goals, graph.cellSize]).toEqual([PASSAGE, [0], [5], 0.18]);
    expect(rounded(graph.coordinates.subarray(15))).toEqual([0.36, 0.18, 0]);
  });

  test("the numeric form gives the same maze", async () => {
    const text = "0 0 0 1 1 1\n0 1 1 0 0 1\n1 0 0 0 1 1\n1 1 1 1 0 0\n2 0 0 1 1 0\n2 1 1 1 0 1\n";
    expect(edgesOf((await read({ "m.num": text })).graph)).toEqual(PASSAGE);
  });

  test("a drawing is told from a table by its content", async () => {
    expect(await inspect(FIXTURES, { file: "drawn.txt" })).toMatchObject({
      nodes: 12,
      edges: 12,
      loops: 1,
      starts: ["1,3"],
      goals: ["5,1"],
    });
    expect(await inspect({ "e.txt": "# from to length\n1 2 3\n" })).toMatchObject({ format: "csv", totalLength: 3 });
  });

  test("a unique mark names its cell, and all outside the drawing is solid", () => {
    const graph = mazeFromRows(["A.G", "# ", "#G"], 2);
    expect(edgesOf(graph)).toEqual(["1,0-1,1", "0,2-1,2", "1,1-1,2", "1,2-2,2"]);
    expect([[...graph.aliases], graph.goals, rounded(graph.length)]).toEqual([[["A", 2]], [0, 4], [2, 2, 2, 2]]);
  });
});
