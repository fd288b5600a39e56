import { describe, expect, test } from 'vitest';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { cylinder, deckOf, dynasor, line, near, shipped, shore, steel } from './testing/shore.js';

const DRUM = `${cylinder(1, 1, 0.02)}; FIX A PINNED; FIX B UR UT; THEORY THIN`;
const WIND = 'FOURIER P 0 0.3; FOURIER P 1 0.4; FOURIER P 2 0.3';
const factorOf = (run) => run.lowest('factor').value;

describe('against CalculiX, by testing/uneven-buckling.py', () => {
  test('a tank in wind, from the linear state and from the deflected one', async () => {
    const linear = factorOf(await shipped('tank-in-wind'));
    near(linear, 3.041, 3e-3);
    const { rows } = await runDeck(shippedDeck('shore/tank-in-wind').replace('SHORE  ', 'DYNASOR'));
    expect(rows('buckling')).toMatchObject([{ kind: 'bifurcation', harmonic: 28 }]);
    near(rows('buckling')[0].factor / linear, 3073.1 / 3071.1, 2e-4);
  });

  test('a long cylinder in pure bending', async () => {
    const ends = 'FIX A UR UT; FIX B UR UT; RINGLOAD A _ 2e7 _ _ P; RINGLOAD B _ -2e7 _ _ P';
    const run = await shore(`${cylinder(1, 6, 0.01)}; ${ends}; FOURIER P 1 1; TOLERANCE 1e-2; BUCKLE`);
    near(2e3 * factorOf(run), 1218.4, 0.01);
  });
});

describe('loads that are all but even give the even factor', () => {
  const sandwich = 'MATERIAL F 2e11 0.3; MATERIAL C 2e7 0.3; LAYER W _ F 0.001; LAYER W _ C 0.04; LAYER W _ F 0.001';
  test.each([
    [
      'with an eccentric ring',
      `${cylinder(1, 1, 0.02)}; FIX A PINNED; RING B M 1e-3 1e-7 2e-7 1e-8 0.03; PRESSURE S -1e6 _ P`,
    ],
    ['in torsion', `${DRUM.replace('UR UT', 'UR')}; RINGLOAD B _ _ 1e6 _ P`],
    [
      'as a liquid sways a tower',
      `${steel(0.02)}; ${line(1, 0, 1, 40)}; FIX A CLAMPED; THEORY THIN; FLUID S 40 1e4; PRESSURE S 1 _ P`,
    ],
    [
      'where a sandwich crimps',
      `${sandwich}; ${line(1, 0, 1, 0.5)}; FIX A PINNED; FIX B UR UT; RINGLOAD B _ -1e5 _ _ P`,
    ],
  ])('%s', async (_, cards) => {
    const even = await shore(`${cards}; FOURIER P 0 1; BUCKLE`, null);
    const nearly = await shore(`${cards}; FOURIER P 0 1; FOURIER P 1 1e-6; BUCKLE`, null);
    near(factorOf(nearly), factorOf(even), 1e-3);
    expect(nearly.lowest('factor').at.split(',')[0]).toBe(even.lowest('factor').at.split(',')[0]);
  });
});

test('the classes of harmonics give the factor of all together, though it lies outside the loads’ own class', async () => {
  const cards = `${DRUM}; FOURIER P 0 0.9; FOURIER P 5 0.1; PRESSURE S -1e6 _ P; TOLERANCE 1e-5; BUCKLE`;
  const [apart, together] = [await shore(cards), await shore(`${cards}; FOURIER P 1 1e-5; FOURIER P 2 0 1e-5`)];
  near(factorOf(apart), factorOf(together), 3e-5);
  expect(apart.rows('buckling')[0].harmonic % 5).not.toBe(0);
});

test.each([
  ['settlement', 'FOURIER P 3 1; SETTLE A UZ 0.001 P'],
  ['a hot side', 'FIX B UZ; AROUND P 0 1; AROUND P 40 0; AROUND P 320 0; TEMP S 100 _ P'],
])('the estimate covers the error under %s', async (_, cards) => {
  const [usual, close] = [
    await shore(`${DRUM}; ${cards}; BUCKLE`, null),
    await shore(`${DRUM}; ${cards}; TOLERANCE 1e-5; BUCKLE`, null),
  ];
  near(factorOf(usual), factorOf(close), usual.estimate('buckling factors'));
});

describe.each([
  ['SHORE', shore],
  ['DYNASOR', dynasor],
])('%s with held loads', (dialect, solve) => {
  const staged = (held) =>
    `${DRUM}; ${WIND}; CASE H; PRESSURE S ${held} _ P; CASE R; RINGLOAD B _ -2e6; COMBINE C 1 H 1 R; HOLD H; HARMONICS 0 15; BUCKLE`;

  test('reaches the state at which all of them together have a factor of 1', async () => {
    const factor = factorOf(await solve(staged(-1e7), null));
    const together = await solve(
      `${DRUM}; ${WIND}; PRESSURE S -1e7 _ P; RINGLOAD B _ ${-2e6 * factor}; HARMONICS 0 15; BUCKLE`,
      null,
    );
    near(factorOf(together), 1, 1e-3);
  });

  test('fails if they buckle the shell alone', async () => {
    const { diagnostics } = await runDeck(deckOf(staged(-2e7)).replace('SHORE', dialect));
    expect(diagnostics.map(({ code }) => code)).toEqual(['already-buckled']);
  });
});

test('a lopsided cap snaps just above a load that STATIC finds stable', async () => {
  const cap = `${steel(0.01)}; POINT A 0 1; POINT B 0.3 0.9539392; ARC S A B W _ 0 0; FIX B CLAMPED; THEORY THIN`;
  const cards = `${cap}; FOURIER P 0 1; FOURIER P 1 0.3; ORDER 4; HARMONICS 0 4; TOLERANCE 1e-2`;
  const [{ kind, factor }] = (await dynasor(`${cards}; PRESSURE S 1e7 _ P; BUCKLE`, null)).rows('buckling');
  expect(kind).toBe('limit');
  const below = await dynasor(`${cards}; PRESSURE S ${0.99e7 * factor} _ P; STATIC 1`, null);
  expect(below.diagnostics.map(({ code }) => code)).not.toContain('limit-point');
});
