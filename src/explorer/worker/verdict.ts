/** What a gap from the full solver says about a fast model's stated error. */
import { describeError } from "../../ladder.ts";

/** All three are relative: the gap, the error that the fast model claims, and the full solver's own. */
export function verdictOn(gap: number, claim: number, own: number): { words: string; isContradicted: boolean } {
  const stated = `its stated error (${describeError(claim)})`;
  if (gap <= claim) return { words: `within ${stated}`, isContradicted: false };
  if (gap > claim + own * (1 + gap)) return { words: `FURTHER THAN ${stated}`, isContradicted: true };
  return {
    words: `more than ${stated}, but the full solver's own error could account for that`,
    isContradicted: false,
  };
}
