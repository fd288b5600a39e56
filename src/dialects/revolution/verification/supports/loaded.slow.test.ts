// Paths, preloads and spectra in cases on discrete supports.
import { expect, test } from 'vitest';
import { dynasor, E, near, shore } from '../testing/shore.js';
import { alike, DRUM, valuesOf, WIND } from './testing/decks.js';

const LONG = { timeout: 300_000 };
const HELD = `${DRUM}; SUPPORTS A 4 30 UR UZ UT; STATIONS 2`;
const lowest = (found) => Math.min(...valuesOf(found, 'modes', 'omega'));

test.each([
  ['wind and torsion', `${HELD}; ${WIND}; RINGLOAD B 0 -1e3 1e3`],
  ['settlement, free to slide', `${DRUM}; SUPPORTS A 4 30 UZ; FOURIER F 2 1; SETTLE A UZ 1e-6 F; STATIONS 2`],
])('a small load of %s gives the statics of SHORE', LONG, async (_, cards) => {
  const deck = `${cards}; ANGLES 0 50; STATIC; TOLERANCE 0.3`;
  const [linear, deflected] = [await shore(deck, null), await dynasor(deck, null)];
  for (const [table, name] of [
    ['supports', 'fz'],
    ['supports', 'moment_r'],
    ['reactions', 'fz'],
    ['displacements', 'ur'],
    ['resultants', 'ns'],
  ])
    alike(valuesOf(deflected, table, name), valuesOf(linear, table, name), 2e-3);
});

test('the lowest frequency goes to zero at the buckling pressure', LONG, async () => {
  const deck = (p, cards) => `${HELD}; PRESSURE S ${-p}; ${cards}; TOLERANCE 0.01`;
  const plain = await shore(deck(1, 'BUCKLE; MODES 1; HARMONICS 1'), null);
  const critical = plain.lowest('factor').value;
  const loaded = await shore(deck(0.97 * critical, 'PRELOAD; MODES 1; HARMONICS 1'), null);
  expect((lowest(loaded) / lowest(plain)) ** 2).toBeGreaterThan(0.025);
  expect((lowest(loaded) / lowest(plain)) ** 2).toBeLessThan(0.045);
  await expect(shore(deck(1.03 * critical, 'PRELOAD; MODES 1'))).rejects.toThrow('preload');
});

test('a mass on compressed legs sways as beam-columns say, in modes and in a spectrum', LONG, async () => {
  const drum = `MATERIAL M ${E} 0.3; MATERIAL HARD 2e15 0.3 1000; SECTION W HARD 0.1; POINT A 1 0; POINT B 1 0.2`;
  const legs = 'LINE S A B W; THEORY THIN; POINT F 1 -1; COLUMNS C F A M 4 VERTICAL; + 0.1 1e-7 1e-7 1e-12; + 0.1';
  const load = 0.3 * Math.PI ** 2 * E * 1e-7;
  const quake = 'SPECTRAL Q 0 2; SPECTRAL Q 9 2; SPECTRUM X Q';
  const loads = `RINGLOAD A 0 ${(-4 * load) / (2 * Math.PI)}; PRELOAD; MODES 1; HARMONICS 1; ${quake}; STATIONS 1`;
  const found = await shore(`${drum}; ${legs}; FIX F CLAMPED; ${loads}; TOLERANCE 0.05`, null);
  const half = Math.sqrt(load / (E * 1e-7)) / 2;
  const square = (4 * load) / (Math.tan(half) / half - 1) / (2 * Math.PI * 0.2 * 0.1 * 1000);
  near(lowest(found) ** 2, square, 3e-3);
  near(found.rows('spectrum-displacements')[0].ur, 2 / square, 3e-3);
});

test('a level spectrum in a case is a sideways weight, both ways', LONG, async () => {
  const deck = `${HELD}; ANGLES 0 10 100; TOLERANCE 0.05; STATIC`;
  const cases = 'CASE W; GRAVITY 10; CASE E; SPECTRUM X Q; COMBINE C 1 W 1 E';
  const shaken = await shore(`${deck}; SPECTRAL Q 0 10; SPECTRAL Q 1 10; SPECTRAL Q 2 30; ${cases}`, null);
  const pushed = await shore(`${deck}; CASE P; GRAVITY 10 10; CASE N; GRAVITY 10 -10`, null);
  for (const [table, name] of [
    ['supports', 'fz'],
    ['reactions', 'ft'],
    ['displacements', 'ur'],
  ]) {
    const [one, other] = ['P', 'N'].map((id) => pushed.rows(table, { case: id }).map((row) => row[name]));
    const greatest = shaken.rows(table, { case: 'C', extreme: 'max' }).map((row) => row[name]);
    alike(
      greatest,
      one.map((value, i) => Math.max(value, other[i])),
      5e-3,
    );
  }
  const peakOf = ({ rows }, id, quantity) => rows('extremes', { case: id, quantity, extreme: 'max' })[0].value;
  near(peakOf(shaken, 'C', 'ur'), peakOf(pushed, 'P', 'ur'), 5e-3);
  near(peakOf(shaken, 'C', 'von_mises'), peakOf(pushed, 'P', 'von_mises'), 0.1);
});
