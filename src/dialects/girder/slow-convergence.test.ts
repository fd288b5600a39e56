import { test } from 'vitest';
import { expectHonest, run } from '../shared/results/testing/honesty.js';

test('the estimate covers the error under a load whose slope is infinite at an end', async () => {
  const span = 'POINT A 0; POINT B 1; LINE 1 A B S; SECTION,S,,1; FIX A PINNED; FIX B PINNED';
  const solved = await run('GIRDER', `${span}; TORQUE A B x^0.25; TOLERANCE 1E-3`);
  const truth = ({ x }) => (1 / 2.25 - x ** 1.25) / 1.25;
  expectHonest(solved, 'torsion', 'ts', truth, { wanted: 1e-3 });
});
