import { expect, test } from 'vitest';
import { circleOf } from './circle.js';
import { familiesOf, meanSquare, shapeAt } from './family.js';

test.each([[[0]], [[0, 2]], [[0, 1, 2, 3, 7]], [[0, 3, 6, 12]], [[5, 6, 16]]])(
  'harmonics %j go to samples and back as plain sums do',
  (harmonics) => {
    const families = harmonics.flatMap(familiesOf);
    const circle = circleOf(families);
    const odd = [false, true, true, false, true];
    const amplitudes = Float64Array.from({ length: odd.length * families.length }, (_, i) => Math.sin(1 + i * i));
    const [samples, means] = [new Float64Array(odd.length * circle.angles.length), amplitudes.slice()];
    circle.synthesize(odd, amplitudes, samples);
    circle.analyse(odd, samples, means);
    for (const [signal, isOdd] of odd.entries()) {
      const own = amplitudes.subarray(signal * families.length);
      for (const [k, theta] of circle.angles.entries()) {
        const sum = families.reduce((total, family, f) => total + own[f] * shapeAt(family, isOdd, theta), 0);
        expect(samples[signal * circle.angles.length + k]).toBeCloseTo(sum, 12);
      }
      for (const [f, family] of families.entries()) {
        expect(means[signal * families.length + f]).toBeCloseTo(own[f] * meanSquare(family), 12);
      }
    }
  },
);
