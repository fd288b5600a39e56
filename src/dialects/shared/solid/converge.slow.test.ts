import { expect, test } from 'vitest';
import { readDeck, solveProblem } from '../../../testing/product.js';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { grid, loaded, palosDeck, SOLID, STEEL, worstError } from './testing/decks.js';
import { bentDisc, cylinder, estimatesOf, honestyOf, sphere } from './testing/known-bodies.js';

const converged = (deck) => runDeck(typeof deck === 'string' ? deck : palosDeck(deck), { converge: true });
const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');

test.each([
  ['a cylinder of triangles at nu = 0.4999', cylinder('AXCST', 10, 0.4999)],
  ['a sphere at nu = 0.499', sphere('quadrilaterals', 4, 6, 0.499)],
  ['a disc in bending, of one layer of triangles', bentDisc('AXCST', 5, 1)],
])('the estimate is within a tenth of the true error for %s', async (_, { deck, truth }) => {
  for (const ratio of honestyOf((await converged(deck)).rows, truth)) expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
});

test('an estimate that has not settled says so', async () => {
  expect(messages(await converged(sphere('AXCST', 4, 6, 0.499).deck))).toMatch(/has not settled.*nodal stresses/);
});

test("a re-entrant corner is left out, and the estimate agrees with a mesh of the user's own", async () => {
  const bracket = (n) => {
    const mesh = grid(2 * n, 2 * n, (s, t) => ({ x: 60 * s, y: 60 * t, code: (t === 0 ? 10 : 0) + (s === 0 ? 1 : 0) }));
    const elements = mesh.elements.filter((_, e) => e % (2 * n) < n || e < 2 * n * n);
    return palosDeck({ ...mesh, analysis: 2, elements, pressures: loaded(mesh.sides.top.slice(0, n), -1) });
  };
  const run = await converged(bracket(3));
  expect(messages(run)).toMatch(/re-entrant corner, at node 25:/);
  const own = run.rows('displacements');
  const levels = [];
  for (const k of [4, 8, 16]) {
    const fine = (await runDeck(bracket(3 * k))).rows('displacements');
    const same = own.map(({ node }) => fine[k * ((6 * k + 1) * Math.floor((node - 1) / 7) + ((node - 1) % 7))]);
    levels.push(same.flatMap(({ ux, uy }) => [ux, uy]));
  }
  // The corner slows convergence so much that even the finest is no truth without Aitken's extrapolation.
  const [a, b, c] = levels;
  const limits = c.map((value, i) => value - ((value - b[i]) ** 2 / (value - 2 * b[i] + a[i]) || 0));
  const errors = own.flatMap(({ ux, uy }) => [ux, uy]).map((value, i) => Math.abs(value - limits[i]));
  const error = Math.max(...errors) / Math.max(...limits.map(Math.abs));
  expect(estimatesOf(run.rows).displacements / error).toBeCloseTo(1, 1);
});

test('rollers follow a curved face', async () => {
  const mesh = grid(3, 8, (s, t) => {
    const [radius, angle] = [100 + 100 * s, (t * Math.PI) / 2];
    const code = s === 1 && t % 1 === 0 ? 11 : t === 0 ? 10 : t === 1 ? 1 : 0;
    return {
      x: radius * Math.cos(angle),
      y: radius * Math.sin(angle),
      code,
      angle: s === 1 && !code ? 90 + 90 * t : 0,
    };
  });
  const run = await converged({ ...mesh, analysis: 1, pressures: loaded(mesh.sides.left, 100) });
  // Lamé's u = A r + B / r, held at the outside.
  const B = 100 / ((STEEL.E / 1.3) * (1 / 4e4 / 0.4 + 1 / 1e4));
  const ux = ({ x, y }) => B * x * (1 / (x * x + y * y) - 1 / 4e4);
  expect(estimatesOf(run.rows).displacements / worstError(run.rows('displacements'), 'ux', ux)).toBeCloseTo(1, 1);
  expect(messages(run)).toBe('');
});

test('weight that is lumped at the nodes is no row of point loads', async () => {
  const mesh = grid(4, 8, (s, t) => {
    const ring = s === 0 ? 100 / 6 : s === 1 ? 200 - 100 / 6 : 400 * s;
    return { x: 40 * s, y: 80 * t, ...(t === 0 ? { code: 10 } : { v3: -ring * (t === 1 ? 5 : 10) }) };
  });
  const run = await converged(mesh);
  expect(run.rows('assumptions').map(({ subject }) => subject)).toEqual(['body forces']);
  const weighed = await converged({
    ...grid(4, 8, (s, t) => ({ x: 40 * s, y: 80 * t, code: t === 0 ? 10 : 0 })),
    materials: [{ ...SOLID, density: 1 }],
    acceleration: [0, -1],
  });
  expect(estimatesOf(run.rows).displacements).toBeLessThan(2 * estimatesOf(weighed.rows).displacements);
});

test('a mesh that is too large is told why it has no estimate', async () => {
  const { problems } = await readDeck(cylinder('triangles', 50_001).deck);
  const run = await solveProblem(problems[0], 'main', { converge: true });
  expect(messages(run)).toMatch(/no estimate of the error: a mesh of over 100000 elements/);
  expect(run.available).toContain('displacements');
});

test("AXCST's steps of temperature are named, and their nodes do not unsettle the estimate", async () => {
  const run = await converged(shippedDeck('axcst/heated-disc'));
  expect(run.rows('assumptions')).toMatchObject([{ subject: 'temperature steps' }]);
  expect(run.diagnostics).toEqual([]);
});
