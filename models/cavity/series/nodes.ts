/**
 * The nodes of the double sine series. Its terms fall slowly but are smooth in their index, so after the first few
 * each infinite sum becomes a short weighted one over indices that grow geometrically.
 */

/** Of Γ about the middle of the surface. */
export type Parity = "antisymmetric" | "symmetric";

export interface Resolution {
  /** The step in the logarithm of the index. */
  spacing: number;
  /** The greatest wavenumber. */
  reach: number;
  /** How many terms are kept as they are, along the surface and down the wall. */
  exactAlong: number;
  exactDown: number;
}

export interface Node {
  wavenumber: number;
  weight: number;
}

/** `sign` is +1 for a sine that is even about mid-depth, and −1 for an odd one. */
export interface DepthNode extends Node {
  sign: number;
}

/** Stands for the wavenumbers (ν − offset)·unit, with ν = 1, 2, … */
function compressed(unit: number, offset: number, exact: number, { spacing, reach }: Resolution): Node[] {
  const count = exact + Math.ceil((3.5 + Math.log(Math.max(20, (spacing * reach) / unit))) / spacing);
  return Array.from({ length: count }, (_, j) => {
    const s = spacing * (j + 1 - exact) - 3.5;
    const growth = j < exact ? 0 : Math.exp(s - Math.exp(-s));
    return {
      wavenumber: (j + 1 + growth / spacing - offset) * unit,
      weight: growth ? 1 + growth * (1 + Math.exp(-s)) : 1,
    };
  });
}

/** The wavenumbers k of sin k(x + 1). */
export function nodesAlong(parity: Parity, resolution: Resolution): Node[] {
  return compressed(Math.PI, parity === "antisymmetric" ? 1 / 2 : 0, resolution.exactAlong, resolution);
}

/** The wavenumbers l of sin(−ly). */
export function nodesDown(depth: number, resolution: Resolution): DepthNode[] {
  return [1, -1].flatMap((sign) =>
    compressed((2 * Math.PI) / depth, sign > 0 ? 1 / 2 : 0, resolution.exactDown, resolution).map(
      ({ wavenumber, weight }) => ({ wavenumber, weight, sign }),
    ),
  );
}

/** Modes are counted from 0, slowest first in creeping flow, and the two parities alternate. */
export const parityOf = (mode: number): Parity => (mode % 2 === 0 ? "antisymmetric" : "symmetric");
export const wavenumberOf = (mode: number): number => ((mode + 1) * Math.PI) / 2;
