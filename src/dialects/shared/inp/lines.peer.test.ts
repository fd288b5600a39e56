import { expect, test } from 'vitest';
import { grid, isotropic, palosDeck } from '../solid/testing/decks.js';
import { runCalculix } from './testing/calculix.js';

test('CalculiX reads a modulus of 2.1E20 whole', async () => {
  const E = 2.1e20;
  const mesh = grid(1, 1, (s, t) => ({ x: s, y: t, code: (s === 0 ? 1 : 0) + (t === 0 ? 10 : 0), v1: 1e18 * s }));
  const deck = palosDeck({ ...mesh, materials: [{ moduli: [isotropic({ E, nu: 0 })] }], analysis: 1 });
  const { displacements } = await runCalculix(deck);
  expect(displacements.get(2)[0] / (2e18 / E)).toBeCloseTo(1, 5);
});
