import { expect, test } from 'vitest';
import { differentiated, legendreSlopes, legendreValues } from './legendre.js';

test.each([-1, -0.3, 0.8, 1])('P5 and two derivatives at %f are those of the closed form', (x) => {
  expect(legendreValues(5, x)[5]).toBeCloseTo((63 * x ** 5 - 70 * x ** 3 + 15 * x) / 8, 13);
  expect(legendreSlopes(5, x)[5]).toBeCloseTo((315 * x ** 4 - 210 * x ** 2 + 15) / 8, 13);
  expect(differentiated(legendreSlopes(5, x))[5]).toBeCloseTo((1260 * x ** 3 - 420 * x) / 8, 12);
});
