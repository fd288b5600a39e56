import { expect, test } from 'vitest';
import { shellLine, worstError } from '../shared/solid/testing/decks.js';
import { solve } from './testing/run.js';

test('a warmed orthotropic cylinder that is held at its ends has axial force alone', async () => {
  const [c11, c12, c22, beta1, beta2, rise, t] = [3e5, 4e4, 1e5, 3, 5, 50, 2];
  const moduli = [[0, c11, c12, 0, c22, 0, 1e5, 4e4, beta1, beta2, 0]];
  const wall = shellLine(2, t, (s) => ({ x: 100, y: 10 * s, T: rise, code: s % 1 === 0 ? 10 : 0 }));
  const rows = await solve({ ...wall, materials: [{ kind: 'SHELL', moduli }] });
  const hoopStrain = (beta2 * rise) / c22;
  const axialForce = t * (c12 * hoopStrain - beta1 * rise);
  expect(worstError(rows('displacements'), 'ur', () => 100 * hoopStrain)).toBeLessThan(1e-9);
  expect(worstError(rows('resultants'), 'ns', () => axialForce, t * beta1 * rise)).toBeLessThan(1e-9);
  expect(worstError(rows('resultants'), 'nt', () => 0, t * beta2 * rise)).toBeLessThan(1e-9);
});
