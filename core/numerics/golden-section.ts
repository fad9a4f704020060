/** The maximum of a function of one variable, by golden sections. It needs no smoothness, so a jump is found too. */

const SHORTER = (3 - Math.sqrt(5)) / 2;

export interface Maximum {
  at: number;
  value: number;
  /** The difference between the last two values, which bounds what is left to gain at a smooth maximum. */
  spread: number;
}

/** Narrows the interval from `low` to `high` until it is shorter than `width`. */
export function goldenMaximum(f: (x: number) => number, low: number, high: number, width: number): Maximum {
  let [near, far] = [low, high];
  let at = near + SHORTER * (far - near);
  let value = f(at);
  let spread = 0;
  do {
    const trial = at + SHORTER * (far - at);
    const found = f(trial);
    spread = Math.abs(found - value);
    if (found > value) [near, at, value] = [at, trial, found];
    else [near, far] = [trial, near];
  } while (Math.abs(far - near) > width);
  return { at, value, spread };
}
