import { expect, test } from 'vitest';
import { run } from '../shared/results/testing/honesty.js';

test('a rubber cantilever is within its estimates of a finer basis that is integrated in full', async () => {
  const { rows, diagnostics } = await run(
    'BLOCK',
    'BOX 1 1 0.5 M; MATERIAL M 2E11 0.4999 7800; FACES X CLAMPED FREE; MODES 4',
  );
  const finer = [2329.943, 3334.905, 3754.043, 8078.435];
  const misses = rows('modes').map(({ omega, estimated_error }, k) => Math.abs(omega / finer[k] - 1) / estimated_error);
  expect([misses.length, diagnostics]).toEqual([4, []]);
  expect(Math.max(...misses)).toBeLessThan(1);
});
