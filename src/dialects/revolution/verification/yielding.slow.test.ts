// Shells that yield in time.
import { expect, test } from 'vitest';
import { dynasor, near } from './testing/shore.js';

// A model-written explicit solution: 96 bars, joined by sections of 40 fibres, with rotations of any size.
test('a ring under a step of cos 2 theta yields as an independent model does', async () => {
  const steel = 'MATERIAL M 2E5 0 7.8E-9; YIELD M 250; YIELD M 2250 0.1; SECTION W M 4; THEORY THIN';
  const ring = 'POINT A 50 0; POINT B 50 0.2; LINE S A B W 1; PRESSURE S 1 _ F; FOURIER F 2 1; WATCH A 90';
  const run = await dynasor(`${steel}; ${ring}; HARMONICS 0 10; ORDER 4; TRANSIENT NEWMARK 1E-5 1E-3`, false);
  const history = run.rows('history').map(({ ur }) => ur);
  near(Math.min(...history), -1.959, 0.015);
  near(history.at(-1), -1.655, 0.03);
});

test('SNAP does not call steep plastic flow a snap', async () => {
  const hoop = 'POINT A 100 0; POINT B 100 1; LINE S A B W 1; FIX A UZ UT; WATCH B; PRESSURE S 1';
  const cards = `MATERIAL M 2E5 0.3 7.8E-9; YIELD M 250; SECTION W M 1; ${hoop}; TRANSIENT NEWMARK 4E-6 4E-4`;
  const run = await dynasor(`${cards}; SNAP 1.5 2.8 0.05`, ['doubtful-input']);
  expect(run.diagnostics[0].message).toMatch(/grows steeply near 2\.\d+, by plastic flow/);
});

test('but finds that of a cap which yields as it snaps', async () => {
  const metal = 'MATERIAL M 1E7 0.3 2.5E-4; YIELD M 1E5; YIELD M 5E5 0.1; SECTION W M 0.25; THEORY THIN; ORDER 4';
  const cap = 'POINT A 16.446823 98.638238; POINT B 0 100; ARC S A B W _ 0 0; FIX A CLAMPED; PRESSURE S -43.879';
  const run = await dynasor(`${metal}; ${cap}; WATCH B; TRANSIENT HOUBOLT 1E-5 6E-3; SNAP 0.9 1.3 0.05`, false);
  expect(run.lowest('lowest factor that snaps').value).toBeCloseTo(1.1, 6);
});
