import { expect, test } from 'vitest';
import { addErrors, mergeErrors, worst } from './errors.js';
import { fieldChanges, peaksByKind } from './field-changes.js';

test('errors combine name by name', () => {
  expect(mergeErrors({ u: 1, n: 4 }, { n: 2, m: 3 })).toEqual({ u: 1, n: 4, m: 3 });
  expect(addErrors({ u: 1, n: 4 }, { n: 2, m: 3 })).toEqual({ u: 1, n: 6, m: 3 });
  expect([worst({ u: 1, n: 4 }), worst({})]).toEqual([4, 0]);
});

test('a row may hold the fields of several places', () => {
  expect(
    peaksByKind(
      [
        [1, -2, 3, 0, 1, -7],
        [null, 1, 5],
      ],
      [0, 0, 1],
    ),
  ).toEqual([2, 7]);
  expect(fieldChanges([[1, 10, 2, 30]], [[2, 10, 2, 25]], [4, 10])).toEqual([0.25, 0.5]);
});

test('what has no value, or is zero throughout, has not changed', () => {
  expect(fieldChanges([[Number.NaN, null, 0, 1, 1, 0]], [[9, null, 0, 2, 1, 0]], [2, 1, 0])).toEqual([0.5, 0, 0]);
});
