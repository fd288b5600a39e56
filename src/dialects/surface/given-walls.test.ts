// What a given mesh makes of a curved wall, and what the run says of it.
import { describe, expect, test } from 'vitest';
import { faultsOf } from '../../testing/run-deck.js';
import { deck, largest, rectangle, runDeck, wall } from './testing/decks.js';
import { flat, grid } from './testing/grids.js';

const ORTHO = ['ORTHO 1 2e5 2e4 0.25 8e3', 'SECTION 1 1 0.01'];
const PLANES = ['SYMMETRY X 0', 'SYMMETRY Y 0', 'SYMMETRY Z 0'];
const zone = (u, v) => [
  Math.cos(v) * Math.cos((u * Math.PI) / 2),
  Math.cos(v) * Math.sin((u * Math.PI) / 2),
  Math.sin(v),
];
const arc = (angle) => (u, v) => [Math.cos(angle * (u - 0.5)), Math.sin(angle * (u - 0.5)), v];
const pressed = (...cards) => deck(cards, 'MESH 1 m.msh', 'PRESSURE WALL 1', 'STATIC');
const saying = (words) => [{ severity: 'warning', message: expect.stringContaining(words) }];

describe('the axis s', () => {
  test('runs along the meridians of a dome, so that its plies have no shear', async () => {
    const { rows } = await runDeck(pressed(ORTHO, PLANES, 'PART WALL 1 0 0 1'), grid(zone, [4, 3], [9]));
    expect(largest(rows('stresses'), 'tau_st')).toBeLessThan(0.01 * largest(rows('stresses'), 'sigma_t'));
  });

  test('runs along them in the results of an isotropic wall too', async () => {
    const { rows } = await runDeck(pressed(wall(1, 0.3, 0.1), PLANES, 'PART WALL 1 0 0 1'), grid(zone, [4, 3], [9]));
    expect(largest(rows('resultants'), 'nst')).toBeLessThan(0.01);
  });

  test('is warned of where a stand-in turns the plies', async () => {
    const files = grid(arc(1), [5, 1], [4]);
    expect(await faultsOf(pressed(ORTHO, 'FIX V0 CLAMPED'), files)).toMatchObject(saying('the plies turn'));
    expect(await faultsOf(pressed(ORTHO, 'FIX V0 CLAMPED', 'PART WALL 1 0 0 1'), files)).toEqual([]);
    expect(await faultsOf(pressed(wall(1, 0.3, 0.01), 'FIX V0 CLAMPED'), files)).toEqual([]);
  });
});

test('a curve that is meshed as folds is warned of', async () => {
  const faults = (count, kinds, ...cards) =>
    faultsOf(pressed(wall(1, 0, 0.01), 'FIX V0 CLAMPED', cards), grid(arc(Math.PI), [count, 1], kinds));
  expect(await faults(4, [3])).toMatchObject(saying('meet at 45 degrees'));
  expect(await faults(4, [3], 'FOLD 20')).toEqual([]);
  expect(await faults(4, [6])).toEqual([]);
  expect(await faults(2, [3])).toEqual([]);
  expect(await faults(12, [3])).toEqual([]);
});

test('facets give a sphere its stress, and a warning where they spoil its displacements', async () => {
  const run = (kinds, jitter) =>
    runDeck(
      pressed(wall(100, 0.3, 0.01), PLANES, 'PART WALL 1 0 0 1', 'FIX V1 US'),
      grid(zone, [12, 8], kinds, jitter),
    );
  for (const kinds of [[3], [4]]) {
    const { rows, diagnostics } = await run(kinds, 0.25);
    expect(
      largest(
        rows('stresses').filter(({ z }) => z < 0.5),
        'von_mises',
      ) / 50,
    ).toBeCloseTo(1, 1);
    expect(largest(rows('displacements'), 'un') / 0.35).toBeGreaterThan(1.1);
    expect(diagnostics).toMatchObject(saying('displacements off'));
  }
  expect((await run([4], 0)).diagnostics).toEqual([]);
});

test("the stress at a thick ring's bore is Lamé's, to the ends of its edge", async () => {
  const cards = ['CONE,P,1,1,0,2,0', '+,0,90', 'DIVIDE P 4 8', 'FIX ALL UZ', 'EDGELOAD P.S1', '+ 1', 'STATIC'];
  const { rows } = await runDeck(deck(wall(1, 0.3, 1), PLANES.slice(0, 2), cards));
  const bore = rows('resultants').filter(({ x, y }) => Math.hypot(x, y) < 1.01);
  expect(bore.map(({ nt }) => Math.abs(nt / (5 / 3) - 1) < 0.015)).toEqual(Array(9).fill(true));
});

test('corners that are held without the nodes between them are warned of', async () => {
  const text = pressed(wall(1, 0, 0.1), 'POINT A 0 0', 'POINT D 0 1', 'GROUP ROOT A D', 'FIX ROOT CLAMPED');
  expect(await faultsOf(text, grid(flat(1, 1), [1, 1], [6]))).toMatchObject(saying('held at points'));
  expect(await faultsOf(text, grid(flat(1, 1), [1, 1], [3]))).toEqual([]);
});

describe('--converge', () => {
  const run = (...cards) =>
    runDeck(
      deck(
        wall(1e6, 0.3, 0.01),
        rectangle(1, 1),
        'DIVIDE P 8 8',
        'POINT M 0.5 0.5',
        ['FIX P.EDGES PINNED', 'FIX P.S1 RX', 'FIX P.S2 RX', 'FIX P.T1 RY', 'FIX P.T2 RY'],
        'STATIC',
        cards,
      ),
      {
        converge: true,
      },
    );

  test.each([[['POINTLOAD M 0 0 1']], [['FIX M UZ', 'PRESSURE P 1']]])('names the point of %j', async (cards) => {
    expect((await run(cards)).diagnostics).toMatchObject(saying('support on node 41;'));
  });

  test('leaves out the moments under a point load', async () => {
    const { rows } = await run('POINTLOAD M 0 0 1');
    expect(rows('accuracy').find(({ quantity }) => quantity === 'moments').estimated_error).toBeLessThan(0.15);
  });

  test('passes over an idle support, and a load along a line', async () => {
    const { diagnostics } = await run('FIX M UX', 'POINT L 0 0.5', 'POINT R 1 0.5', 'LINE K L R', 'EDGELOAD K 0 0 1');
    expect(diagnostics).toEqual([]);
  });
});

describe('exact answers', () => {
  test("facets leave a tube's stress the same in skew axes", async () => {
    const stresses = async (direction) => {
      const text = pressed(wall(1, 0.3, 0.01), `PART WALL 1 ${direction}`, 'FIX V0 CLAMPED');
      return (await runDeck(text, grid(arc(1), [5, 4], [3], 0.25))).rows('stresses').map(({ von_mises }) => von_mises);
    };
    const [axial, skew] = [await stresses('0 0 1'), await stresses('0 1 1')];
    expect(Math.max(...skew.map((value, k) => Math.abs(value - axial[k]))) / Math.max(...axial)).toBeLessThan(0.002);
  });

  test("six-node triangles give a cantilever's cubic", async () => {
    const text = deck(wall(1200, 0, 0.1), 'MESH 1 m.msh', 'FIX U0 CLAMPED', 'EDGELOAD U1 0 0 1', 'STATIC');
    const { rows } = await runDeck(text, grid(flat(1, 1), [2, 1], [6]));
    expect(largest(rows('displacements'), 'uz')).toBeCloseTo(10 / 3 + 1 / 50, 7);
  });

  test('a triangle bends alike from whichever corner it is listed', async () => {
    const sag = async (corners) => {
      const cards = [
        'NODE 1 0 0',
        'NODE 2 1 0',
        'NODE 3 0.3 1',
        `TRIA 1 1 ${corners}`,
        'FIX 1 CLAMPED',
        'FIX 2 PINNED',
      ];
      const { rows } = await runDeck(deck(wall(1200, 0.3, 0.1), cards, 'POINTLOAD 3 0 0 1', 'STATIC'));
      return largest(rows('displacements'), 'uz');
    };
    expect((await sag('2 3 1')) / (await sag('1 2 3'))).toBeCloseTo(1, 7);
  });
});
