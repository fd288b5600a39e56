import { expect, test } from 'vitest';
import { faultsOf, runDeck } from '../../../testing/run-deck.js';
import { cylinder, deckOf, line, shore } from './testing/shore.js';

const SOUND = `MATERIAL M 2E11 0.3 7800; SECTION W M 0.01; POINT A 1 0; POINT B 1 2; POINT C 0 3; LINE S A B W
  ARC T B C W _ 0 2; FIX A CLAMPED; FOURIER P 0 1; PRESSURE S 1 _ P; PRESSURE T 1; STATIC; MODES 1; BUCKLE 1`;

/** Each row replaces a card of the sound deck, or adds one. The fault lies on the first card that it writes. */
test.each([
  ['POINT B 1 2', 'POINT B -1 2', 'bad-geometry'],
  ['POINT B 1 2', 'POINT B 1 X', 'bad-number'],
  ['ARC T B C W _ 0 2', 'ARC T B C W _ 0 2.1', 'bad-geometry'],
  ['ARC T B C W _ 0 2', 'CONIC T B C W; + 1 0 1 0 0 -1', 'bad-geometry'],
  ['ARC T B C W _ 0 2', 'CONIC T B C W', 'bad-geometry'],
  ['ARC T B C W _ 0 2', 'SPLINE T B C W', 'bad-geometry'],
  ['ARC T B C W _ 0 2', 'SPLINE T B C W; THROUGH T 1 0.3 2.9; THROUGH T 2 0.9 2.3', 'bad-geometry'],
  ['ARC T B C W _ 0 2', 'SPLINE T B C W; THROUGH T 1 0.9 2.3; THROUGH T 2 0.3 1E308', 'bad-geometry'],
  ['LINE S A B W', 'LINE S A A W', 'bad-geometry'],
  ['LINE S A B W', 'LINE S Z B W', 'unknown-id'],
  ['LINE S A B W', 'LINE S A B V', 'unknown-id'],
  ['LINE S A B W', 'LINE S A B W -1', 'bad-count'],
  ['LINE S A B W', 'LINE S A B W 1000000', 'limit-exceeded'],
  ['LINE S A B W', 'LIME S A B W', 'unknown-keyword'],
  ['MATERIAL M 2E11 0.3 7800', 'MATERIAL M -2E11 0.3 7800', 'bad-material'],
  ['MATERIAL M 2E11 0.3 7800', 'MATERIAL M 2E11 0.6 7800', 'bad-material'],
  ['MATERIAL M 2E11 0.3 7800', 'MATERIAL M 2E11 0.3 -1', 'bad-material'],
  ['MATERIAL M 2E11 0.3 7800', 'ORTHO M 1E10 1E11 0.4 1E9; + 1600', 'bad-material'],
  ['SECTION W M 0.01', 'SECTION W M 0'],
  ['SECTION W M 0.01', 'SECTION W N 0.01', 'unknown-id'],
  ['SECTION W M 0.01', 'FRAME W M 0 0.1 10 1 1'],
  ['FIX A CLAMPED', 'FIX A CLAMPD'],
  ['FIX A CLAMPED', 'FIX Z CLAMPED', 'unknown-id'],
  ['FOURIER P 0 1', 'FOURIER P 501 1'],
  ['PRESSURE T 1', 'PRESSURE T 1 _ Q', 'unknown-id'],
  ['PRESSURE T 1', 'PRESSURE Z 1', 'unknown-id'],
  ['MODES 1', 'MODES 100000'],
  ['', 'POINT A 2 2', 'duplicate-id'],
  ['', 'STATIC', 'duplicate-id'],
  ['', 'LINE U C D W; POINT D 0 4', 'bad-geometry'],
  ['', 'FIX D UZ; POINT D 1 1', 'bad-geometry'],
  ['', 'RINGLOAD C 0 1', 'bad-geometry'],
  ['', 'BAND S 1 3 1'],
  ['', 'BAND S 1 0.5 1'],
  ['', 'SETTLE C UR 1', 'conflicting-cards'],
  ['', 'SPRING B -1'],
  ['', 'BED S -1'],
  ['', 'MASS B -1'],
  ['', 'RING B M 1 1 1 1 -2'],
  ['', 'HARMONICS 3 2'],
  ['', 'ORDER 99'],
  ['', 'TOLERANCE 5'],
  ['', 'STATIONS 99999999'],
  ['', 'THEORY THIN 1'],
])('%s as %s is one error, at its card', async (sound, faulty, code = expect.any(String)) => {
  const deck = deckOf(sound ? SOUND.replace(sound, faulty) : `${SOUND}; ${faulty}`);
  const at = deck.split('\n').lastIndexOf(deckOf(faulty).split('\n')[1]) + 1;
  expect(await faultsOf(deck)).toMatchObject([{ severity: 'error', code, line: at }]);
});

test.each([
  ['modes without density', ' 7800', '', 'MODES,1'],
  ['no analysis', /; STATIC.*/, '', 'SHORE     TEST'],
])('%s is one error', async (_, sound, faulty, card) => {
  const deck = deckOf(SOUND.replace(sound, faulty));
  expect(await faultsOf(deck)).toMatchObject([{ severity: 'error', line: deck.split('\n').indexOf(card) + 1 }]);
});

test.each([
  ['RINGLOAD B 0 1', 'slide along the axis'],
  ['FIX A UZ; RINGLOAD B 0 0 1', 'turn about the axis'],
  ['FIX A UZ; GRAVITY 0 1', 'slide sideways'],
  ['FIX A UR UT; GRAVITY 0 1', 'tip over'],
])('%s is a mechanism, which is named', async (cards, motion) => {
  const run = await shore(`${cylinder(1, 2, 0.1)}; ${cards}; STATIC`, ['mechanism']);
  expect(run.diagnostics[0].message).toContain(motion);
});

test.each([1e-300, 1e12, 1e300])('a value of %d anywhere gives finite results or an error', async (wild) => {
  const sound = [2e11, 7800, 0.1, 1, 2, -1];
  for (const place of sound.keys()) {
    const [E, density, t, r, z, p] = sound.with(place, wild);
    const deck = deckOf(`MATERIAL M ${E} 0.3 ${density}; SECTION W M ${t}; ${line(1, 0, r, z)}; FIX A CLAMPED
      PRESSURE S ${p}; GRAVITY -1; HARMONICS 0; ORDER 4; STATIONS 1; STATIC; MODES 1; BUCKLE 1`);
    if ((await faultsOf(deck)).some(({ severity }) => severity === 'error')) continue;
    const { result, rows, diagnostics } = await runDeck(deck);
    expect(diagnostics.map(({ code }) => code)).not.toContain('internal-error');
    const cells = (result?.tables ?? []).flatMap(({ name }) => rows(name).flatMap(Object.values));
    expect(cells.filter((cell) => typeof cell === 'number' && !Number.isFinite(cell))).toEqual([]);
    expect(cells.length + diagnostics.length).toBeGreaterThan(0);
  }
});
