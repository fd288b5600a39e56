import { expect, test } from 'vitest';
import { dynasor, near, shore } from '../testing/shore.js';
import { BEAM, cartesian, DRUM, RING_BEAM, sum, WIND } from './testing/decks.js';

const ROUGH = 'TOLERANCE 1e-2; STATIONS 2; STATIC';

test('a ring beam on narrow supports follows its closed form', async () => {
  const [w, half] = [1e4, (29.95 * Math.PI) / 180];
  const cards = `${RING_BEAM}; SUPPORTS A 6 0.1 UZ; RINGLOAD A 0 ${-w}; ANGLES 0 12 30; ${ROUGH}`;
  const { rows } = await shore(cards, null);
  // The clear span is a beam with symmetric ends, whose supports take no torque.
  const moment = (angle) => w * BEAM.R ** 2 * (1 - (half * Math.cos(half - angle)) / Math.sin(half));
  const torque = (angle) => w * BEAM.R ** 2 * ((half * Math.sin(half - angle)) / Math.sin(half) - (half - angle));
  const [face, between, middle] = rows('rings');
  near(face.out_of_plane, moment(0), 2e-3);
  near(middle.out_of_plane, moment(half), 2e-3);
  near(Math.abs(between.torque), torque((11.95 * Math.PI) / 180), 2e-3);
  for (const { fz } of rows('supports')) near(fz, (Math.PI / 3) * BEAM.R * w, 1e-6);
});

test('supports that leave no gap are a FIX, and share its reaction', async () => {
  const fixed = await shore(`${DRUM}; FIX A CLAMPED; ${WIND}; STATIC`);
  const closed = await shore(`${DRUM}; SUPPORTS A 7 51.4286 CLAMPED; ${WIND}; STATIC`);
  expect(closed.rows('resultants')).toEqual(fixed.rows('resultants'));
  near(
    sum(closed.rows('supports'), (row) => cartesian(row)[0]),
    -0.4e4 * Math.PI * 1.5,
    1e-6,
  );
});

test.each([
  ['SUPPORTS A 6 61 UZ', 'overlap'],
  ['SUPPORTS A 6 0 UZ', 'at least'],
  ['SUPPORTS A 201 1 UZ', '200'],
  ['SUPPORTS A 6 10 UZ; SUPPORTS A 3 10 UZ', 'other SUPPORTS'],
  ['SUPPORTS A 6 10 UZ; FIX A PINNED', 'every direction'],
  ['SUPPORTS A 6 10 UZ; SETTLE A UR 0.1', 'can settle only'],
  ['SUPPORTS A 6 10 UZ; METHOD SWEEP', 'cannot carry a SUPPORTS'],
  ['SUPPORTS A 6 10 UZ; TRANSIENT NEWMARK 0.1 1', 'TRANSIENT cannot go with SUPPORTS'],
  ['SUPPORTS A 6 10 UZ; GRAVITY 0 1; MODES; PRELOAD', 'differs from bay to bay cannot go with SUPPORTS'],
  ['SUPPORTS A 6 10 UZ; YIELD M 2e8; COLLAPSE', 'SUPPORTS in a plastic limit'],
  ['POINT F 1 -1; COLUMNS C F A M 6 VERTICAL; + 0.01 1e-5; + 2', 'it must lie between'],
])('%s is refused', async (cards, words) => {
  await expect(shore(`${DRUM}; ${cards}; RINGLOAD B 0 -1; STATIC`)).rejects.toThrow(words);
});

test.each([
  ['YIELD M 2e8', 'a path that yields cannot go'],
  ['BED S 1e6 0 LIFTS PLUS', 'a BED that LIFTS cannot go'],
  ['IMPERFECT MODE 0.01 4', 'leave the harmonic blank'],
])('on supports, DYNASOR refuses %s', async (card, words) => {
  await expect(dynasor(`${DRUM}; SUPPORTS A 6 10 UZ; ${card}; RINGLOAD B 0 -1; STATIC`)).rejects.toThrow(words);
});
