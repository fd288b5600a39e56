// The wall's axes s, t, n at folds, where each wall has its own.
import { describe, expect, test } from 'vitest';
import { faultsOf, relativeError } from '../../testing/run-deck.js';
import { deck, runDeck, wall, watched } from './testing/decks.js';

/** A tube along x, 2 long and held at x = 0, whose walls P0, P1 and so on join these corners. */
function tube(corners, ...cards) {
  const walls = corners.flatMap(([y, z], k) => {
    const next = (k + 1) % corners.length;
    return [
      `POINT A${k} 0 ${y} ${z}`,
      `POINT B${k} 2 ${y} ${z}`,
      `PANEL P${k} 1 A${k} B${k} B${next} A${next}`,
      `FIX P${k}.S1 PINNED`,
    ];
  });
  const end = `GROUP END ${corners.map((_, k) => `P${k}.S2`).join(' ')}`;
  return deck(wall(2e11, 0.3, 0.002), walls, end, 'DIVIDE,,9,3', 'STATIC', cards);
}
const SQUARE = [
  [0, 0],
  [0.2, 0],
  [0.2, 0.2],
  [0, 0.2],
];
const TRIANGLE = [
  [0, 0],
  [0.2, 0],
  [0.1, 0.2],
];
const totalOf = (rows, name) => rows('balance').find(({ source }) => source === name);
const sides = (stem) => [0, 1, 2, 3].map((k) => `LINE L${k} ${stem}${k} ${stem}${(k + 1) % 4}`);

describe('round the end of a box', () => {
  const places = [
    ['edges', 'END', []],
    ['lines', 'RIM', [sides('B'), 'GROUP RIM L0 L1 L2 L3']],
  ];

  test.each(places)('a shear flow on a GROUP of %s twists it as Bredt says', async (_, place, cards) => {
    const { rows, diagnostics } = await runDeck(tube(SQUARE, cards, `EDGELOAD ${place}`, '+,,1000', 'WATCH B0'));
    expect(relativeError(rows('watched-displacements')[0].uy, 1.3e-5)).toBeLessThan(1e-3);
    expect(totalOf(rows, 'loads')).toMatchObject({
      fy: expect.closeTo(0, 9),
      fz: expect.closeTo(0, 9),
      mx: expect.closeTo(80, 9),
    });
    expect(diagnostics).toEqual([]);
  });

  test.each([...places, ['areas', 'ALL', []]])('UN on %s holds a corner both ways', async (_, place, cards) => {
    const { rows, diagnostics } = await runDeck(
      tube(SQUARE, cards, `FIX ${place} UN`, 'POINTLOAD B0 1000 1000 1000', 'WATCH B0'),
    );
    const [{ ux, uy, uz }] = rows('watched-displacements');
    expect([uy, uz]).toEqual([expect.closeTo(0, 18), expect.closeTo(0, 18)]);
    expect(ux).toBeGreaterThan(0);
    expect(diagnostics).toEqual([]);
  });

  test('each wall settles along its own normal, and is watched along it', async () => {
    const { rows } = await runDeck(
      tube(SQUARE, 'SETTLE P0.S2 UN 0.001', 'SETTLE P1.S2 UN 0.002', 'WATCH P0.S2T2', 'WATCH P1.S2T1'),
    );
    expect(rows('watched-displacements')).toMatchObject(
      [0.001, 0.002].map((un) => ({
        uy: expect.closeTo(-0.002, 12),
        uz: expect.closeTo(0.001, 12),
        un: expect.closeTo(un, 12),
      })),
    );
    expect(await watched(tube(SQUARE, 'SETTLE END UN 0.001', 'WATCH B0'))).toMatchObject({
      uy: expect.closeTo(0.001, 12),
      uz: expect.closeTo(0.001, 12),
    });
  });
});

test('two supports at an oblique fold each react along their own direction', async () => {
  const { rows } = await runDeck(tube(TRIANGLE, 'FIX P0.S2T2 UN', 'FIX P1.S2T1 UN', 'POINTLOAD B1 0 100'));
  expect(totalOf(rows, 'P0.S2T2')).toMatchObject({ fy: expect.closeTo(0, 6), fz: expect.closeTo(50, 6) });
  expect(totalOf(rows, 'P1.S2T1')).toMatchObject({ fy: expect.closeTo(-100, 6), fz: expect.closeTo(-50, 6) });
});

test.each([
  [1, ['FIX B1 UN']],
  [1, ['SETTLE B1 UT 0.001']],
  [1, ['LINE L A1 B1', 'EDGELOAD L', '+,,,1']],
  [1, ['GROUP G P0.T2 P1.T1', 'EDGELOAD G', '+,,,1']],
  [0, ['FIX B1 US']],
  [0, ['FIX B1 UT UN']],
  [0, ['LINE L A1 B1', 'EDGELOAD L', '+,1']],
  [0, ['EDGELOAD P1.T1', '+,,,1']],
])('%i warning that the wall is in doubt: %s', async (count, cards) => {
  const faults = await faultsOf(tube(SQUARE, 'PRESSURE ALL 1', cards));
  expect(faults).toMatchObject(
    Array(count).fill({ severity: 'warning', message: expect.stringContaining('different axes') }),
  );
});

describe('the rotation about the normal', () => {
  const valuesOf = async (text, table, name) => (await runDeck(text)).rows(table).map((row) => row[name]);
  const plate = ['POINT A 0 0', 'POINT B 1 0', 'POINT C 1 0.7', 'POINT D 0 0.7', 'PANEL P 1 A B C D'];
  const folded = (y, z) => [
    plate,
    `POINT E 1 ${y} ${z}`,
    `POINT F 0 ${y} ${z}`,
    'PANEL Q 1 D C E F',
    'FIX Q.S1 PINNED',
    'FIX Q.S2 UY UZ',
    'FIX P.S1 PINNED',
    'FIX P.S2 UY UZ',
  ];
  const thick = wall(2e11, 0.3, 0.08, 7800);

  test("adds no mode of QCS1 to Navier's, with shear and rotary inertia", async () => {
    const held = ['FIX P.S1 UY UZ RX', 'FIX P.S2 UY UZ RX', 'FIX P.T1 UX UZ RY', 'FIX P.T2 UX UZ RY'];
    const found = await valuesOf(
      deck(thick, plate, held, 'DIVIDE P 24 20', 'ELEMENT QCS1', 'MODES 3'),
      'modes',
      'frequency',
    );
    for (const [i, exact] of [566.05, 1090.52, 1570.19].entries())
      expect(relativeError(found[i], exact)).toBeLessThan(0.012);
  });

  test.each([
    ['curved', ['CYLINDER P 1 0.6 0 1 10 100', 'FIX P.S1 PINNED', 'FIX P.S2 UX UY']],
    ['free', ['SPHERE P 1 0.6 -30 40 10 100']],
    ['folded', folded(0.7, 0.7)],
  ])('adds none to a %s wall', async (_, cards) => {
    const frequencies = (element) =>
      valuesOf(deck(thick, cards, 'DIVIDE,,10', `ELEMENT ${element}`, 'MODES 12'), 'modes', 'frequency');
    const [drilling, plain] = [await frequencies('QCS1'), await frequencies('HW+')];
    for (const [i, value] of plain.entries()) expect(Math.abs(drilling[i] - value)).toBeLessThanOrEqual(0.05 * value);
  });

  test('adds none when more modes are asked for than there are', async () => {
    const text = (element) =>
      deck(thick, 'CYLINDER P 1 0.6 0 1 10 50', 'FIX P.S1 CLAMPED', 'DIVIDE P 2', `ELEMENT ${element}`, 'MODES 40');
    expect(await valuesOf(text('QCS1'), 'modes', 'omega')).toHaveLength(6 * 5);
  });

  test('does not let a moment on a shallow fold buckle it sooner than the flat plate', async () => {
    const factor = async (z) =>
      (
        await valuesOf(
          deck(thick, folded(1.4, z), 'DIVIDE,,6', 'EDGELOAD P.T2 0 0 0 1E6', 'BUCKLE'),
          'buckling',
          'factor',
        )
      )[0];
    expect(relativeError(await factor(0.04), await factor(0))).toBeLessThan(0.2);
  });
});
