import { expect, test } from 'vitest';
import { closer, spaced } from './spacing.js';

test('equal intervals end exactly where they are told to', () => {
  expect(spaced(1, 2, 4)).toEqual([1, 1.25, 1.5, 1.75, 2]);
  expect(spaced(0.1, 0.3, 3).at(-1)).toBe(0.3);
});

test('stations are added only in wide gaps, and a repeated one stays', () => {
  expect(closer([0, 1, 1, 4], 1.5)).toEqual([0, 1, 1, 2.5, 4]);
});
