import { expect, test } from 'vitest';
import { faultsOf } from '../../../../testing/run-deck.js';
import { deckOf, near, shore } from '../testing/shore.js';
import { g, RIGID, ROOTS, STEEL, WATER, wall } from './testing/tanks.js';

test('a tall tank full of water has the frequencies of the Bessel series, and sloshes as a rigid one', async () => {
  const [R, H] = [7.32, 21.95];
  const run = await shore(`${STEEL}; ${wall(R, H)}; LIQUID ${H} ${WATER} S; HARMONICS 1 1; MODES 2`);
  // The series has no pressure at the surface, and gravity adds 0.05%.
  for (const [k, truth] of [5.299, 15.51].entries()) near(run.rows('modes')[k].frequency, truth, 1e-3);
  for (const { mode, omega } of run.rows('sloshing')) {
    const x = ROOTS[1][mode - 1];
    run.holds('sloshing frequencies', omega, Math.sqrt(((g * x) / R) * Math.tanh((x * H) / R)));
  }
  const [total, impulsive, sloshing] = run.rows('liquid');
  near(total.mass, 1000 * Math.PI * R * R * H, 1e-12);
  near(impulsive.mass + sloshing.mass, total.mass, 1e-9);
  near(impulsive.mass * impulsive.height + sloshing.mass * sloshing.height, (total.mass * H) / 2, 1e-9);
  near(run.lowest('total mass').value, total.mass + 7840 * 0.0254 * 2 * Math.PI * R * H, 1e-9);
});

test('a LIQUID presses as FLUID does, on whichever face it wets, and GRAVITY does not weigh it again', async () => {
  const tank = `MATERIAL M 2E11 0.3 7800; SECTION W M 0.02; POINT O 0 -1; POINT A 2 0; POINT B 2 3
    LINE F O A W; LINE S B A W; FIX A CLAMPED; GRAVITY -9.81; STATIC`;
  const liquid = await shore(`${tank}; LIQUID 2.5 ${WATER} S F`);
  const fluid = await shore(`${tank}; FLUID F 2.5 9810; FLUID S 2.5 -9810`);
  for (const segment of ['F', 'S']) near(liquid.at(0.5, segment).nt, fluid.at(0.5, segment).nt, 1e-9);
  const shell = 7800 * 0.02 * Math.PI * 2 * (6 + Math.sqrt(5));
  near(liquid.rows('reactions')[0].fz * 4 * Math.PI, g * (shell + 1000 * Math.PI * 4 * (2.5 + 1 / 3)), 1e-6);
});

const TANK = `${STEEL}; ${wall(2, 3)}`;
const FLOOR = 'POINT O 0 0; LINE F O A W';

test.each([
  ['a flat plate', `${FLOOR}; LIQUID 2 ${WATER} F`, 'bad-geometry', 'enclose no liquid'],
  ['a level below the tank', `LIQUID -1 ${WATER} S`, 'bad-geometry', 'none lies below the level'],
  ['a level at the floor', `${FLOOR}; LIQUID 0 ${WATER} ALL`, 'bad-geometry', 'enclose no liquid'],
  ['a level above the rim', `LIQUID 3.1 ${WATER} S`, 'bad-geometry', 'above the open rim at point B'],
  ['a skirt', `${FLOOR}; POINT K 2 -1; LINE SKIRT K A W; LIQUID 2 ${WATER} ALL`, 'bad-geometry', 'branch at point A'],
  [
    'two liquids on one face',
    `LIQUID 1 ${WATER} S; LIQUID 2 800 9.81 S`,
    'conflicting-cards',
    'wets this face of segment S',
  ],
  ['no segment', `LIQUID 2 ${WATER}`, 'missing-field', 'names no segment'],
  ['an unknown segment', `LIQUID 2 ${WATER} S T`, 'unknown-id', 'T'],
  ['a negative density', 'LIQUID 2 -1000 9.81 S', 'bad-value', 'must be positive'],
  ['a negative g', 'LIQUID 2 1000 -9.81 S', 'bad-value', 'must be positive'],
])('%s is an error at the LIQUID card', async (_, cards, code, words) => {
  const deck = deckOf(`${TANK}; ${cards}; MODES 1`);
  const line = deck.split('\n').findLastIndex((card) => card.startsWith('LIQUID')) + 1;
  expect(await faultsOf(deck)).toMatchObject([
    { severity: 'error', code, line, message: expect.stringContaining(words) },
  ]);
});

test('what would count a liquid twice, or move it wrongly, is refused', async () => {
  const full = `${TANK}; LIQUID 2 ${WATER} S`;
  const history = `${full}; WATCH B; TRANSIENT NEWMARK 0.01 1`;
  const decks = [
    deckOf(`${full}; FLUID S 2 9810; STATIC`),
    deckOf(`${history}; SETTLE A UZ 0.01`),
    deckOf(`${history}; PRESSURE S 1000; SNAP 1 2`).replace('SHORE  ', 'DYNASOR'),
  ];
  for (const deck of decks)
    expect(await faultsOf(deck)).toMatchObject([{ severity: 'error', code: 'conflicting-cards' }]);
});

test('a floor that is not named, and a rigid floor on a tower, are warned of', async () => {
  const said = async (cards) =>
    (await shore(`${RIGID}; ${cards}; LIQUID 2 ${WATER} S; STATIC`, ['simplification'])).diagnostics[0].message;
  expect(await said(`${wall(2, 3)}; ${FLOOR}`)).toContain('segment F lies in this liquid or under it');
  const tower = 'POINT K 2 -5; POINT A 2 0; POINT B 2 3; LINE T K A W; LINE S A B W; FIX K CLAMPED';
  expect(await said(tower)).toContain('rigid floor that stands on the ground');
});
