import { expect, test } from 'vitest';
import { faultsOf, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { deckOf, expectHonest, run } from '../shared/results/testing/honesty.js';

const { exp, cos, sin, log, abs } = Math;
const SPAN = 'POINT A 0; POINT B 1; LINE 1 A B S';
const FORKS = `${SPAN}; FIX A PINNED; FIX B PINNED`;
const rowAt = (rows, x) => rows.find((row) => row.x === x);

test("Nakai's three spans", async () => {
  const rows = (await runDeck(shippedDeck('girder/nakai-1975'))).rows('torsion');
  expect(rowAt(rows, 25).twist * 1e6).toBeCloseTo(9.2838, 4);
  expect(rowAt(rows, 0).ts).toBeCloseTo(11.974, 3);
  expect(rowAt(rows, 50).bimoment).toBeCloseTo(-169.41, 2);
});

test("Nakamura's beam", async () => {
  const { rows } = await runDeck(shippedDeck('girder/nakamura-1979'));
  expect(rowAt(rows('bending'), 0).moment).toBeCloseTo(-7.411079, 6);
  expect(rowAt(rows('bending'), 6).w * 1000).toBeCloseTo(26.27988, 5);
  expect(rowAt(rows('reactions'), 18).force).toBeCloseTo(6.812763, 6);
  expect(rows('reactions').reduce((sum, { force }) => sum + force, 0)).toBeCloseTo(16, 11);
});

test.each([1, 30, 1000])('ten digits in torsion at αL = %s', async (k) => {
  const solved = await run('GIRDER', `${FORKS}; POINT C 0.001; SECTION,S,,${k * k},1; TORQUE A B 1`);
  const [even, odd] = [1, -1].map((sign) => (x) => (exp(-k * x) + sign * exp(k * (x - 1))) / (1 + exp(-k)));
  const bimoment = ({ x }) => (1 - even(x)) / k ** 2;
  const wanted = { wanted: 1e-10 };
  expectHonest(solved, 'torsion', 'bimoment', bimoment, wanted);
  expectHonest(solved, 'torsion', 'twist', ({ x }) => ((x * (1 - x)) / 2 - bimoment({ x })) / k ** 2, wanted);
  expectHonest(solved, 'torsion', 'ts', ({ x }) => 0.5 - x - odd(x) / k, wanted);
});

test.each([
  ['GK = 0', `${FORKS}; SECTION,S,,0,1,2; TORQUE A B 48`, 'twist', (x) => x ** 4 - 2 * x ** 3 + x],
  ['EIw = 0', `${FORKS}; SECTION,S,,2; TORQUE A B 4`, 'twist', (x) => x * (1 - x)],
  [
    'a twist bed',
    `${SPAN}; SECTION,S,,1; TWISTBED A B 1; POINTLOAD,B,,,1`,
    'twist',
    (x) => Math.cosh(x) / Math.sinh(1),
  ],
  ['a taper', `${SPAN}; FIX A CLAMPED; SECTION S 1+x; POINTLOAD,B,,1`, 'w', (x) => (1 + x) * log(1 + x) - x],
  ['a sine load', `${FORKS}; SECTION S 1; LOAD A B pi^4*sin(pi*s/l)`, 'w', (x) => sin(Math.PI * x)],
  ['a settlement', `${SPAN}; FIX A CLAMPED; FIX B W; SECTION S 1E15; SETTLE B W 2`, 'w', (x) => 3 * x * x - x ** 3],
  ['a rigid beam on springs', `${SPAN}; SECTION S 1E18; SPRING A W 1; SPRING B W 2; LOAD A B 4`, 'w', (x) => 2 - x],
  ['a rigid beam on a bed', `${SPAN}; SECTION S 1E18; FOUNDATION A B 2; LOAD A B 4*x`, 'w', (x) => 2 * x],
  [
    'a rigid arm',
    `${SPAN}; POINT C 2; LINE 2 B C R; SECTION S 1; SECTION R 1E18; FIX A CLAMPED; POINTLOAD,C,,2`,
    'w',
    (x) => (x < 1 ? x * x : 2 * x - 1),
  ],
  ['a rigid turn', `${FORKS}; SECTION S 7; SETTLE B W 2`, 'w', (x) => 2 * x],
  ['springs', `${SPAN}; SPRING A W 1E25; SPRING A ROT 2; SECTION S 1; POINTLOAD,B,,2`, 'w', (x) => x + x * x],
  [
    'a hinge',
    `${SPAN}; POINT H .5; HINGE H; FIX A CLAMPED; FIX B W; SECTION S 1; POINTLOAD H 6`,
    'w',
    (x) => (x < 0.5 ? 1.5 * x * x - x ** 3 : (1 - x) / 2),
  ],
  [
    'a sprung hinge',
    `${SPAN}; POINT H .5; HINGE H ROT 4; FIX A CLAMPED; SECTION S 1; POINTLOAD,B,,2`,
    'w',
    (x) => x * x + Math.max(0, x - 0.5) / 2,
  ],
  [
    'a long bed',
    'POINT A -500; POINT B 500; POINT C 0; POINT D 1; LINE 1 A B S; SECTION S 1; FOUNDATION A B 4; POINTLOAD C 8',
    'w',
    (x) => exp(-abs(x)) * (cos(x) + sin(abs(x))),
  ],
])('%s', async (_, cards, column, truth) => {
  const solved = await run('GIRDER', cards);
  expectHonest(solved, column === 'w' ? 'bending' : 'torsion', column, ({ x }) => truth(x));
  expect(solved.diagnostics).toEqual([]);
});

test('influence lines of two equal spans', async () => {
  const lines = 'INFLUENCE M B MOMENT; INFLUENCE R B REACTION; INFLUENCE W B BIMOMENT; INFLUENCE V D SHEAR';
  const spans = `${FORKS}; POINT C 2; POINT D .5; LINE 2 B C S; FIX C PINNED; SECTION S 3 0 0.01`;
  const { rows, diagnostics } = await run('GIRDER', `${spans}; ${lines}`);
  for (const { influence, x, side, value } of rows('influence')) {
    const s = Math.min(x, 2 - x);
    const M = (s ** 3 - s) / 4;
    const V = M + (x > 1 ? 0 : x < 0.5 || side === 'L' ? -x : 1 - x);
    expect(value).toBeCloseTo({ M, W: M, R: s - 2 * M, V }[influence], 12);
  }
  expect([rows('influence').length, diagnostics]).toEqual([4 * 21 + 1, []]);
});

test("the haunched bridge's pier moment, by virtual work", async () => {
  const depth = (x) => 1.2 + 0.08 * Math.max(0, x - 20);
  const loadMoment = (x) => 32.5 * x * x + 0.5 * Math.max(0, x - 20) ** 3;
  const xs = Array.from({ length: 30_000 }, (_, k) => (k + 0.5) / 1000);
  const work = (f) => xs.reduce((sum, x) => sum + (f(x) * x) / (4.25e6 * depth(x) ** 3) / 1000, 0);
  const reaction = (0.01 + work(loadMoment)) / work((x) => x);
  const { rows } = await runDeck(shippedDeck('girder/haunched-bridge'));
  expect(rowAt(rows('bending'), 30).moment).toBeCloseTo(30 * reaction - loadMoment(30), 3);
});

test('three hundred spans act as built in, far from the ends', async () => {
  const spans = Array.from({ length: 301 }, (_, k) => `POINT ${k} ${k}; FIX ${k} W`).join(';');
  const { rows } = await run('GIRDER', `${spans}; LINE 1 0 300 S; SECTION S 1; LOAD 0 300 12`);
  expect(rowAt(rows('bending'), 150).moment).toBeCloseTo(-1, 11);
});

test.each([
  `${SPAN}; FIX A W; SECTION S 1; LOAD A B 1`,
  `${FORKS}; POINT H .3; HINGE H; SECTION S 1+x; LOAD A B 1`,
  `${SPAN}; FIX B CLAMPED; POINT H .3; HINGE H; SECTION S 1; LOAD A B 1`,
  `${SPAN}; FIX A PINNED; SECTION,S,,0,1; TORQUE A B 1`,
])('a mechanism: %s', async (cards) => {
  expect((await run('GIRDER', cards)).diagnostics).toMatchObject([{ code: 'mechanism', severity: 'error' }]);
});

test.each([
  ['bad-material', 'SECTION S 1-2*x; LOAD A B 1'],
  ['bad-material', 'SECTION S 1; TORQUE A B 1'],
  ['bad-formula', 'SECTION S EI; LOAD A B 1'],
  ['bad-geometry', 'SECTION S 1; LOAD A B 1; POINT C 2'],
  ['bad-geometry', 'SECTION S 1; LOAD A B 1; LINE 2 A B S'],
  ['conflicting-cards', 'SECTION S 1; SETTLE A ROT 1'],
  ['unknown-id', 'SECTION S 1; LOAD A C 1'],
  ['missing-card', 'SECTION S 1'],
])('%s alone: %s', async (code, cards) => {
  expect(await faultsOf(deckOf('GIRDER', `${FORKS}; ${cards}`))).toMatchObject([{ code }]);
});
