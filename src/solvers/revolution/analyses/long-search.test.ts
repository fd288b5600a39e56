import { expect, test } from 'vitest';
import { harmonicsBelow } from './harmonic-sweep.js';
import { searchValleys } from './long-search.js';

/** The harmonics that a search settles, and how many it solves. */
function search(curve, ceiling = Number.POSITIVE_INFINITY) {
  const settled = new Set();
  const solved = new Set();
  const valueAt = (_, n) => solved.add(n) && curve(n);
  const settle = (n) => settled.add(n) && { value: curve(n), level: 1 };
  const isClear = (_, n, size, margin) => curve(n) >= margin * size;
  searchValleys({ valueAt, settle, isClear, ceiling, reach: 400 }, 3, 2);
  return { settled: [...settled].sort((a, b) => a - b), solved: solved.size };
}

const valley = (n) => 1 + 0.002 * Math.log(n / 150) ** 2 + Math.max(0, (n / 300) ** 2 - 1);

test('one valley costs a few dozen harmonics, and its foot is listed with its neighbours', () => {
  const { settled, solved } = search(valley);
  expect(settled).toEqual([149, 150, 151]);
  expect(solved).toBeLessThan(50);
});

test.each([7, 61, 207, 289])('a dip of harmonic %i alone, which no ladder could see, is found', (dip) => {
  expect(search((n) => (n === dip ? 0.9999 : valley(n))).settled).toContain(dip);
});

test('values that only fall towards the ceiling are not followed', () => {
  expect(search((n) => 1 + 1 / n, 1).settled).toEqual([]);
});

test('a dense sweep over level values wastes few counts on strides', () => {
  let counts = 0;
  const isClear = (n, margin) => ++counts && margin === 1 && n !== 433;
  expect([...harmonicsBelow({ first: 0, last: 500 }, isClear, 500)]).toEqual([433]);
  expect(counts).toBeLessThan(600);
});
