/**
 * Carries signals between their amplitudes in some families and their values at equal angles. With more than 4N
 * samples, products of four series of N harmonics are integrated exactly. Signals stand one after another in arrays.
 */

import FFT from 'fft.js';
import { type Family, shapeAt } from './family.js';

export interface Circle {
  /** They span one period of the families, which may be a fraction of the ring. */
  readonly angles: readonly number[];
  synthesize(odd: readonly boolean[], amplitudes: Float64Array, samples: Float64Array): void;
  /** Gives the mean of each signal times each family's shape. */
  analyse(odd: readonly boolean[], samples: Float64Array, means: Float64Array): void;
}

/** Up to this many families, plain sums beat the FFT. */
const FEW = 4;
const TINY = 1e-300;

export function greatestCommonDivisor(numbers: readonly number[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return numbers.reduce(divisor, 0);
}

function copy(odd: readonly boolean[], from: Float64Array, to: Float64Array): void {
  for (let signal = 0; signal < odd.length; signal++) to[signal] = from[signal];
}

const UNIFORM: Circle = { angles: [0], synthesize: copy, analyse: copy };

/** @param wanted gives the number of angles, if more are wanted than integration needs, from that of the waves */
export function circleOf(families: readonly Family[], wanted = (_waves: number): number => 0): Circle {
  if (families.every(({ n }) => n === 0)) return UNIFORM;
  const period = greatestCommonDivisor(families.map(({ n }) => n));
  const waves = Math.max(...families.map(({ n }) => n)) / period;
  // With 4N samples only the last harmonic's own fourth power is aliased, which is less than a long series leaves out.
  const least = Math.max(4 * waves + (waves < 8 ? 1 : 0), wanted(waves));
  const count = families.length > FEW ? 2 ** Math.ceil(Math.log2(least)) : least;
  const angles = Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / (count * period));
  return families.length > FEW ? new FourierCircle(families, angles, period) : new SummedCircle(families, angles);
}

/** @param count of the angles in one `period`th of the ring: a power of two */
export function periodicCircleOf(families: readonly Family[], period: number, count: number): Circle {
  const angles = Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / (count * period));
  return new FourierCircle(families, angles, period);
}

/** By family and then by angle: the even shapes, and the odd ones. */
export function shapeTables(families: readonly Family[], angles: readonly number[]): Float64Array[] {
  return [false, true].map(
    (odd) => new Float64Array(families.flatMap((family) => angles.map((theta) => shapeAt(family, odd, theta)))),
  );
}

/** At any angles, though `analyse` needs equal ones. */
export class SummedCircle implements Circle {
  private readonly shapes: Float64Array[];

  constructor(
    private readonly families: readonly Family[],
    readonly angles: readonly number[],
  ) {
    this.shapes = shapeTables(families, angles);
  }

  synthesize(odd: readonly boolean[], amplitudes: Float64Array, samples: Float64Array): void {
    const width = this.families.length;
    const count = this.angles.length;
    for (let signal = 0; signal < odd.length; signal++) {
      const shapes = this.shapes[odd[signal] ? 1 : 0];
      for (let k = 0; k < count; k++) {
        let sum = 0;
        for (let f = 0; f < width; f++) sum += amplitudes[signal * width + f] * shapes[f * count + k];
        samples[signal * count + k] = sum;
      }
    }
  }

  analyse(odd: readonly boolean[], samples: Float64Array, means: Float64Array): void {
    const width = this.families.length;
    const count = this.angles.length;
    for (let signal = 0; signal < odd.length; signal++) {
      const shapes = this.shapes[odd[signal] ? 1 : 0];
      for (let f = 0; f < width; f++) {
        let sum = 0;
        for (let k = 0; k < count; k++) sum += samples[signal * count + k] * shapes[f * count + k];
        means[signal * width + f] = sum / count;
      }
    }
  }
}

function sizeOf(signals: Float64Array, signal: number, length: number): number {
  let size = 0;
  for (let i = signal * length; i < (signal + 1) * length; i++) size += Math.abs(signals[i]);
  return size;
}

/**
 * Two real signals ride in one complex transform, as its real and imaginary parts. Each is scaled to unit size, or
 * the round-off of a force would drown a rotation.
 */
class FourierCircle implements Circle {
  private readonly fft: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly waves: Int32Array;
  /** Each family's even shape and then its odd one, as factors of the cosine and the sine. */
  private readonly parts: Float64Array;

  constructor(
    families: readonly Family[],
    readonly angles: readonly number[],
    period: number,
  ) {
    this.fft = new FFT(angles.length);
    this.input = new Float64Array(2 * angles.length);
    this.output = new Float64Array(2 * angles.length);
    this.waves = Int32Array.from(families, ({ n }) => n / period);
    const parts = ({ n, sine }: Family): number[] => (n === 0 ? [1, 0, 1, 0] : sine ? [0, 1, -1, 0] : [1, 0, 0, 1]);
    this.parts = new Float64Array(families.flatMap(parts));
  }

  synthesize(odd: readonly boolean[], amplitudes: Float64Array, samples: Float64Array): void {
    const { input, output, waves, parts } = this;
    const count = this.angles.length;
    for (let first = 0; first < odd.length; first += 2) {
      const second = Math.min(first + 1, odd.length - 1);
      const xSize = sizeOf(amplitudes, first, waves.length);
      const ySize = sizeOf(amplitudes, second, waves.length);
      const xScale = 0.5 / (xSize + TINY);
      const yScale = 0.5 / (ySize + TINY);
      input.fill(0);
      for (let f = 0; f < waves.length; f++) {
        const x = amplitudes[first * waves.length + f] * xScale;
        const y = amplitudes[second * waves.length + f] * yScale;
        const p = 4 * f + (odd[first] ? 2 : 0);
        const q = 4 * f + (odd[second] ? 2 : 0);
        const ahead = 2 * waves[f];
        const behind = 2 * ((count - waves[f]) % count);
        input[ahead] += x * parts[p] - y * parts[q + 1];
        input[ahead + 1] += y * parts[q] + x * parts[p + 1];
        input[behind] += x * parts[p] + y * parts[q + 1];
        input[behind + 1] += y * parts[q] - x * parts[p + 1];
      }
      this.fft.transform(output, input);
      for (let k = 0; k < count; k++) {
        samples[second * count + k] = ySize * output[2 * k + 1];
        samples[first * count + k] = xSize * output[2 * k];
      }
    }
  }

  analyse(odd: readonly boolean[], samples: Float64Array, means: Float64Array): void {
    const { input, output, waves, parts } = this;
    const count = this.angles.length;
    for (let first = 0; first < odd.length; first += 2) {
      const second = Math.min(first + 1, odd.length - 1);
      const xSize = sizeOf(samples, first, count);
      const ySize = sizeOf(samples, second, count);
      const xScale = 0.5 / (count * (xSize + TINY));
      const yScale = 0.5 / (count * (ySize + TINY));
      for (let k = 0; k < count; k++) {
        input[2 * k] = samples[first * count + k] * xScale;
        input[2 * k + 1] = samples[second * count + k] * yScale;
      }
      this.fft.transform(output, input);
      for (let f = 0; f < waves.length; f++) {
        const p = 4 * f + (odd[first] ? 2 : 0);
        const q = 4 * f + (odd[second] ? 2 : 0);
        const ahead = 2 * waves[f];
        const behind = 2 * ((count - waves[f]) % count);
        const y = parts[q] * (output[ahead + 1] + output[behind + 1]) + parts[q + 1] * (output[ahead] - output[behind]);
        const x = parts[p] * (output[ahead] + output[behind]) + parts[p + 1] * (output[behind + 1] - output[ahead + 1]);
        means[second * waves.length + f] = ySize * y;
        means[first * waves.length + f] = xSize * x;
      }
    }
  }
}
