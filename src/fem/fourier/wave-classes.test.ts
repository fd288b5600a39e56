import { expect, test } from 'vitest';
import { waveClasses } from './wave-classes.js';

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
