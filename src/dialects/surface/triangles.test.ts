// Triangles and second order, alone and mixed. Their convergence is in cells.slow.test.ts.
import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../testing/run-deck.js';
import { deck, runDeck, wall } from './testing/decks.js';
import { flat, grid } from './testing/grids.js';

const PLATE = [...wall(1e6, 0.25, 0.1, 1), 'MESH 1 m.msh', 'POINT A 0 0', 'POINT B 10 0', 'POINT D 0 10'];
const HELD = ['FIX A PINNED', 'FIX B UY UZ', 'FIX D UZ', 'STATIC'];
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe.each([[[3]], [[3, 4]], [[6]], [[8, 6, 9]]])('distorted cells of %j nodes', (kinds) => {
  const files = grid(flat(10, 10), [3, 3], kinds, 0.3);

  test('pass the patch tests of stretching, bending and twist', async () => {
    const loads = ['V0,-3,-2,,2,-3', 'U1,5,3,,-3,5', 'V1,3,2,,-2,3', 'U0,-5,-3,,3,-5'].map(
      (rest) => `EDGELOAD,${rest}`,
    );
    const { rows, diagnostics } = await runDeck(deck(PLATE, HELD, loads), files);
    expect(diagnostics).toEqual([]);
    for (const { x, y, ux, uy, uz } of rows('displacements')) {
      const sag = -(4.5 * x * (x - 10) + 0.75 * y * (y - 10) + 7.5 * x * y) / 2;
      expect([1e5 * ux, 1e5 * uy, (1e3 / 12) * uz]).toEqual(near([4.5 * x + 7.5 * y, 0.75 * y, sag], 5));
    }
    for (const { ns, nt, nst, ms, mt, mst, qs, qt } of rows('resultants'))
      expect([ns, nt, nst, ms, mt, mst, qs, qt]).toEqual(near([5, 2, 3, 5, 2, 3, 0, 0], 6));
  });

  test('have six free motions, and no more', async () => {
    const dome = grid((u, v) => [u, v, 0.1 * u * v - 0.1 * u * u], [kinds.length, 1], kinds);
    const { rows } = await runDeck(deck(wall(1e8, 0.3, 0.02, 1), 'MESH 1 m.msh', 'MODES 7'), dome);
    expect(rows('modes').map(({ omega }) => omega > 1)).toEqual([...Array(6).fill(false), true]);
  });
});

describe('TRIA', () => {
  const nodes = ['1 0 0', '2 1 0', '3 2 0', '4 0 1', '5 1 1', '6 2 1'].map((rest) => `NODE ${rest}`);
  const strip = (...cards) =>
    deck(
      wall(1200, 0, 0.1),
      nodes,
      'QUAD 1 1 1 2 5 4',
      'TRIA 2 1 2 3 6',
      'GROUP ROOT 1 4',
      'FIX ROOT CLAMPED',
      'GROUP TIP 3 6',
      'EDGELOAD TIP 6 0 0 0 1',
      'STATIC',
      cards,
    );

  test('stands beside QUAD, in the results and the pictures', async () => {
    const { rows, solution } = await runDeck(strip('TRIA 3 1 2 6 5'));
    expect(rows('displacements').at(-1)).toMatchObject({ ux: expect.closeTo(0.1, 9), uz: expect.closeTo(-20, 7) });
    expect(rows('mesh')).toMatchObject([{ element: 'HW+ and MITC3+', elements: 3 }]);
    const [{ mesh }] = await solution.figures();
    expect([...mesh.cells]).toEqual([0, 1, 4, 3, 1, 2, 5, -1, 1, 5, 4, -1]);
  });

  test.each([
    ['has no area', ['TRIA 3 1 1 2 3']],
    ['two corners in one place', ['TRIA 3 1 2 6 6']],
    ['repeats element 2', ['TRIA 3 1 3 6 2']],
    ['not joined', ['NODE 7 1.5 0.5', 'TRIA 3 1 2 7 5', 'TRIA 4 1 7 6 5']],
    ['QCS1 takes none', ['TRIA 3 1 2 6 5', 'ELEMENT QCS1']],
    ['the ELEMENT is of order 2', ['TRIA 3 1 2 6 5', 'ELEMENT MITC9']],
  ])('is refused: %s', async (words, cards) => {
    expect(await faultsOf(strip(...cards))).toMatchObject([
      { severity: 'error', message: expect.stringContaining(words) },
    ]);
  });
});

describe('opposed normals', () => {
  const pressed = deck(PLATE, 'FIX U0 CLAMPED', 'PRESSURE WALL 1', 'STATIC');

  test.each([[[3, 4]], [[6, 8, 9]]])('follow the greater area, and the run says so: %j', async (kinds) => {
    for (const sense of [1, -1]) {
      const files = grid(flat(10, 10), [3, 2], kinds, 0, (i) => (i === 1) === sense > 0);
      const { rows, diagnostics } = await runDeck(pressed, files);
      expect(rows('balance')[0].fz).toBeCloseTo(100 * sense, 9);
      expect(diagnostics).toMatchObject([
        { severity: 'warning', message: expect.stringContaining(`along (0, 0, ${sense})`) },
      ]);
    }
  });

  test('point out of a closed wall, though most pointed in', async () => {
    const nodes = ['1 0 0 0', '2 1 0 0', '3 0 1 0', '4 0 0 1'].map((rest) => `NODE ${rest}`);
    const faces = ['1 1 1 2 3', '2 1 1 4 2', '3 1 2 4 3', '4 1 1 4 3'].map((rest) => `TRIA ${rest}`);
    const { model, diagnostics } = await runDeck(
      deck(wall(1e6, 0, 0.01), nodes, faces, 'FIX 1 CLAMPED', 'PRESSURE ALL 1', 'STATIC'),
    );
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('3 of its 4 elements are reversed') }]);
    for (const { at, vector } of (await model.sketch()).normals)
      expect(vector.reduce((sum, part, k) => sum + part * (at[k] - 0.25), 0)).toBeGreaterThan(0);
  });

  test('cannot be mended on a Möbius strip', async () => {
    const band = (u, v) => {
      const [turn, across] = [2 * Math.PI * u, v - 0.5];
      const radius = 5 + across * Math.cos(turn / 2);
      return [radius * Math.cos(turn), radius * Math.sin(turn), across * Math.sin(turn / 2)];
    };
    const faults = await faultsOf(deck(wall(1, 0, 0.1, 1), 'MESH 1 m.msh', 'MODES 7'), grid(band, [30, 1], [4]));
    expect(faults.at(-1)).toMatchObject({ code: 'bad-element', hint: expect.stringContaining('single face') });
  });
});
