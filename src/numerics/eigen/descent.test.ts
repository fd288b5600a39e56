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

/** A and P are the unit matrix, and W has these θ on its diagonal. */
function diagonal(thetas) {
  let calls = 0;
  return {
    size: thetas.length,
    products: 0,
    solve: (load, motion) => motion.set(load),
    multiply(x, weighted) {
      this.products++;
      for (let i = 0; i < x.length; i++) weighted[i] += thetas[i] * x[i];
    },
    startingLoad: () => Float64Array.from(thetas, () => Math.sin(++calls * calls)),
  };
}

const CROWD = Array.from({ length: 2000 }, (_, i) => Math.cos((Math.PI * i) / 2000));

test('ends early among crowded eigenvalues, with an honest error', () => {
  const pencil = diagonal(CROWD);
  const { value, residual } = new Descent(pencil, 2e-4).next(10);
  expect(value - 1).toBeLessThan(residual);
  expect(residual).toBeLessThan(2e-4);
  expect(pencil.products).toBeLessThan(200);
});

test.each([0, 300, 700, 1100, 1500])('finds a lone pair just below a crowd, in place %i', (place) => {
  const pencil = diagonal(CROWD.map((theta, i) => (i === place ? 1.003 : theta)));
  expect(new Descent(pencil, 2e-4).next(10).value * 1.003).toBeCloseTo(1, 3.5);
});

test('carries on from a start', () => {
  const start = new Descent(chain(1), 1e-7).next(1);
  const pencil = chain(1);
  pencil.startingLoad = undefined;
  expect(new Descent(pencil, 1e-6).next(1, start).value / start.value).toBeCloseTo(1, 10);
});

test('finds a pair that the preconditioner hides, and only if there is one', () => {
  /** As `diagonal`, but A has from all down to a thousandth of P, and least in the last unknown, whose θ is given. */
  const hiding = (theta) => {
    const stiffness = CROWD.map((_, i) => 1e-3 ** (i / (CROWD.length - 1)));
    const thetas = CROWD.map((crowded) => 0.98 * crowded).with(-1, theta);
    const pencil = diagonal(thetas.map((value, i) => value * stiffness[i]));
    const multiply = (x, weighted, rest) => {
      pencil.multiply(x, weighted);
      for (let i = 0; i < x.length; i++) rest[i] += (stiffness[i] - 1) * x[i];
    };
    return new Descent({ ...pencil, multiply }, 1e-3);
  };
  expect(hiding(1.02).next(4).value).toBeGreaterThan(1);
  expect(hiding(1.02).provenFirst(4, 1).value * 1.02).toBeCloseTo(1, 2);
  expect(hiding(0).provenFirst(4, 1).value * 0.98).toBeCloseTo(1, 2);
});
