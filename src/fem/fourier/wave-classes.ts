/**
 * Something that repeats p times round the ring couples harmonic n only with n ± p, n ± 2p and so on. The harmonics then
 * fall into the classes n ≡ ±k modulo p, which are problems of their own. If it is also its own mirror image about
 * θ = 0, cosines and sines part as well.
 */

import FFT from 'fft.js';
import { type Circle, periodicCircleOf } from './circle.js';
import { type Family, familiesOf, shapeAt } from './family.js';

export interface WaveClass {
  readonly families: readonly Family[];
  /** Harmonic 0 has one family, whose even quantities go with the cosines and whose odd ones go with the sines. */
  readonly mirror?: 'even' | 'odd';
}

/** Of two classes that are the same but for a turn, only one is given. */
export function waveClasses(harmonics: readonly number[], period: number, isMirrored: boolean): WaveClass[] {
  return Array.from({ length: Math.floor(period / 2) + 1 }, (_, k): WaveClass[] => {
    const own = harmonics.filter((n) => classOf(n, period) === k);
    if (own.length === 0) return [];
    if (!isMirrored) return [{ families: own.flatMap(familiesOf) }];
    const cosines: WaveClass = { families: own.map((n) => ({ n, sine: false })), mirror: 'even' };
    const sines: WaveClass = { families: own.map((n) => ({ n, sine: n > 0 })), mirror: 'odd' };
    return (2 * k) % period === 0 ? [cosines, sines] : [cosines];
  }).flat();
}

function classOf(n: number, period: number): number {
  return Math.min(n % period, period - (n % period));
}

export interface ProductCircle {
  readonly circle: Circle;
  /** The circle's angles are `count` equal steps through one `period`th of the ring, once or twice over. */
  readonly period: number;
  readonly count: number;
}

/** The fewest angles that give the exact mean of two of these families times a series of this period and length. */
export function productCircleOf(families: readonly Family[], period: number, harmonic: number): ProductCircle {
  const k = classOf(families[0].n, period);
  const isOneClass = families.every(({ n }) => classOf(n, period) === k);
  const isTwisted = isOneClass && (2 * k) % period !== 0;
  const own = !isOneClass ? 1 : isTwisted || k === 0 ? period : k;
  const least = (2 * Math.max(...families.map(({ n }) => n)) + harmonic) / own + 1;
  const count = 2 ** Math.ceil(Math.log2(Math.max(4, least)));
  const circle = isTwisted ? new BlochCircle(families, k, period, count) : periodicCircleOf(families, own, count);
  return { circle, period: own, count };
}

/**
 * A signal of class k is the real part of exp(i k θ) times a periodic one (Bloch's form). Its samples are the real parts
 * of that over one period, and then the imaginary parts. They serve for products, and are not the signal's values.
 */
class BlochCircle implements Circle {
  readonly angles: readonly number[];
  private readonly fft: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly waves: Int32Array;
  /** Each family's even shape and then its odd one, as complex factors. */
  private readonly parts: Float64Array;

  constructor(
    families: readonly Family[],
    k: number,
    period: number,
    private readonly count: number,
  ) {
    this.angles = Array.from({ length: 2 * count }, (_, j) => (2 * Math.PI * (j % count)) / (count * period));
    this.fft = new FFT(count);
    this.input = new Float64Array(2 * count);
    this.output = new Float64Array(2 * count);
    const senseOf = (n: number): number => (n % period === k ? 1 : -1);
    this.waves = Int32Array.from(families, ({ n }) => ((senseOf(n) * n - k) / period + count) % count);
    const partsOf = (family: Family, odd: boolean): number[] => {
      const [cos, sin] = [0, Math.PI / (2 * family.n)].map((theta) => Math.round(shapeAt(family, odd, theta)));
      return [cos, -senseOf(family.n) * sin];
    };
    this.parts = new Float64Array(families.flatMap((family) => [...partsOf(family, false), ...partsOf(family, true)]));
  }

  synthesize(odd: readonly boolean[], amplitudes: Float64Array, samples: Float64Array): void {
    const { input, output, waves, parts, count } = this;
    for (let signal = 0; signal < odd.length; signal++) {
      input.fill(0);
      for (let f = 0, p = odd[signal] ? 2 : 0; f < waves.length; f++, p += 4) {
        const at = 2 * ((count - waves[f]) % count);
        input[at] += amplitudes[signal * waves.length + f] * parts[p];
        input[at + 1] += amplitudes[signal * waves.length + f] * parts[p + 1];
      }
      this.fft.transform(output, input);
      for (let j = 0, at = 2 * count * signal; j < count; j++, at++) {
        samples[at] = output[2 * j];
        samples[at + count] = output[2 * j + 1];
      }
    }
  }

  analyse(odd: readonly boolean[], samples: Float64Array, means: Float64Array): void {
    const { input, output, waves, parts, count } = this;
    for (let signal = 0; signal < odd.length; signal++) {
      for (let j = 0, at = 2 * count * signal; j < count; j++, at++) {
        input[2 * j] = samples[at];
        input[2 * j + 1] = samples[at + count];
      }
      this.fft.transform(output, input);
      for (let f = 0, p = odd[signal] ? 2 : 0; f < waves.length; f++, p += 4) {
        const at = 2 * waves[f];
        means[signal * waves.length + f] = (parts[p] * output[at] + parts[p + 1] * output[at + 1]) / (2 * count);
      }
    }
  }
}
