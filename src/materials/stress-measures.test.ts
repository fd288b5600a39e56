import { expect, it } from 'vitest';
import { largestStrain, lesserPrincipal, mohrRadius, principalAngle, vonMises, yieldValue } from './stress-measures.js';

it("gives von Mises' stress of tension, of each shear, and of tension under a great pressure", () => {
  expect(vonMises(-5, 0, 0)).toBe(5);
  expect(vonMises(0, 0, 0, 5)).toBe(5);
  for (const k of [2, 4, 5]) expect(vonMises(...[0, 0, 0, 0, 0, 0].with(k, 1))).toBe(Math.sqrt(3));
  expect(vonMises(1e12 + 5, 1e12, 0, 1e12)).toBe(5);
});

it('finds a compression of 10 that acts along (3, 4)', () => {
  const stress = [-3.6, -6.4, -4.8];
  expect(vonMises(...stress)).toBeCloseTo(10, 12);
  expect(lesserPrincipal(...stress)).toBeCloseTo(-10, 12);
  expect(mohrRadius(...stress)).toBeCloseTo(5, 12);
  expect(principalAngle(...stress)).toBeCloseTo(-Math.atan(3 / 4), 12);
  expect(largestStrain(-3.6, -6.4, -9.6)).toBeCloseTo(10, 12);
});

it("has von Mises' criterion among the quadratic ones", () => {
  const matrix = { z11: 1, z22: 1, z33: 1, z12: -0.5, z13: -0.5, z23: -0.5, z44: 3 };
  expect(yieldValue(matrix, 2, -3, 7, 5)).toBeCloseTo(vonMises(2, 7, 5, -3) ** 2, 11);
});
