// SURFACE's modes about a preload, against the closed form that SHORE and DYNASOR are held to, and against SHORE.
import { expect, test } from 'vitest';
import { relativeError } from '../testing/run-deck.js';
import { CRITICAL, HINGED, waveOf } from './revolution/verification/testing/hinged-cylinder.js';
import { shore } from './revolution/verification/testing/shore.js';
import { deck, runDeck, wall } from './surface/testing/decks.js';

/** An eighth of the hinged cylinder, which holds the even harmonics. */
function pressed(p) {
  const planes = ['SYMMETRY X 0', 'SYMMETRY Y 0', 'SYMMETRY Z 0'];
  const shape = ['CYLINDER C 1 1 0 1 0 90', 'ELEMENT CUBIC', 'DIVIDE C 2 9', 'THEORY THIN', planes];
  const end = ['FIX C.S2 UT', `SETTLE C.S2 UN ${p / 2e9}`];
  return runDeck(deck(wall(2e11, 0.3, 0.01, 7800), shape, end, `PRESSURE C ${p}`, 'PRELOAD', 'MODES 2'));
}

test('a hinged cylinder follows the closed form under inner pressure', async () => {
  const found = (await pressed(1e6)).rows('modes');
  const truths = [4, 6].map((n) => waveOf(n).omegaUnder([0, 1e6])).sort((a, b) => a - b);
  for (const [i, truth] of truths.entries()) expect(relativeError(found[i].omega, truth)).toBeLessThan(2e-3);
});

test('its lowest frequency goes to zero at the buckling pressure', async () => {
  const [{ omega }] = (await pressed(-0.99 * CRITICAL.value)).rows('modes');
  expect(omega ** 2 / waveOf(CRITICAL.harmonic).omega() ** 2).toBeCloseTo(0.01, 2);
  expect((await pressed(-1.01 * CRITICAL.value)).diagnostics).toMatchObject([{ code: 'already-buckled' }]);
});

test('a cylinder that is bent by its own weight has the same modes in SHORE as in SURFACE', async () => {
  const found = await shore(`${HINGED}; FIX A UZ; GRAVITY 0 4500; PRELOAD; MODES 3`);
  const shape = ['CYLINDER C 1 1 0 2 0 180', 'ELEMENT CUBIC', 'DIVIDE C 4 14', 'THEORY THIN', 'SYMMETRY Y 0'];
  const ends = ['FIX C.S1 UX UY UZ', 'FIX C.S2 UX UY'];
  const half = await runDeck(deck(wall(2e11, 0.3, 0.01, 7800), shape, ends, 'GRAVITY 0 4500', 'PRELOAD', 'MODES 2'));
  // SHORE lists the antisymmetric modes too, which here equal the symmetric ones.
  const [first, , second] = found.rows('modes');
  for (const [i, { omega }] of [first, second].entries())
    expect(relativeError(omega, half.rows('modes')[i].omega)).toBeLessThan(2e-3);
});
