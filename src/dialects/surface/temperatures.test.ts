// TEMP, and loads that are formulas.
import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../testing/run-deck.js';
import { deck, largest, rectangle, runDeck } from './testing/decks.js';
import { flat, grid } from './testing/grids.js';

const WALL = ['MATERIAL 1 2e5 0.25 0 1e-5', 'SECTION 1 1 0.1'];
const PANEL = [...WALL, ...rectangle(2, 1), 'DIVIDE P 4 2', 'STATIC'];

describe.each([[[3, 4]], [[6, 9]]])('a heated plate of %j nodes', (kinds) => {
  const run = (...cards) =>
    runDeck(deck(WALL, 'MESH 1 m.msh', 'TEMP WALL 30 20', 'STATIC', cards), grid(flat(2, 1), [3, 2], kinds, 0.2));

  test('grows and curls without stress when free', async () => {
    const { rows } = await run('POINT A 0 0', 'POINT B 2 0', 'POINT D 0 1', 'FIX A PINNED', 'FIX B UY UZ', 'FIX D UZ');
    for (const { x, y, ux, uz } of rows('displacements')) {
      expect(ux).toBeCloseTo(3e-4 * x, 11);
      expect(uz).toBeCloseTo(1e-3 * (x * (2 - x) + y * (1 - y)), 10);
    }
    expect(largest(rows('stresses'), 'von_mises')).toBeLessThan(1e-6);
  });

  test('has -E α T / (1 - ν) on each face when clamped', async () => {
    const { rows } = await run(['U0', 'U1', 'V0', 'V1'].map((edge) => `FIX ${edge} CLAMPED`));
    for (const { face, sigma_s } of rows('stresses'))
      expect(sigma_s).toBeCloseTo((-2 * (face === 'plus' ? 40 : 20)) / 0.75, 7);
    expect(rows('equivalent-stresses').map(({ value }) => value)).toEqual(
      [80, 80, 320 / 3, 320 / 3].map((value) => expect.closeTo(value, 7)),
    );
    expect(rows('balance').at(-1).fx).toBeCloseTo(0, 8);
  });
});

test('formulas give the totals of their integrals, with the factors of their cases', async () => {
  const cases = ['LAW,RAMP,3*x*y', 'CASE W', 'PRESSURE,P,RAMP', 'CASE T', 'TEMP,P,10*x', 'COMBINE BOTH 2 W -3 T'];
  const { rows } = await runDeck(deck(PANEL, 'FIX P.S1 UX UZ RY', 'FIX A UY', cases));
  const ofBoth = (table) => rows(table).filter((row) => row.case === 'BOTH');
  expect(ofBoth('balance')[0]).toMatchObject({
    fz: expect.closeTo(6, 9),
    mx: expect.closeTo(4, 9),
    my: expect.closeTo(-8, 9),
  });
  // The mean stretch is that of the mean temperature, whatever the stresses.
  const tip = ofBoth('displacements').filter(({ x }) => x === 2);
  expect((tip[0].ux + 2 * tip[1].ux + tip[2].ux) / 4).toBeCloseTo(-3 * 2e-4, 9);
});

test.each([
  ['error', 'no finite value at (0, 0, 0)', ['PRESSURE,P,1/x']],
  ['error', '"s" is not known here', ['TEMP,P,s']],
  ['error', 'takes no second value', ['PRESSURE,P,x,2']],
  ['error', '"x" is not known here', ['SHAPE Q 1 5 6 0 1', 'FORMULA,Q,Z,x', 'PRESSURE P 1']],
  ['warning', 'too far apart', ['PRESSURE,P,exp(-50*(x-0.75)^2)']],
])('a formula gives the %s: %s', async (severity, words, cards) => {
  expect(await faultsOf(deck(PANEL, 'FIX P.S1 CLAMPED', cards))).toMatchObject([
    { severity, message: expect.stringContaining(words) },
  ]);
});

test('a law may be named z, and TEMP without expansion is warned of', async () => {
  const shape = [
    'SHAPE P 1 0 1 0 1',
    'LAW,Z,s*t/9',
    'FORMULA,P,Z,Z',
    'DIVIDE P 2',
    'FIX P.S1 CLAMPED',
    'TEMP P 1',
    'STATIC',
  ];
  expect(await faultsOf(deck('MATERIAL 1 1 0', 'SECTION 1 1 1', shape))).toMatchObject([
    { message: expect.stringContaining('expansion is 0') },
  ]);
});
