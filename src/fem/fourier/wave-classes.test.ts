import { expect, test } from 'vitest';
import { shapeAt } from './family.js';
import { productCircleOf, waveClasses } from './wave-classes.js';

const HARMONICS = Array.from({ length: 15 }, (_, n) => n);

test('the classes hold every harmonic once, and sines only where they differ from cosines', () => {
  const classes = waveClasses(HARMONICS, 6, true).map(({ families }) => families.map(({ n, sine }) => (sine ? -n : n)));
  expect(classes).toEqual([
    [0, 6, 12],
    [0, -6, -12],
    [1, 5, 7, 11, 13],
    [2, 4, 8, 10, 14],
    [3, 9],
    [-3, -9],
  ]);
});

test.each([1, 5, 6])('a product with a function of period %i has its exact means in every class', (period) => {
  const modulus = (theta) => 0.3 + Math.cos(period * theta + 1) - Math.sin(2 * period * theta);
  const angles = Array.from({ length: 64 }, (_, k) => (2 * Math.PI * k) / 64);
  for (const { families } of waveClasses(HARMONICS, period, false)) {
    const { circle } = productCircleOf(families, period, 2 * period);
    const amplitudes = Float64Array.from(families, (_, f) => Math.sin(f * f + 1));
    const samples = new Float64Array(circle.angles.length);
    const means = new Float64Array(families.length);
    circle.synthesize([false], amplitudes, samples);
    circle.analyse(
      [true],
      samples.map((value, k) => value * modulus(circle.angles[k])),
      means,
    );
    const signal = (theta) =>
      families.reduce((sum, family, f) => sum + amplitudes[f] * shapeAt(family, false, theta), 0);
    for (const [f, family] of families.entries()) {
      const exact = angles.reduce(
        (sum, theta) => sum + (modulus(theta) * signal(theta) * shapeAt(family, true, theta)) / 64,
        0,
      );
      expect(means[f]).toBeCloseTo(exact, 12);
    }
  }
});
