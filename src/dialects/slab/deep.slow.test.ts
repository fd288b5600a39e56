import { expect, test } from 'vitest';
import { run } from '../shared/results/testing/honesty.js';

test('a very deep layer is a half-space at its top, and hangs from its sides in pure shear far below', async () => {
  const ground = 'PLAN 1; MATERIAL 1 2.6 0.3 1; HARMONICS 1 1; STATIONS 2; TOLERANCE 0.1';
  const deflections = async (cards) =>
    (await run('SLAB', `${ground}; ${cards}`)).rows('displacements').map(({ w }) => w);
  const [amplitude, gamma] = [16 / Math.PI ** 2, Math.PI * Math.SQRT2];
  expect(await deflections('LAYER 1 1 1E4; BASE FIXED; PRESSURE 1')).toEqual(
    [(amplitude * 0.7) / gamma, 0, 0].map((w) => expect.closeTo(w, 9)),
  );
  for (const [grading, modulus] of [
    ['', 1],
    ['1+s/l', 1.5],
  ]) {
    const [, middle] = await deflections(`LAYER 1 1 1E4 ${grading}; BASE FIXED; GRAVITY 1`);
    expect(middle).toBeCloseTo(amplitude / gamma ** 2 / modulus, 8);
  }
});
