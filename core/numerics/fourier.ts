/** Fast cosine and sine sums on a uniform grid of N cells, where N is a power of two. */
import { tabulate } from "./arrays.ts";

export class HalfWaves {
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  /** Of the angles πj/2N. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly reversed: Int32Array;

  constructor(private readonly cells: number) {
    const size = 2 * cells;
    [this.re, this.im] = [new Float64Array(size), new Float64Array(size)];
    this.cosines = tabulate(size, (j) => Math.cos((Math.PI * j) / size));
    this.sines = tabulate(size, (j) => Math.sin((Math.PI * j) / size));
    this.reversed = new Int32Array(size);
    for (let j = 1; j < size; j++) this.reversed[j] = (this.reversed[j >> 1] >> 1) | (j & 1 ? cells : 0);
  }

  /** Sets sums[n] to Σ values[i]·cos(πn(i + ½)/N), for n below N. */
  cosineSums(values: Float64Array, sums: Float64Array): void {
    const { re, im, cosines, sines } = this.transform(values);
    for (let n = 0; n < this.cells; n++) sums[n] = re[n] * cosines[n] - im[n] * sines[n];
  }

  /** Sets sums[i] to Σ amplitudes[n]·sin(πni/N), for i below N. */
  sineSums(amplitudes: Float64Array, sums: Float64Array): void {
    sums.set(this.transform(amplitudes).im.subarray(0, this.cells));
  }

  /** Σ values[j]·exp(iπjn/N), by the method of Cooley and Tukey. */
  private transform(values: Float64Array): Record<"re" | "im" | "cosines" | "sines", Float64Array> {
    const { re, im, cosines, sines, reversed, cells } = this;
    re.fill(0);
    im.fill(0);
    for (let j = 0; j < cells; j++) re[reversed[j]] = values[j];
    for (let span = 1; span <= cells; span *= 2) {
      for (let k = 0; k < span; k++) {
        const cosine = cosines[(2 * cells * k) / span];
        const sine = sines[(2 * cells * k) / span];
        for (let low = k, high = k + span; high < 2 * cells; low += 2 * span, high += 2 * span) {
          const turnedRe = cosine * re[high] - sine * im[high];
          const turnedIm = sine * re[high] + cosine * im[high];
          re[high] = re[low] - turnedRe;
          im[high] = im[low] - turnedIm;
          re[low] += turnedRe;
          im[low] += turnedIm;
        }
      }
    }
    return { re, im, cosines, sines };
  }
}
