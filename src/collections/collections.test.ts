import { expect, test, vi } from 'vitest';
import { groupBy, memoised } from './collections.js';

test('groups keep the order of their first items, and items their own', () => {
  expect([...groupBy([5, 2, 3, 8], (n) => n % 2)]).toEqual([
    [1, [5, 3]],
    [0, [2, 8]],
  ]);
});

test('a memoised function is computed once for each object', () => {
  const compute = vi.fn((list) => list.length);
  const lengthOf = memoised(compute);
  const empty = [];
  expect([empty, [7], empty].map(lengthOf)).toEqual([0, 1, 0]);
  expect(compute).toHaveBeenCalledTimes(2);
});
