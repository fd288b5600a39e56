import { expect, test } from 'vitest';
import { near, shore } from './testing/shore.js';

/** A vessel on a skirt, with a kink, a branch, a taper, layers, a ring and a pole. Lengths scale by L, forces by F. */
function vessel({ L = 1, F = 1, lift = 0, isReversed = false }) {
  const [stress, sign] = [F / L ** 2, isReversed ? -1 : 1];
  const ordered = (...items) => (isReversed ? items.reverse() : items).join(' ');
  const points = { A: [1.2, 0], B: [1, 0.6], C: [1, 1.4], D: [0, 1.9], E: [0.5, 0.4] };
  return [
    `MATERIAL M ${2e11 * stress} 0.3 ${(7800 * F) / L ** 4} 1E-5`,
    `MATERIAL N ${7e10 * stress} 0.33 ${(2700 * F) / L ** 4} 2E-5`,
    `SECTION W M ${0.03 * L}`,
    `SECTION TAPER M ${ordered(0.05 * L, 0.03 * L)}`,
    `LAYER CLAD ${2 - sign} M ${0.02 * L}`,
    `LAYER CLAD ${2 + sign} N ${0.02 * L}`,
    ...Object.entries(points).map(([id, [r, z]]) => `POINT ${id} ${r * L} ${(z + lift) * L}`),
    `LINE SKIRT ${ordered('A', 'B')} TAPER`,
    `LINE S ${ordered('B', 'C')} CLAD`,
    `LINE HOPPER ${ordered('E', 'B')} W`,
    `ARC HEAD ${ordered('C', 'D')} W _ 0 ${(0.65 + lift) * L}`,
    `RING C M ${1e-3 * L ** 2} ${1e-7 * L ** 4} ${2e-7 * L ** 4} ${1e-7 * L ** 4} ${0.02 * L}`,
    ...[
      'FIX A CLAMPED',
      'FOURIER P 0 1',
      'FOURIER P 1 1 2',
      'FOURIER P 3 0 1',
      `PRESSURE S ${sign * 1e5 * stress} _ P`,
    ],
    ...[`TEMP HOPPER 5 ${sign * 10} P`, `GRAVITY ${-10 * L} ${3 * L}`, 'STATIONS 2', 'ANGLES 20', 'STATIC'],
    ...['HARMONICS 0 3', 'MODES 1'],
  ];
}

let plain;

test.each([
  ['reversing every segment', { isReversed: true }],
  ['reversing the order of the cards', { isShuffled: true }],
  ['micrometres and millinewtons', { L: 1e6, F: 1e3 }],
  ['kilometres and meganewtons', { L: 1e-3, F: 1e-6 }],
  ['standing far from the origin', { lift: 1e4 }],
])('the results do not change with %s', async (_, change) => {
  plain ??= await shore(vessel({}).join(';'));
  const { L = 1, F = 1, isReversed, isShuffled } = change;
  const run = await shore((isShuffled ? vessel(change).reverse() : vessel(change)).join(';'));
  for (const segment of ['SKIRT', 'S', 'HOPPER', 'HEAD']) {
    const [a, b] = [plain.at(0.5, segment, 20), run.at(0.5, segment, 20)];
    for (const name of ['ur', 'uz', 'ut', 'rotation']) near(b[name] / (name === 'rotation' ? 1 : L), a[name], 1e-4);
    near((b.nt * L) / F, a.nt, 1e-4);
    near(((isReversed ? -1 : 1) * b.ms) / F, a.ms, 1e-3);
  }
  for (const n of [0, 1, 2, 3]) near(run.omegas(n)[0], plain.omegas(n)[0], 1e-5);
  const [loads, sum] = ['loads', 'sum'].map((source) => run.rows('balance', { source })[0]);
  for (const name of ['fx', 'fy', 'fz', 'mx', 'my']) expect(Math.abs(sum[name] / loads[name])).toBeLessThan(1e-7);
});
