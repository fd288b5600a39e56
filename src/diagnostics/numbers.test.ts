import { expect, test } from 'vitest';
import { inBrief, percent, roughly, rounded } from './numbers.js';

test('numbers in messages keep their leading digits and drop trailing zeros', () => {
  expect([rounded(Math.PI, 3), rounded(-0.0012349, 4), rounded(1999, 2)]).toEqual([3.14, -0.001235, 2000]);
  expect([0.1 + 0.2, 2 / 3, 1234567].map(inBrief)).toEqual(['0.3', '0.666667', '1234570']);
  expect([994_000, 996_000, -2.46e7].map(roughly)).toEqual(['990000', '1.0e+6', '-2.5e+7']);
  expect([percent(0.07), percent(1 / 3), percent(1 / 3, 1)]).toEqual(['7%', '33%', '30%']);
});
