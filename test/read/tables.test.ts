import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readNumbers } from "../../src/read/table/numbers.ts";
import { openTables } from "../../src/read/table/read.ts";
import { edgesOf, FIXTURES, inspect, read, refusal, rounded, workbook, zip } from "./files.ts";

const lengthsOf = async (text, request) => rounded((await read({ "e.csv": text }, request)).graph.length);

test("the table reader serves any columns that it is asked for", async () => {
  const bytes = Buffer.from("Run 4\n\nTime (s);Tension\n0,5;72 mN/m\n\n1,5;0,07\n");
  const kinds = { time: { names: ["time"], siUnit: "s" }, tension: { names: ["tension"], siUnit: "N/m" } };
  const file = await openTables({ path: "t.csv", name: "t.csv", bytes });
  const table = await file.read({ kinds, mostRows: 2 });
  const [time, tension] = readNumbers(table, [
    { column: table.columns[0] },
    { column: table.columns[1], siUnit: "N/m" },
  ]);
  expect([rounded(time.values), rounded(tension.values), table.place(1)]).toEqual([
    [0.5, 1.5],
    [0.072, 0.07],
    "t.csv line 6",
  ]);
  await expect(file.read({ kinds, mostRows: 1 })).rejects.toThrow("more rows than the limit of 1");
});

describe("edge lists", () => {
  test("any ordinary way of saving gives the clean result", async () => {
    const encodings = {
      utf8: (text) => Buffer.from(text),
      marked: (text) => Buffer.from(`\ufeff${text}`),
      latin1: (text) => Buffer.from(text, "latin1"),
      utf16: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    };
    const style = fc.record({
      separator: fc.constantFrom(",", ";", "\t", "|", " ", ", "),
      encoding: fc.constantFrom(...Object.keys(encodings)),
      lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
      title: fc.constantFrom([], ["Length and width, from the mask; to scale", ""], ["# chip 3"], ["Run,12", "sep=;"]),
      hasCommas: fc.boolean(),
      isQuoted: fc.boolean(),
      isUpper: fc.boolean(),
      hasLastEnd: fc.boolean(),
    });
    const rows = FIXTURES["fork.csv"]
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    await fc.assert(
      fc.asyncProperty(
        style,
        async ({ separator, encoding, lineEnd, title, hasCommas, isQuoted, isUpper, hasLastEnd }) => {
          const write = (cell, row) => {
            const cased = isUpper && row === 0 ? cell.replace(/[a-z]/g, (letter) => letter.toUpperCase()) : cell;
            const text = hasCommas ? cased.replace(".", ",") : cased;
            return isQuoted || (text.includes(",") && separator[0] === ",") ? `"${text}"` : text;
          };
          const lines = [...title, ...rows.map((cells, row) => cells.map((cell) => write(cell, row)).join(separator))];
          const { graph, unit } = await read({
            "e.csv": encodings[encoding](lines.join(lineEnd) + (hasLastEnd ? lineEnd : "")),
          });
          expect(edgesOf(graph)).toEqual(["inlet-fork", "fork-left", "fork-right", "left-right"]);
          expect([unit, rounded(graph.length, 1e-3)]).toEqual(["m", [12.5, 8.25, 1250.75, 4]]);
          expect(rounded(graph.properties.width, 1e-6)).toEqual([300, 150.5, 200, 100]);
        },
      ),
      { numRuns: 400 },
    );
  });

  test.each([
    "length (mm)",
    "Length [mm]",
    "LENGTH_MM",
    "L / mm",
    "length in mm",
    "lengthMm",
    "Branch length (millimetres)",
  ])("the heading %s carries its unit", async (heading) =>
    expect(await lengthsOf(`source,target,${heading}\na,b,3\n`, { lengthUnit: "µm" })).toEqual([3e-3]),
  );

  test("a row of units, a scale for pixels and units in cells are all applied", async () => {
    expect(await lengthsOf("from,to,length\n,,cm\na,b,3\n")).toEqual([0.03]);
    expect(await lengthsOf("from,to,length (px)\na,b,100\n", { lengthUnit: "0.65 µm" })).toEqual([65e-6]);
    expect(await lengthsOf("from,to,length\na,b,3 mm\nb,c,2cm\n")).toEqual([3e-3, 0.02]);
  });

  test("a column may have no heading, and an accent may be written in either way", async () => {
    const { graph } = await read({ "e.csv": "from,to,length,\na,\u00e9,1,7\ne\u0301,b,2,8\n" });
    expect([graph.nodeIds, rounded(graph.length)]).toEqual([
      ["a", "\u00e9", "b"],
      [1, 2],
    ]);
  });

  test("with no unit the numbers stay as they are, and only lengths follow lengthUnit", async () => {
    const text = "from,to,length,diameter,mobility,exogenous,R\na,b,3,1,2e-6,yes,9\nb,c,4,,3e-6,0,9\n";
    const bare = await read({ "e.csv": text });
    expect([bare.unit, rounded(bare.graph.length), bare.otherColumns]).toEqual([null, [3, 4], ["R"]]);
    const { radius, mobility, exogenous } = (await read({ "e.csv": text }, { lengthUnit: "mm" })).graph.properties;
    expect([radius, mobility, exogenous].map((values) => rounded(values))).toEqual([
      [5e-4, Number.NaN],
      [2e-6, 3e-6],
      [1, 0],
    ]);
  });

  test("columns can be mapped by hand, even against their usual meaning", async () => {
    const columns = { from: "Anfang", to: "ende", length: "Width" };
    const { graph } = await read({ "e.csv": "Anfang;Ende;Width (cm)\na;b;2,5\n" }, { columns });
    expect([edgesOf(graph), rounded(graph.length), graph.properties]).toEqual([["a-b"], [0.025], {}]);
  });

  test("equal end coordinates are one node, with −0 the same as 0", async () => {
    const { graph, repairs } = await read({ "e.csv": "x1,y1,x2,y2\n3,4,0,0\n-0,0,0,2\n0,2,3,4\n" });
    expect([edgesOf(graph), rounded(graph.length)]).toEqual([["1-2", "2-3", "3-1"], rounded([5, 2, Math.sqrt(13)])]);
    expect(repairs).toEqual(["Merged points with equal coordinates: 6 ends became 3 nodes."]);
  });

  test("a table of generations is a chain with counts", async () => {
    const { graph } = await read({ "t.csv": "generation,count,diameter_mm,length_mm\n0,1,16,100\n1,2,10,40\n" });
    expect([edgesOf(graph), rounded(graph.properties.count), rounded(graph.properties.radius)]).toEqual([
      ["0-1", "1-2"],
      [1, 2],
      [8e-3, 5e-3],
    ]);
  });

  test("zero lengths are contracted, and inspection counts what was read", async () => {
    const files = { "e.csv": "from,to,length,width\na,b,1,5\nb,c,0,6\nc,d,2,0\np,q,4,8\n" };
    const { graph } = await read(files);
    expect([edgesOf(graph), rounded(graph.properties.width)]).toEqual([
      ["a-b", "b-d", "p-q"],
      [5, 0, 8],
    ]);
    expect([graph.nodeIds[graph.aliases.get("c")], graph.describeEdge(1)]).toEqual(["b", "e.csv line 4"]);
    expect(await inspect(files)).toMatchObject({
      ...{ formatVersion: 1, nodes: 6, edges: 4, components: 2, loops: 0, totalLength: 7, unit: null },
      ranges: { width: { min: 0, max: 8, zeros: 1, firstZero: "e.csv line 4" } },
      repairs: [expect.stringContaining("leaves 5 nodes and 3 edges"), expect.stringContaining("2 separate pieces")],
    });
  });

  test("a chain of 200 000 edges is read without recursion", async () => {
    const rows = Array.from({ length: 200_000 }, (_, edge) => `${edge},${edge + 1},2`);
    expect(await inspect({ "e.csv": `from,to,length\n${rows.join("\n")}` })).toMatchObject({
      nodes: 200_001,
      totalLength: 4e5,
    });
  });

  test.each([
    ["from,length\na,1\n", /no column "to" \(it has "from", "length"\).*columns\.to/],
    ["from,to\na,b\n", /no column "length"/],
    ["from,to,length\na,b,\n", /the column "length" is empty/],
    ["1,2,3\n2,3,4\n", /line 1 has numbers, and no headings/],
    ["from,to,length\na,b,1\nb,c,-2\n", /line 3: the length is negative/],
    ['from,to,length,note\na,b,1,"two\nlines"\nb,c,0x10,\n', /line 4: "length" is "0x10"/],
    ["from,to,length\na,b,1\nb,c", /line 3 ends before the column "length".*cut short/],
    ["from,to,length,note\na,b,12,x\nb,c,1", /line 3: the last row stops/],
    ["from,to,length,width\na,b,12,3\nb,c,1,", /line 3: the last row stops/],
    ['from,to,length\na,b,1\nb,"c,2\n', /line 3 has a quote that is not closed/],
    ["from,to,length\na,b,1,5\n", /line 2 has 4 cells under 3 headings/],
    ['from,to,length\na,b,"1,234"\nb,c,7\n', /line 2 has "1,234", which may be a decimal or thousands/],
    ["from;to;length\na;b;1.234\nb;c;870\n", /line 2 has "1.234", which may be/],
    ["from;to;length\na;b;1.234\nb;c;0,5\n", /line 3 has "0,5", but e.csv line 2 has "1.234"/],
    ["from,to,length (mm),width\na,b,1,2\n", /a unit for "length \(mm\)" but none for "width".*lengthUnit/],
    ["from,to,length (s)\na,b,1\n", /the unit "s" of the column/],
    ["from,to,length_mm,length_um\na,b,1,2\n", /two columns for length/],
    ["from,to,length\nin,Fork,1\nfork,out,2\n", /line 2: node "Fork" is nearly the same as "fork"/],
    ["from,to,length\na,b,0\n", /Every edge of e.csv has zero length/],
  ])("%j is refused", async (text, message) => expect(await refusal({ "e.csv": text })).toMatch(message));

  test.each([
    [{ lengthUnit: "2" }, /lengthUnit is "2"/],
    [{ lengthUnit: "kg" }, /lengthUnit is "kg"/],
    [{ columns: { size: "note" } }, /the role "size"/],
    [{ columns: { radius: "bore" } }, /columns.radius is "bore".*"note"/],
    [{ sheet: "Edges" }, /not a workbook/],
    [{ nodeFile: "lost.csv" }, /lost.csv: there is no such file/],
  ])("the request %j is refused", async (request, message) => {
    expect(await refusal({ "e.csv": FIXTURES["fork.csv"] }, request)).toMatch(message);
  });

  test("an edge must name nodes of the node table", async () => {
    const files = { "edges.csv": "from,to\n1.0,2.0\n2.0,9.0\n", "nodes.csv": "id,x,y\n1,0,0\n2,1,0\n" };
    expect(await refusal(files)).toMatch(/edges.csv line 3: node "9" is not in the nodes of nodes.csv/);
  });
});

describe("workbooks", () => {
  const book = workbook({
    About: [["A chip"]],
    Channels: [["Mask 2"], [], ["From", "To", "Width (µm)"], [1, 2, 50.5], [2, 3, 40]],
    Nodes: [
      ["id", "x (mm)", "y (mm)"],
      [1, 0, 0],
      [2, 3, 4],
      [3, 3, 6],
    ],
  });

  test("the sheets of edges and nodes are found", async () => {
    const { graph, format } = await read({ "b.xlsx": book });
    expect([format, rounded(graph.length), rounded(graph.properties.width)]).toEqual([
      "xlsx",
      [5e-3, 2e-3],
      [50.5e-6, 40e-6],
    ]);
    expect(graph.describeEdge(1)).toBe('b.xlsx sheet "Channels" row 5');
    expect(await refusal({ "b.xlsx": book }, { sheet: "Pipes" })).toMatch(/choose "About", "Channels" or "Nodes"/);
  });

  test("one that is cut short, too large or misstates its size is refused before it is parsed", async () => {
    const entries = { "xl/workbook.xml": " ".repeat(1e6) };
    expect(await refusal({ "b.xlsx": book.subarray(0, 300) })).toMatch(/cut short/);
    expect(await refusal({ "b.xlsx": zip(entries, 3e9) })).toMatch(/limit of 200 MB/);
    expect(await refusal({ "b.xlsx": zip(entries, 100) })).toMatch(/damaged compressed data/);
    expect(await refusal({ "b.xlsx": zip({ "xl/s.xml": '<c r="XFD1048576"/>' }) })).toMatch(/million cells/);
  });
});
