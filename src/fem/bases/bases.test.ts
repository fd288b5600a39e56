import { expect, test } from 'vitest';
import { gradedNodes } from '../grading/ramp.js';
import { BSplines } from './b-spline.js';
import { LegendreBasis } from './polynomials.js';

test('uniform cubic splines have the textbook values and derivatives at a node', () => {
  const splines = new BSplines(3, [0, 1, 2, 3, 4, 5, 6, 7]);
  const truths = [1 / 6, 2 / 3, 1 / 6, 0, -0.5, 0, 0.5, 0, 1, -2, 1, 0, -1, 3, -3, 1];
  for (const [k, truth] of truths.entries()) expect(splines.at(3, k >> 2)[k % 4]).toBeCloseTo(truth, 13);
});

test('splines on graded and repeated nodes sum to one', () => {
  const anchors = [0, 0.3, 1].map((at) => ({ at, size: 1e-3 }));
  const nodes = gradedNodes(anchors, 0.1, 0.5);
  expect(nodes).toContain(0.3);
  expect(nodes[1]).toBeLessThan(2e-3);
  const splines = new BSplines(5, nodes, (node) => (node === 0.3 ? 0 : 4));
  expect(splines.count).toBe(nodes.length + 8);
  for (const x of [0, 0.29, 0.3, 0.77, 1]) expect(splines.at(x).reduce((a, b) => a + b)).toBeCloseTo(1, 13);
});

test('of the Legendre basis, only the end functions have a value or a slope at an end', () => {
  const basis = new LegendreBasis(7);
  const nonZero = (x, order) => [...basis.at(x, order)].flatMap((value, k) => (Math.abs(value) > 1e-12 ? [k] : []));
  expect([nonZero(0, 0), nonZero(0, 1), nonZero(1, 1), nonZero(1, 0)]).toEqual([[0], [1], [6], [7]]);
  const x = 0.3;
  expect(basis.at(x)[0]).toBeCloseTo(1 - 3 * x ** 2 + 2 * x ** 3, 13);
  expect(basis.at(x, 2)[1]).toBeCloseTo(6 * x - 4, 13);
});
