/** The reference cases of the level-set solver, and the form that their benchmarks share. */
import { largest } from "../../../core/numerics/arrays.ts";
import type { Benchmark, Finding, Outcome, Provenance, Tools } from "../../benchmark.ts";
import reference from "../../reference/drop.json" with { type: "json" };

export interface Listed<Input> {
  name: string;
  provenance: string;
  input: Input;
  expected: Record<string, number | number[]>;
  tolerance: Record<string, number>;
}

export function casesOf<Input>(...kinds: string[]): Listed<Input>[] {
  return reference.cases.filter(({ input }) => kinds.includes(input.kind)) as unknown as Listed<Input>[];
}

export type Measured = Record<string, number | null | undefined | readonly (number | null)[]>;

/** A finding for each expected number. One that was not measured fails. */
export function against({ expected, tolerance, provenance }: Listed<unknown>, measured: Measured): Finding[] {
  return Object.entries(expected).flatMap(([key, values]) => {
    const [wanted, ours] = [[values].flat(), [measured[key]].flat()];
    return wanted.map((value, k) => ({
      quantity: wanted.length > 1 ? `${key} ${k + 1}` : key,
      ours: ours[k] ?? Number.NaN,
      reference: value,
      scale: largest(wanted.map(Math.abs)),
      tolerance: tolerance[key],
      provenance: provenance.split(" ")[0] as Provenance,
    }));
  });
}

/** The same case without some of its expected values. */
export function without<Input>(listed: Listed<Input>, ...keys: string[]): Listed<Input> {
  return {
    ...listed,
    expected: Object.fromEntries(Object.entries(listed.expected).filter(([key]) => !keys.includes(key))),
  };
}

export const atMost = (quantity: string, ours: number, most: number): Finding => ({
  quantity,
  ours,
  reference: most,
  bound: "atMost",
  tolerance: 0,
  scale: 1,
  provenance: "exact",
});
export const atLeast = (quantity: string, ours: number, least: number): Finding => ({
  ...atMost(quantity, ours, least),
  bound: "atLeast",
});

export const conserved = (surfactantDrift: number): Finding =>
  atMost("drift of the total surfactant", Math.abs(surfactantDrift), 1e-13);

/** Cells to a radius or a wavelength. A coarse run is quick, and meets the same tolerances as the fine one. */
export interface Grids {
  coarse?: number;
  fine?: number;
}

export function onGrids(
  { name, provenance }: Pick<Listed<unknown>, "name" | "provenance">,
  { coarse, fine }: Grids,
  run: (cells: number, tools: Tools) => Finding[] | Outcome | Promise<Finding[] | Outcome>,
): Benchmark[] {
  return [coarse, fine].flatMap((cells, rank) => {
    if (cells === undefined) return [];
    const outcome = async (tools: Tools): Promise<Outcome> => {
      const found = await run(cells, tools);
      return Array.isArray(found) ? { findings: found } : found;
    };
    return { name: `drop: ${name}, ${cells} cells`, source: provenance, isQuick: rank === 0, run: outcome };
  });
}

/** Errors on three grids, each twice the last, and the order that the finest two show. */
export function convergence(
  name: string,
  source: string,
  coarsest: number,
  errorAt: (cells: number) => number,
): Benchmark {
  return {
    name: `drop: ${name}`,
    source,
    isQuick: false,
    run() {
      const cells = [coarsest, 2 * coarsest, 4 * coarsest];
      const errors = cells.map(errorAt);
      const curves = [
        { label: "ours", x: cells, y: errors, style: "joined" as const },
        {
          label: "second order",
          x: cells,
          y: cells.map((count) => errors[0] * (coarsest / count) ** 2),
          style: "dashed" as const,
          colour: "grey" as const,
        },
      ];
      const axes = { x: { label: "cells to a radius", log: true }, y: { label: "largest error", log: true } };
      return {
        findings: [atLeast("order", Math.log2(errors[0] / errors[2]) / 2, 1.8)],
        figures: [{ kind: "curves", title: "Convergence", caption: name, ...axes, curves }],
      };
    },
  };
}
