/** A maze to draw on, with the mouse or the keyboard. */
import { pointer } from "d3-selection";
import { clamp } from "../../../core/numerics/arrays.ts";
import { button, type Part } from "./dom.ts";

const TOOLS = { Walls: "#", Start: "S", Goal: "G" };
const FILLS: Record<string, string> = { "#": "#37474f", S: "#f6c343", G: "#8fd3b8" };
const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const SIDES = { least: 3, most: 40 };

export function addMaze(parent: Part<HTMLDivElement>, drawn: readonly string[], set: (rows: string[]) => void): void {
  const widest = Math.max(...drawn.map((row) => row.length));
  let cells = drawn.map((row) => [...row.replaceAll("█", "#").replaceAll(" ", ".").padEnd(widest, "#")]);
  let [tool, ink, cursor] = ["#", "", [0, 0]];
  const board = parent.append("svg").attr("class", "maze").attr("tabindex", 0).attr("role", "application");
  board.attr("aria-label", "Maze. Arrow keys move; space swaps wall and path; S and G place the start and the goal.");
  const [floor, letters] = [board.append("g"), board.append("g").attr("font-size", 0.7).attr("text-anchor", "middle")];
  const ring = board
    .append("rect")
    .attr("class", "cursor")
    .attr("width", 1)
    .attr("height", 1)
    .attr("fill", "none")
    .attr("stroke", "#e0301e")
    .attr("stroke-width", 0.15);

  function draw(): void {
    const squares = cells.flatMap((row, y) => row.map((mark, x) => ({ x, y, mark })));
    board.attr("viewBox", `0 0 ${cells[0].length} ${cells.length}`);
    floor
      .selectAll("rect")
      .data(squares)
      .join("rect")
      .attr("x", ({ x }) => x)
      .attr("y", ({ y }) => y)
      .attr("width", 1)
      .attr("height", 1)
      .attr("fill", ({ mark }) => FILLS[mark] ?? "white")
      .attr("stroke", "#b7bec3")
      .attr("stroke-width", 0.03);
    letters
      .selectAll("text")
      .data(squares.filter(({ mark }) => !"#.".includes(mark)))
      .join("text")
      .attr("x", ({ x }) => x + 0.5)
      .attr("y", ({ y }) => y + 0.75)
      .text(({ mark }) => mark);
    ring.attr("x", cursor[0]).attr("y", cursor[1]);
  }
  const commit = (): void => set(cells.map((row) => row.join("")));
  const within = (x: number, y: number): number[] => [
    clamp(Math.floor(x), 0, cells[0].length - 1),
    clamp(Math.floor(y), 0, cells.length - 1),
  ];
  const inkFor = (chosen: string): string => (chosen === "#" && cells[cursor[1]][cursor[0]] === "#" ? "." : chosen);
  function mark(value: string): void {
    if ("SG".includes(value)) cells = cells.map((row) => row.map((old) => (old === value ? "." : old)));
    cells[cursor[1]][cursor[0]] = value;
  }
  /** A quick stroke skips cells, so the cursor walks to the pointer, side by side. */
  function strokeTo([x, y]: number[]): void {
    mark(ink);
    while (cursor[0] !== x || cursor[1] !== y) {
      const axis = Math.abs(x - cursor[0]) >= Math.abs(y - cursor[1]) ? 0 : 1;
      cursor[axis] += Math.sign([x, y][axis] - cursor[axis]);
      mark(ink);
    }
    draw();
  }

  board.on("pointerdown", (event: PointerEvent) => {
    board.node()?.setPointerCapture(event.pointerId);
    cursor = within(...pointer(event, board.node()));
    ink = inkFor(tool);
    strokeTo(cursor);
  });
  board.on("pointermove", (event: PointerEvent) => ink && strokeTo(within(...pointer(event, board.node()))));
  board.on("pointerup pointercancel", () => {
    if (ink) commit();
    ink = "";
  });
  board.on("keydown", (event: KeyboardEvent) => {
    const chosen = { " ": "#", S: "S", G: "G" }[event.key.toUpperCase()];
    const step = STEPS[event.key];
    if ((!chosen && !step) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (step) cursor = within(cursor[0] + step[0], cursor[1] + step[1]);
    if (chosen) mark(inkFor(chosen));
    draw();
    if (chosen) commit();
  });

  const tools = parent.append("div").attr("class", "buttons");
  const menu = tools.append("select").attr("aria-label", "What to draw");
  menu
    .selectAll("option")
    .data(Object.entries(TOOLS))
    .join("option")
    .attr("value", ([, value]) => value)
    .text(([name]) => name);
  menu.on("change", () => {
    tool = menu.property("value");
  });
  for (const [label, growth] of [
    ["Larger", 1],
    ["Smaller", -1],
  ] as const) {
    button(tools, label, () => {
      const [width, height] = [cells[0].length, cells.length].map((side) =>
        clamp(side + growth, SIDES.least, Math.max(side, SIDES.most)),
      );
      cells = Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => cells[y]?.[x] ?? "#"));
      cursor = within(cursor[0], cursor[1]);
      draw();
      commit();
    });
  }
  draw();
}
