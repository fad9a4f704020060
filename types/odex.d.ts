/** The part of odex 2 that is used. The package ships no declarations. */
export class Solver {
  constructor(size: number);
  absoluteTolerance: number;
  relativeTolerance: number;
  solve(
    slope: (x: number, y: number[]) => number[],
    start: number,
    initial: number[],
    end: number,
  ): { y: number[]; outcome: number };
}
