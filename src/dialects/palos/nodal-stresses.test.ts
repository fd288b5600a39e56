import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';
import { order } from '../shared/solid/testing/closed-forms.js';
import { grid, isotropic, palosDeck, SOLID, STEEL, worstError } from '../shared/solid/testing/decks.js';
import { bentDisc, cylinder, sphere } from '../shared/solid/testing/known-bodies.js';
import { shipped, solve, summaryOf } from './testing/run.js';

const COMPONENTS = ['sigma_r', 'sigma_z', 'sigma_t', 'tau_rz'];

async function surfaceError({ deck, truth }, isOnSurface, peak) {
  const rows = (await runDeck(deck)).rows('nodal-stresses').filter(isOnSurface);
  return Math.max(...COMPONENTS.map((name) => worstError(rows, name, truth[name], peak)));
}

test("at the bore of Lamé's cylinder the stresses are good, where the nearest centre's are not", async () => {
  const body = cylinder('quadrilaterals', 10);
  expect(await surfaceError(body, ({ r }) => r === 100, 500 / 3)).toBeLessThan(0.0011);
  const { rows } = await runDeck(body.deck);
  const mises = Math.sqrt(((800 / 3) ** 2 + 120 ** 2 + (500 / 3 - 20) ** 2) / 2);
  expect(rows('nodal-stresses')[0].von_mises / mises).toBeCloseTo(1, 2);
  expect(summaryOf(rows)['peak von_mises'] / mises).toBeCloseTo((100 / 105) ** 2, 2);
});

test('on the curved bore of a sphere they converge at second order', async () => {
  const isOnBore = ({ r, z }) => Math.hypot(r, z) < 100.001 && r > 30;
  const [coarse, fine] = await Promise.all(
    [1, 2].map((k) => surfaceError(sphere('quadrilaterals', 4 * k, 6 * k), isOnBore, 100)),
  );
  expect(fine).toBeLessThan(0.01);
  expect(order(coarse, fine)).toBeGreaterThan(1.9);
});

test('the faces of a bent disc of four layers show the quarter of the stress that its centres miss', async () => {
  expect(await surfaceError(bentDisc('quadrilaterals', 40, 4), ({ z }) => Math.abs(z) === 5, 100)).toBeLessThan(0.06);
});

test('a uniform stress is recovered exactly, with turned orthotropic axes, shear cards and a slanting face', async () => {
  const mesh = grid(3, 2, (s, t) => ({
    x: 3 * s + 0.4 * t * s,
    y: 2 * t,
    code: s + t === 0 ? 11 : s === 1 && t === 0 ? 10 : 0,
  }));
  const pressures = Object.values(mesh.sides)
    .flat()
    .map(([from, to]) => {
      const [dx, dy] = ['x', 'y'].map((axis) => mesh.nodes[to - 1][axis] - mesh.nodes[from - 1][axis]);
      const square = dx * dx + dy * dy;
      return [
        from,
        to,
        -(3 * dy * dy + dx * dx - 4 * dx * dy) / square,
        (2 * dx * dy + 2 * (dy * dy - dx * dx)) / square,
      ];
    });
  const materials = [{ moduli: [[0, 200, 40, 30, 100, 20, 50, 25, 0, 0, 0]] }];
  const rows = await solve({
    ...mesh,
    elements: mesh.elements.map((corners) => [...corners, 1, 25]),
    materials,
    pressures,
    analysis: 1,
  });
  const truth = { sigma_x: 3, sigma_y: 1, tau_xy: 2, sigma_z: rows('stresses')[0].sigma_z };
  for (const [name, value] of Object.entries(truth))
    expect(worstError(rows('nodal-stresses'), name, () => value)).toBeLessThan(1e-9);
});

test('a node between two materials has a row for each', async () => {
  const mesh = grid(2, 2, (s, t) => ({
    x: s,
    y: t,
    code: (t === 0 ? 10 : 0) + (s % 1 === 0 ? 1 : 0),
    v1: s === 1 ? 1e-3 : 0,
  }));
  const materials = [SOLID, { moduli: [isotropic({ E: 1000, nu: 0.2 })] }];
  const elements = mesh.elements.map((corners, e) => [...corners, e < 2 ? 1 : 2]);
  const { rows } = await runDeck(palosDeck({ ...mesh, elements, materials, analysis: 2 }));
  const middle = rows('nodal-stresses').filter(({ node }) => node === 5);
  expect(middle).toMatchObject([
    { material: 1, sigma_x: expect.closeTo(STEEL.E / 1000, 8) },
    { material: 2, sigma_x: expect.closeTo(1, 8) },
  ]);
});

test("the rim of a heated disc takes the node's temperature, not its element's", async () => {
  const rim = (await shipped('heated-disc'))('nodal-stresses').reduce((far, row) => (row.x > far.x ? row : far));
  const centres = (await shipped('heated-disc'))('stresses');
  const [inner, outer] = centres.slice(-2).map(({ sigma_min }) => sigma_min);
  // The hoop stress is linear in r.
  expect(rim.sigma_min / (1.5 * outer - 0.5 * inner)).toBeCloseTo(1, 2);
});
