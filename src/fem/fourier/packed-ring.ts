import { type Family, meanSquare } from './family.js';
import type { ProductAngles } from './wave-classes.js';

const PAIR_BYTES = 16;

/**
 * The record by which numerics/kernels/assembly/fourier.ts samples some families. A family's shape is the real part of
 * a complex factor times one wave of the FFT.
 */
export function packedRing(families: readonly Family[], { period, count, twist }: ProductAngles): Float64Array {
  const record = [families.length, count, twist ? 2 : 1];
  for (const family of families) {
    const { n, sine } = family;
    const sense = n % period === twist ? 1 : -1;
    const wave = ((sense * n - twist) / period + count) % count;
    const [even, odd] =
      n === 0
        ? [
            [1, 0],
            [1, 0],
          ]
        : sine
          ? [
              [0, -sense],
              [-1, 0],
            ]
          : [
              [1, 0],
              [0, -sense],
            ];
    record.push(PAIR_BYTES * wave, PAIR_BYTES * ((count - wave) % count), ...even, ...odd);
    record.push(1, n, n * n, meanSquare(family));
  }
  for (let k = 0; k < count; k++) record.push(Math.cos((2 * Math.PI * k) / count), Math.sin((2 * Math.PI * k) / count));
  return Float64Array.from(record);
}
