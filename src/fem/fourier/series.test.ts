import { expect, test } from 'vitest';
import { dot } from '../../numerics/vectors.js';
import { bandCoefficient, discreteWeights } from './half-range.js';
import { brokenLine, patternAt } from './pattern.js';

test('a triangular wave has the coefficients 8 / (πn)², and its series sums to it', () => {
  const wave = brokenLine(
    '',
    [0, Math.PI].map((theta) => ({ theta, value: Math.cos(theta) })),
  );
  for (const n of [1, 3, 9]) expect(wave.cos[n]).toBeCloseTo(8 / (Math.PI * n) ** 2, 13);
  expect([wave.cos[2], wave.sin[1]]).toEqual([0, 0]);
  expect(patternAt(wave, Math.PI / 4)).toBeCloseTo(0.5, 4);
});

test('a band has the sine coefficients of its integral, and exact zeros by symmetry', () => {
  const integral = (Math.cos((3 * Math.PI) / 5) - Math.cos((6 * Math.PI) / 5)) / (3 * Math.PI);
  expect(bandCoefficient(3, 1, 2, 5)).toBeCloseTo(2 * integral, 14);
  expect(Math.abs(bandCoefficient(2, 1, 4, 5))).toBe(0);
});

test.each([Math.cos, Math.sin])('discrete weights pick out one harmonic', (shape) => {
  const values = Float64Array.from({ length: 9 }, (_, s) => 7 * shape((3 * Math.PI * s) / 8));
  for (const m of [1, 2, 3]) expect(dot(discreteWeights(shape, m, 8), values)).toBeCloseTo(m === 3 ? 7 : 0, 13);
});
