import { expect, test } from 'vitest';
import { Descent } from './descent.js';

const SIZE = 40;

/** A is 2 on the diagonal and -1 beside it, P its diagonal, and W a multiple of the unit matrix. */
function chain(weight) {
  let calls = 0;
  return {
    size: SIZE,
    solve: (load, motion) => motion.set(load.map((value) => value / 2)),
    multiply(x, weighted, rest) {
      for (let i = 0; i < SIZE; i++) {
        weighted[i] += weight * x[i];
        rest[i] -= (x[i - 1] ?? 0) + (x[i + 1] ?? 0);
      }
    },
    startingLoad: () => Float64Array.from({ length: SIZE }, () => Math.sin(++calls * calls)),
  };
}

test('gives the eigenvalues of a chain in turn, up to a limit', () => {
  const exact = (k) => 2 - 2 * Math.cos((k * Math.PI) / (SIZE + 1));
  const descent = new Descent(chain(1), 1e-7);
  for (const k of [1, 2, 3]) expect(descent.next(1).value / exact(k)).toBeCloseTo(1, 8);
  expect(descent.next(0.99 * exact(4))).toBeUndefined();
});

test('finds none where all are negative', () => {
  expect(new Descent(chain(-1), 1e-4).next(1e3)).toBeUndefined();
});
