import { expect, test } from 'vitest';
import { line, shore } from './testing/shore.js';

test('the estimate counts the changes still to come, where they shrink slowly', async () => {
  // A disc that is stiffer along its radii stretches as r^k, with k² = E2 / E1, which polynomials follow badly.
  const [k, E1, t] = [0.15, 1e6, 0.01];
  const wall = `ORTHO C ${E1} ${E1 * k * k} 0 ${E1}; SECTION W C ${t}; ${line(0, 0, 1, 0)}`;
  const run = await shore(`${wall}; MASS B 1; FIX B UZ UT ROT; THEORY THIN; HARMONICS 0; MODES 1`, null);
  const error = Math.abs(run.omegas(0)[0] / Math.sqrt(2 * Math.PI * E1 * t * k) - 1);
  expect(error).toBeGreaterThan(1e-3);
  expect(run.estimate('frequencies') / error).toBeGreaterThan(2 / 3);
  expect(run.estimate('frequencies') / error).toBeLessThan(3 / 2);
});
