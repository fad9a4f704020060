/** Numbers and names as people read them. Data files never go through here: they keep full precision. */

/** `value` to a few significant digits, without trailing zeros: 0.0123, 4500, 1.2e-7. */
export function figures(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

export function percent(fraction: number, digits = 2): string {
  return `${figures(100 * fraction, digits)}%`;
}

/** "a, b or c" */
export function listOf(words: readonly string[], conjunction = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** Drops what people vary when they type a name: letter case, spaces, hyphens and underscores. */
export function foldName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** The known name that `word` is most probably a slip for, if any is close. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = foldName(word.slice(0, 60));
  let best: string | undefined;
  let least = Math.max(1, typed.length / 3) + 0.5;
  for (const name of known) {
    const folded = foldName(name);
    const overlaps = Math.min(typed.length, folded.length) >= 4 && (folded.includes(typed) || typed.includes(folded));
    const distance = Math.min(editDistance(typed, folded), overlaps ? 1.4 : Infinity);
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const substituted = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, substituted, swapped);
    }
  }
  return table[a.length][b.length];
}
