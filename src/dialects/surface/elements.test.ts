// What every element must do, whatever its formulation.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, ELEMENTS, largest, runDeck, twistedBeam, variant, wall, watched } from './testing/decks.js';

// biome-ignore format: a list of places
const PLACES = [[0, 0], [10, 0], [10, 10], [0, 10], [2, 2], [8, 3], [8, 7], [4, 7]];
const PATCH = [
  ...wall(1e6, 0.25, 0.1),
  ...PLACES.map(([x, y], i) => `POINT ${i + 1} ${x} ${y}`),
  ...['S 1 1 2 6 5', 'E 1 2 3 7 6', 'N 1 3 4 8 7', 'W 1 4 1 5 8', 'M 1 5 6 7 8'].map((rest) => `PANEL ${rest}`),
  ...['DIVIDE,,1,1', 'STATIC'],
];

/** The invariants of a symmetric tensor, which do not depend on each panel's axes. */
const invariants = (ss, tt, st) => [ss + tt, Math.hypot(ss - tt, 2 * st)];

describe.each(ELEMENTS)('%s', (element) => {
  test('passes the patch test in its plane, under edge forces', async () => {
    const loads = ['S.T1 -3 -2', 'E.T1 5 3', 'N.T1 3 2', 'W.T1 -5 -3'].map((rest) => `EDGELOAD ${rest}`);
    const { rows } = await runDeck(deck(PATCH, loads, `ELEMENT ${element}`, 'FIX 1 PINNED', 'FIX 2 UY UZ', 'FIX 4 UZ'));
    for (const { x, y, ux, uy } of rows('displacements')) {
      expect(1e5 * ux).toBeCloseTo(4.5 * x + 7.5 * y, 7);
      expect(1e5 * uy).toBeCloseTo(0.75 * y, 7);
    }
    for (const { ns, nt, nst } of rows('resultants')) {
      expect(invariants(ns, nt, nst)).toEqual(invariants(5, 2, 3).map((value) => expect.closeTo(value, 8)));
    }
  });

  test('passes the patch test in bending and twist, under edge moments', async () => {
    // QCS1's sides bend as beams, so it takes an edge's twisting moment as the corner force of thin-plate theory.
    const twist = element === 'QCS1' ? 0 : 3;
    const loads = [`S.T1,,,,2,${-twist}`, `E.T1,,,,${-twist},5`, `N.T1,,,,-2,${twist}`, `W.T1,,,,${twist},-5`];
    const supports = ['FIX 1 PINNED', 'FIX 2 UY UZ', 'FIX 4 UZ', `POINTLOAD 3 0 0 ${2 * (twist - 3)}`];
    if (element === 'QCS1') supports.push('THEORY THIN');
    const { rows } = await runDeck(
      deck(
        PATCH,
        loads.map((rest) => `EDGELOAD,${rest}`),
        `ELEMENT ${element}`,
        supports,
      ),
    );
    for (const { x, y, uz } of rows('displacements')) {
      const exact = -(4.5 * x * (x - 10) + 0.75 * y * (y - 10) + 7.5 * x * y) / 2;
      expect((1e3 / 12) * uz).toBeCloseTo(exact, 5);
    }
    for (const { ms, mt, mst } of rows('resultants')) {
      expect(invariants(ms, mt, mst)).toEqual(invariants(5, 2, 3).map((value) => expect.closeTo(value, 6)));
    }
  });

  const corners = (list) => list.map((place, i) => `POINT ${i + 1} ${place}`);
  test.each([
    ['square', [...corners(['0 0', '2 0', '2 2', '0 2']), 'PANEL P 1 1 2 3 4']],
    ['square and thin', [...corners(['0 0', '2 0', '2 2', '0 2']), 'PANEL P 1 1 2 3 4', 'THEORY THIN']],
    ['distorted', [...corners(['0 0', '2 0.3', '1.7 1.5', '0.2 2']), 'PANEL P 1 1 2 3 4']],
    ['warped', [...corners(['0 0', '2 0.3', '1.7 1.5 0.3', '0.2 2']), 'HYPAR P 1 1 2 3 4']],
    ['spherical', ['SPHERE P 1 5 10 35 0 25']],
  ])('has exactly six free motions when %s', async (_, shape) => {
    const { rows } = await runDeck(deck(wall(1e8, 0.3, 0.02, 1), shape, 'DIVIDE P 1', `ELEMENT ${element}`, 'MODES 7'));
    const omegas = rows('modes').map(({ omega }) => omega);
    expect(omegas.slice(0, 6)).toEqual([0, 0, 0, 0, 0, 0]);
    // The first mode of the free square plate has 204.
    expect(omegas[6]).toBeGreaterThan(100);
  });

  const divisions = element === 'CUBIC' ? 5 : element === 'MITC9' ? 8 : 16;
  test('gives 0.3024 for the Scordelis-Lo roof, in balance', async () => {
    const { rows } = await runDeck(variant('scordelis-lo', `ELEMENT ${element}`, `DIVIDE ROOF ${divisions}`));
    expect(relativeError(rows('watched-displacements')[0].uz, -0.3024)).toBeLessThan(0.02);
    const [loads, gable, , , sum] = rows('balance');
    expect(relativeError(loads.fz, (-90 * 25 * 25 * (40 * Math.PI)) / 180)).toBeLessThan(1e-4);
    expect(relativeError(gable.fz, -loads.fz)).toBeLessThan(1e-8);
    for (const name of ['fx', 'fy', 'fz', 'mx', 'my', 'mz']) expect(Math.abs(sum[name])).toBeLessThan(0.01);
  });

  test('gives 0.094 for the pinched hemisphere', async () => {
    const { ux } = await watched(variant('hemisphere', `ELEMENT ${element}`, `DIVIDE DOME ${divisions}`));
    expect(relativeError(ux, 0.094)).toBeLessThan(0.02);
  });

  test('does not lock in a thin twisted beam', async () => {
    const { uz } = await watched(
      deck(twistedBeam(0.0032, 1), `ELEMENT ${element}`, `DIVIDE B ${element === 'CUBIC' ? 6 : 24} 2`),
    );
    expect(relativeError(uz, 5256)).toBeLessThan(0.02);
  });

  test("follows Timoshenko's beam when thick", async () => {
    const strip = [...corners(['0 0', '4 0', '4 1', '0 1']), 'PANEL P 1 1 2 3 4', `DIVIDE P ${2 * divisions} 1`];
    const { rows } = await runDeck(
      deck(wall(1200, 0, 1), strip, `ELEMENT ${element}`, 'FIX P.S1 CLAMPED', 'EDGELOAD P.S2 0 0 1', 'STATIC'),
    );
    expect(relativeError(largest(rows('displacements'), 'uz'), 64 / 300 + 4 / 500)).toBeLessThan(1e-3);
    for (const { qs } of rows('resultants').filter(({ x }) => x === 2)) expect(qs).toBeCloseTo(1, 2);
  });

  test('carries a moment round a right-angled fold', async () => {
    const frame = [
      ...corners(['0 0 0', '0 0 3', '0 1 3', '0 1 0', '2 0 3', '2 1 3']),
      'PANEL LEG 1 1 2 3 4',
      'PANEL ARM 1 2 5 6 3',
    ];
    const cards = [
      `ELEMENT ${element}`,
      `DIVIDE,,${divisions},2`,
      'FIX LEG.S1 CLAMPED',
      'EDGELOAD ARM.S2 0 0 -1',
      'STATIC',
      'WATCH 5',
    ];
    const { uz, ux } = await watched(deck(wall(1.2e7, 0, 0.01), frame, cards));
    expect(relativeError(uz, -(8 / 3 + 4 * 3))).toBeLessThan(1e-3);
    expect(relativeError(ux, 9)).toBeLessThan(1e-3);
  });

  test('gives the same displacements wherever the model is placed', async () => {
    const run = async (...place) => {
      const cards = ['TORUS T 1 3 1 -20 40', '+ 0 30', 'DIVIDE T 3', 'FIX T.S1 CLAMPED', 'PRESSURE T 1', 'STATIC'];
      return (await runDeck(deck(wall(1e4, 0.3, 0.05), cards, `ELEMENT ${element}`, place))).rows('displacements');
    };
    const [here, there] = [await run(), await run('PLACE T 100 -7 3 1 2 -2')];
    for (const [i, { un }] of here.entries())
      expect(there[i].un / largest(here, 'un')).toBeCloseTo(un / largest(here, 'un'), 8);
  });
});
