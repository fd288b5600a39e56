import { expect, test } from 'vitest';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { exactHoop, midsideHoop } from './hoop-integrals.js';

const { points, weights } = gaussLegendre(12);

/** Gauss points on [0, 1], in panels that shrink by thirds towards 0, where 1/r may be nearly singular. */
const GRADED = Array.from({ length: 24 }, (_, k) => [k === 23 ? 0 : 3 ** -(k + 1), 3 ** -k]).flatMap(([from, to]) =>
  Array.from(points, (x, g) => [from + ((to - from) * (1 + x)) / 2, ((to - from) * weights[g]) / 2]),
);

/** The mean of Na Nb / r, on a square with one side collapsed into the corner nearest the axis. */
function byQuadrature(radii) {
  const [inner, middle, outer] = [0, 1, 2].sort((a, b) => radii[a] - radii[b]);
  const [H, N] = [new Float64Array(9), new Float64Array(3)];
  for (const [s, ds] of GRADED) {
    for (const [t, dt] of GRADED) {
      N[inner] = 1 - s;
      N[middle] = s * (1 - t);
      N[outer] = s * t;
      const weight = (2 * s * ds * dt) / (N[0] * radii[0] + N[1] * radii[1] + N[2] * radii[2]);
      for (let i = 0; i < 9; i++) H[i] += weight * N[Math.floor(i / 3)] * N[i % 3];
    }
  }
  return H;
}

function integrate(rule, radii) {
  const H = new Float64Array(9);
  rule(Float64Array.from(radii), H);
  return H;
}

test.each([
  ['an ordinary triangle', [1, 3, 2]],
  ['a corner on the axis', [2, 0, 1]],
  ['a side on the axis', [0, 1, 0]],
  ['a corner near the axis', [1e-7, 1, 0.5]],
  ['a side near the axis', [1e-6, 2e-6, 1]],
  ['a side parallel to the axis', [1, 2, 2]],
  ['two radii nearly equal', [1, 1 + 1e-11, 2]],
  ['either side of the change to a series', [1, 1.2499, 1.68]],
  ['r/size = 1e6', [1e6, 1e6 + 1, 1e6 + 0.3]],
])('the exact hoop integrals match dense quadrature: %s', (_, radii) => {
  const [exact, dense] = [integrate(exactHoop, radii), byQuadrature(radii)];
  // The entries of a corner on the axis multiply ur = 0.
  const used = [...exact.keys()].filter((i) => radii[Math.floor(i / 3)] > 0 && radii[i % 3] > 0);
  expect(Math.max(...used.map((i) => Math.abs(exact[i] / dense[i] - 1)))).toBeLessThan(1e-11);
});

test.each([exactHoop, midsideHoop])('each rule integrates a uniform hoop strain exactly', (rule) => {
  const radii = [0.5, 3, 1.25];
  const H = integrate(rule, radii);
  for (let a = 0; a < 3; a++) expect(radii.reduce((sum, r, b) => sum + H[3 * a + b] * r, 0)).toBeCloseTo(1 / 3, 14);
});
