import { once } from 'node:events';
import { afterEach, expect, it } from 'vitest';
import { useSecondThread } from '../numerics/kernels/second-thread.js';
import { assemble, factored, largestDifference, sheet } from '../numerics/sparse/testing/models.js';
import { startHelper } from './helper-thread.js';

// Large enough for a memory of its own, and free to turn about its one held node.
const { size, elements, coordinates } = sheet(170, 170, { held: 2 });
const A = assemble(size, elements);
const b = new Float64Array(size);
const shape = Float64Array.from({ length: size }, (_, i) => Math.sin(i));
A.multiply(shape, b);

function outcomeOf(ldlt) {
  const x = b.slice();
  ldlt.solve(x);
  return { x, free: ldlt.freeUnknowns };
}

const alone = outcomeOf(factored(A, { coordinates }));

function expectSameAsAlone(ldlt) {
  const { x, free } = outcomeOf(ldlt);
  expect(free).toEqual(alone.free);
  expect(largestDifference(x, alone.x)).toBe(0);
}

afterEach(() => useSecondThread({ isAvailable: () => false }));

it('solves the equations alone, and finds the mechanism', () => {
  const forces = new Float64Array(size);
  A.multiply(alone.x, forces);
  expect(largestDifference(forces, b)).toBeLessThan(1e-9);
  expect(alone.free).toHaveLength(1);
});

it('gives the same bits with a helper, and with the next once that has left', async () => {
  const helpers = [];
  useSecondThread({ isAvailable: () => true, start: (job) => helpers.push(startHelper(job, import.meta.url)) });
  const ldlt = factored(A, { coordinates });
  // A helper may come too late to take any work.
  for (let useful = 0; useful < 2; ) {
    ldlt.factor(A);
    expectSameAsAlone(ldlt);
    const [pieces] = await once(helpers.at(-1), 'message');
    if (pieces > 0) useful++;
  }
  expect(helpers.length).toBeGreaterThanOrEqual(2);
});

it('needs no helper to come, and calls for only one', () => {
  let calls = 0;
  useSecondThread({ isAvailable: () => true, start: () => calls++ });
  const ldlt = factored(A, { coordinates });
  ldlt.factor(A);
  expectSameAsAlone(ldlt);
  expect(calls).toBe(1);
});
