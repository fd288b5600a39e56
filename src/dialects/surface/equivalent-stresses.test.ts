import { expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, rectangle, runDeck } from './testing/decks.js';

test('each part of a stepped strip, pulled and bent', async () => {
  const [N, M] = [3, 0.01];
  const walls = ['MATERIAL 1 1E6 0', 'SECTION 1 1 0.1', 'SECTION 2 1 0.05'];
  const thin = ['POINT E 4 0', 'POINT F 4 1', 'PANEL Q 2 B E F C'];
  const loads = [`EDGELOAD,Q.S2,${N},0,0,0,${M}`, 'FIX P.S1 CLAMPED', 'STATIC'];
  const rows = (await runDeck(deck(walls, rectangle(2, 1), thin, loads))).rows('equivalent-stresses');
  expect(rows.map(({ part }) => part).join('')).toBe('PPPPQQQQ');
  for (const { part, stress, value } of rows) {
    const t = part === 'P' ? 0.1 : 0.05;
    expect(relativeError(value, N / t + (stress === 'membrane' ? 0 : (6 * M) / t ** 2))).toBeLessThan(1e-6);
  }
});

test("Tresca's stress adds a tension and a compression across it", async () => {
  const loads = ['EDGELOAD P.S2 3', 'EDGELOAD P.T2 0 -1', 'FIX P.S1 UX UZ RY', 'FIX P.T1 UY', 'STATIC'];
  const { rows } = await runDeck(deck('MATERIAL 1 1E6 0.3', 'SECTION 1 1 0.1', rectangle(2, 1), loads));
  const [mises, tresca] = rows('equivalent-stresses');
  expect(relativeError(mises.value, 10 * Math.sqrt(13))).toBeLessThan(1e-6);
  expect(relativeError(tresca.value, 40)).toBeLessThan(1e-6);
});
