import { expect, test } from 'vitest';
import { readDeck } from '../../testing/product.js';
import { deckOf } from '../shared/results/testing/honesty.js';

test('the sketch shows or notes each support and load', async () => {
  const cards = `POINT A 0; POINT B 6; POINT C 12; SECTION S 2000 500 900; LINE 1 A C S; FIX A CLAMPED; HINGE B
    SPRING C W 500; SETTLE C W 0.01; FOUNDATION B C 300; LOAD A B 2; LOAD A C 1; TORQUE A B 7; POINTLOAD C 4 3 1`;
  const [{ model }] = (await readDeck(deckOf('GIRDER', cards))).problems;
  const { supports, loads, labels, notes } = await model.sketch();

  expect(supports[0]).toMatchObject({ at: [0, 0, 0], clamped: true, elastic: false });
  expect(supports.slice(1).every(({ at, elastic }) => elastic && at[0] > 6)).toBe(true);
  expect(supports.length).toBeGreaterThan(5);
  const spread = loads.filter(({ kind }) => kind === 'pressure');
  expect(new Set(spread.map(({ at, vector }) => `${at[0] < 6} ${vector[1]}`))).toEqual(
    new Set(['true -3', 'false -1']),
  );
  expect(loads).toContainEqual({ kind: 'force', at: [12, 0, 0], vector: [0, -4, 0] });
  // Clockwise in the deck, and counter-clockwise in a sketch.
  expect(loads).toContainEqual({ kind: 'moment', at: [12, 0, 0], vector: [0, 0, -3] });
  expect(labels.map(({ text }) => text)).toEqual(['A', 'B (hinge)', 'C']);
  expect(notes).toEqual([
    'Torque of 7 per length, from x = 0 to 6',
    'Point A: WARP held',
    'Point C: torque 1, spring of 500 in W, W settles by 0.01',
  ]);
});
