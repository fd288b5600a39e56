import { expect, test } from 'vitest';
import { relativeError, runDeck } from '../../../../testing/run-deck.js';
import { E, H, IN, NU, R, stiffRing, TORSION } from './testing/decks.js';

const N = 24;
const G = E / (2 * (1 + NU));
const TWISTED = 'RINGLOAD,RIM,0,0,100\nSTATIC';

test.each([
  ['fixed', 1, 12, (G * TORSION) / H],
  ['pinned', 4, 3, 0],
])("columns on %s feet sway as Timoshenko's beams", async (_, ends, factor, twisting) => {
  const shearArea = 2e-4;
  const deck = stiffRing(`${N},VERTICAL,${ends}`, TWISTED).replace(`,${TORSION}\n`, `,${TORSION},${shearArea}\n`);
  const { rows } = await runDeck(deck);
  const sway = H ** 3 / (factor * E * IN) + H / (G * shearArea);
  const twist = (100 * 2 * Math.PI * R * R) / (N * ((R * R) / sway + twisting));
  expect(relativeError(rows('displacements')[0].ut, R * twist)).toBeLessThan(1e-4);
});

test('both members of each V are twisted the same way by a turning ring', async () => {
  const { rows } = await runDeck(stiffRing(`${N},V`, TWISTED));
  const turn = rows('displacements')[0].ut / R;
  const length = Math.hypot(H, 2 * R * Math.sin(Math.PI / N));
  const truth = ((G * TORSION) / length) * turn * (H / length);
  expect(rows('columns')).toHaveLength(N);
  for (const { torque } of rows('columns')) expect(relativeError(torque, truth)).toBeLessThan(1e-3);
});
