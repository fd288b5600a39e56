import { describe, expect, test } from 'vitest';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { grid, loaded, palosDeck, SOLID, STEEL, shellLine, worstError } from './testing/decks.js';
import { bentDisc, cylinder, estimatesOf, honestyOf, lump, sphere } from './testing/known-bodies.js';

const converged = (deck) => runDeck(typeof deck === 'string' ? deck : palosDeck(deck), { converge: true });
const subjects = ({ rows }) => rows('assumptions').map(({ subject }) => subject);
const singular = ({ diagnostics }) =>
  diagnostics.map(({ message }) => message).filter((text) => text.includes('no limit'));
const block = (n, more) => grid(n, n, (s, t) => ({ x: 60 * s, y: 60 * t, code: t === 0 ? 10 : 0, ...more?.(s, t) }));

describe('the estimate is within a tenth of the true error', () => {
  test.each([
    ["Lamé's cylinder", cylinder('quadrilaterals', 5)],
    ['the same under nodal forces', cylinder('AXCST', 5)],
    ['the same, locked at nu = 0.4999', cylinder('quadrilaterals', 10, 0.4999)],
    ["Lamé's sphere", sphere('quadrilaterals', 4, 6)],
    ['the same under nodal forces', sphere('AXCST', 4, 6)],
    ['a disc in bending, with no force on its middle plane', bentDisc('quadrilaterals', 10, 2)],
  ])('%s', async (_, { deck, truth }) => {
    const { rows, diagnostics } = await converged(deck);
    for (const ratio of honestyOf(rows, truth)) expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
    expect(diagnostics.filter(({ code }) => code === 'not-converged')).toEqual([]);
    expect(singular({ diagnostics })).toEqual([]);
  });

  test('a wedge between sloping rollers', async () => {
    const { rows } = await converged(shippedDeck('axcst/thick-sphere'));
    const { ur, uz } = sphere('AXCST', 1, 1).truth;
    const error = Math.max(worstError(rows('displacements'), 'ur', ur), worstError(rows('displacements'), 'uz', uz));
    expect(estimatesOf(rows).displacements / error).toBeCloseTo(1, 1);
  });

  test('a clamped plate of shell elements, under its weight', async () => {
    const mesh = shellLine(5, 1, (s) => ({ x: 100 * s, y: 0, code: s === 1 ? 11 : 0 }));
    const { rows } = await converged({
      ...mesh,
      materials: [{ ...mesh.materials[0], density: 1 }],
      acceleration: [0, 1e-3],
    });
    const uz = ({ r }) => (1e-3 * (1e4 - r * r) ** 2 * 12 * 0.91) / (64 * STEEL.E);
    expect(estimatesOf(rows).displacements / worstError(rows('displacements'), 'uz', uz)).toBeCloseTo(1, 1);
  });

  test('a disc whose temperature rises to its rim', async () => {
    const mesh = grid(4, 1, (s, t) => ({ x: 100 * s, y: t, code: t === 0 ? 10 : 0, T: 150 * s }));
    const { rows } = await converged(mesh);
    const ur = ({ r }) => (STEEL.alpha * 150 * r * (0.7 + (1.3 * r) / 100)) / 3;
    expect(estimatesOf(rows).displacements / worstError(rows('displacements'), 'ur', ur)).toBeCloseTo(1, 1);
  });
});

describe('what the elements hold exactly has no error', () => {
  const sheared = block(3, (s, t) => ({ code: s + t === 0 ? 11 : s === 1 && t === 0 ? 10 : 0 }));
  lump(
    sheared.nodes,
    Object.values(sheared.sides).flat(),
    (_, [a, b]) => [-3 * a - 2 * b, -2 * a - b],
    () => 1,
  );
  const dart = block(1, (s, t) => ({
    code: (t === 0 ? 10 : 0) + (s === 0 ? 1 : 0),
    ...(s + t === 2 && { x: 25, y: 25 }),
  }));
  const slid = grid(4, 4, (s, t) => ({
    x: s,
    y: t,
    ...(s * t * (1 - s) * (1 - t) === 0 && { code: 11, v1: s + 2 * t, v3: s }),
  }));

  test.each([
    ['uniform stress with shear, from nodal forces', { ...sheared, analysis: 2 }],
    [
      'a quadrilateral that is not convex',
      { ...dart, analysis: 2, pressures: loaded([...dart.sides.top, ...dart.sides.right], 1) },
    ],
    ['displacements that vary along a held side', { ...slid, elements: slid.triangles, analysis: 1 }],
    ['a prescribed stretch', shippedDeck('axcst/stretched-rod')],
    ['turned axes under heat', shippedDeck('palos/turned-growth')],
    ['a strip of shell', shippedDeck('palos/cantilever-strip')],
  ])('%s', async (_, deck) => {
    const { rows, diagnostics } = await converged(deck);
    expect(Math.max(...Object.values(estimatesOf(rows)))).toBeLessThan(1e-7);
    expect(diagnostics).toEqual([]);
  });
});

describe('where the stress has no limit, the run says so', () => {
  test('a point load, even on top of a pressure', async () => {
    const mesh = block(4);
    lump(mesh.nodes, mesh.sides.top, () => [0, -1]);
    expect(singular(await converged(mesh))).toEqual([]);
    mesh.nodes[22].v3 -= 5000;
    const run = await converged(mesh);
    expect(singular(run)).toEqual([expect.stringMatching(/point load, at node 23:/)]);
    expect(subjects(run)).toEqual(['tractions', 'singular']);
    // Its own elements' stresses double with each halving.
    expect(estimatesOf(run.rows)['nodal stresses']).toBeLessThan(0.3);
    expect(run.diagnostics.map(({ code }) => code)).not.toContain('not-converged');
  });

  test('a knife edge', async () => {
    const mesh = grid(10, 2, (s, t) => ({ x: 100 * s, y: 10 * t, code: s === 1 && t === 0 ? 10 : 0 }));
    const run = await converged({ ...mesh, pressures: loaded(mesh.sides.top, 1) });
    expect(singular(run)).toEqual([expect.stringMatching(/point support, at node 11:/)]);
  });

  test('a force at the pole of a shell, but not one on a ring', async () => {
    const plate = (at) =>
      shellLine(10, 1, (s) => ({ x: 100 * s, y: 0, code: s === 1 ? 11 : 0, v3: s === at ? -1 : 0 }));
    expect(singular(await converged(plate(0)))).toHaveLength(1);
    expect(singular(await converged(plate(0.5)))).toEqual([]);
  });
});

test("the deck's own results do not change", async () => {
  const deck = shippedDeck('palos/cased-grain');
  const [plain, estimated] = [await runDeck(deck), await converged(deck)];
  expect(estimated.result.tables.filter(({ name }) => name !== 'accuracy')).toEqual(plain.result.tables);
  expect(Object.keys(estimatesOf(estimated.rows))).toEqual([
    'displacements',
    'stresses',
    'nodal stresses',
    'shell stresses',
  ]);
});

test('the run names what it takes as a curve, and what stays in steps', async () => {
  const { nodes, elements, sides } = grid(2, 4, (s, t) => {
    return {
      x: (2 + s) * Math.cos(t),
      y: (2 + s) * Math.sin(t),
      code: t === 0 ? 10 : 0,
      angle: t === 1 ? 180 / Math.PI : 0,
    };
  });
  const turning = elements.map((corners, e) => [...corners, 1, 10 * (e >> 1)]);
  const run = await converged({ nodes, elements: turning, materials: [SOLID], pressures: loaded(sides.left, 1) });
  expect(subjects(run)).toEqual(['arcs', 'angle steps']);
});
