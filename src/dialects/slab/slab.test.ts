import { expect, test } from 'vitest';
import { faultsOf, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { deckOf, estimateOf, expectHonest, run } from '../shared/results/testing/honesty.js';

const PLATE = 'PLAN 1; MATERIAL 1 1 0.3';
const everyOther = (rows, column) => rows.filter((_, k) => k % 2 === 0).map((row) => row[column]);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

test.each([
  ['', [6.415, 6.519, 6.559, 6.541, 6.465, 6.325], [-0.9606, -0.8924, -0.6478, -0.3519, -0.104, 0]],
  ['-weight', [6.496, 6.632, 6.697, 6.697, 6.632, 6.496], [0, -0.0959, -0.048, 0.048, 0.0959, 0]],
])("Sonoda's Table 5%s", async (name, w, stress) => {
  const { rows } = await runDeck(shippedDeck(`slab/sonoda-1983${name}`));
  expect(everyOther(rows('displacements'), 'w')).toEqual(near(w, 3));
  expect(everyOther(rows('stresses'), 'sigma_z')).toEqual(near(stress, 4));
});

test.each([31, 500])('a sharp cut at %s gives the partial sum of the load, and owns up to its error', async (last) => {
  const solved = await run('SLAB', `${PLATE}; LAYER 1 1 0.2; PRESSURE 1 BOTTOM; HARMONICS 1 ${last}`);
  let partial = 0;
  for (let m = 1; m <= last; m += 2) partial += (4 * Math.sin((m * Math.PI) / 2)) / (Math.PI * m);
  const stresses = solved.rows('stresses');
  expect(stresses[10].sigma_z).toBeCloseTo(-(partial ** 2), 10);
  expect(solved.rows('displacements')[0].w).toBeCloseTo(-6.325, 3);
  const ratio = estimateOf(solved, 'sigma_z') / ((1 - partial ** 2) / 7.47);
  expect(ratio).toBeGreaterThan(0.99);
  expect(ratio).toBeLessThan(1.5);
});

test('a footing on deep ground has the stresses of Boussinesq', async () => {
  const corner = (a, b, z) => {
    const R = Math.hypot(a, b, z);
    return (Math.atan((a * b) / (z * R)) + ((a * b * z) / R) * (1 / (a * a + z * z) + 1 / (b * b + z * z))) / Math.PI;
  };
  const truth = ({ point, z }) => -150 * (point === 'CENTRE' ? 2 * corner(1, 1, z) : corner(4, 1, z) - corner(2, 1, z));
  expectHonest(await runDeck(shippedDeck('slab/footing')), 'stresses', 'sigma_z', truth, { wanted: 1e-4 });
});

test('a very thin rectangle bends as a Kirchhoff plate', async () => {
  const [a, b, h, x, y] = [1, 2, 1e-4, 0.3, 0.4];
  const { rows } = await run(
    'SLAB',
    `PLAN ${a} ${b}; MATERIAL 1 1 0.3; LAYER 1 1 ${h}; PRESSURE 1; POINT P ${x} ${y}; HARMONICS 1`,
  );
  const [p, q, { sin, cos }] = [Math.PI / a, Math.PI / b, Math];
  const [load, D] = [16 / Math.PI ** 2, h ** 3 / 12 / 0.91];
  const W = load / D / (p * p + q * q) ** 2;
  const [{ u, v, w }, top, middle] = [rows('displacements')[0], rows('stresses')[0], rows('stresses')[5]];
  const [sx, cx, sy, cy] = [sin(p * x), cos(p * x), sin(q * y), cos(q * y)];
  const ratios = [
    w / (W * sx * sy),
    u / ((h / 2) * W * p * cx * sy),
    v / ((h / 2) * W * q * sx * cy),
    top.sigma_x / ((-6 / h ** 2) * D * W * (p * p + 0.3 * q * q) * sx * sy),
    top.sigma_y / ((-6 / h ** 2) * D * W * (q * q + 0.3 * p * p) * sx * sy),
    top.tau_xy / ((6 / h ** 2) * D * 0.7 * W * p * q * cx * cy),
    middle.tau_xz / ((1.5 / h) * D * W * (p * p + q * q) * p * cx * sy),
    middle.tau_yz / ((1.5 / h) * D * W * (p * p + q * q) * q * sx * cy),
  ];
  expect(ratios).toEqual(near(Array(8).fill(1), 6));
});

test('ten graded layers agree with an independent transfer solution', async () => {
  const layers = Array.from({ length: 10 }, (_, k) => `LAYER ${k} 1 0.02 ${1 + k / 10}`).join(';');
  const rows = (await run('SLAB', `${PLATE}; ${layers}; PRESSURE 1; STATIONS 1; HARMONICS 1 31`)).rows('displacements');
  expect([0, 10, 19].map((k) => rows[k].w)).toEqual(near([4.512, 4.636, 4.505], 3));
});

test.each([
  ['FIXED', 0],
  ['SMOOTH', 0],
  ['SPRING 50', 1 / 50],
])('wide graded ground on a %s base is squeezed in one dimension', async (base, give) => {
  const solved = await run('SLAB', `PLAN 60; MATERIAL 1 1 0; LAYER 1 1 1 1+z; BASE ${base}; PRESSURE 1; STATIONS 2`);
  expectHonest(solved, 'displacements', 'w', ({ z }) => give + Math.log(2 / (1 + z)), { wanted: 1e-3 });
});

test.each([
  ['bad-geometry', 'LAYER 1 1 1; PATCH 1 0 0 0.5'],
  ['bad-material', 'LAYER 1 1 1; GRAVITY 1'],
  ['bad-material', 'LAYER 1 1 1 1-2*z; PRESSURE 1'],
  ['bad-value', 'LAYER 1 1 -1; PRESSURE 1'],
  ['conflicting-cards', 'LAYER 1 1 1; BASE FIXED; PRESSURE 1 BOTTOM'],
])('%s alone: %s', async (code, cards) => {
  expect(await faultsOf(deckOf('SLAB', `${PLATE}; ${cards}`))).toMatchObject([{ code }]);
});
