import { expect, test } from 'vitest';
import { gaussPointsOn } from '../../numerics/gauss.js';
import { gradedNodes } from '../grading/ramp.js';
import { BSplines } from './b-spline.js';
import { basisAt } from './hermite.js';
import { shapesAt } from './hierarchical.js';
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

test("the Legendre basis has Shen's first bubble, 30 x²(1 - x)², with all of its derivatives", () => {
  const basis = new LegendreBasis(5);
  const x = 0.3;
  const truths = [x ** 2 * (1 - x) ** 2, 2 * x - 6 * x ** 2 + 4 * x ** 3, 2 - 12 * x + 12 * x ** 2, 24 * x - 12, 24];
  for (const [order, truth] of truths.entries()) expect(basis.at(x, order)[2]).toBeCloseTo(30 * truth, 11);
  const third = basis.at(x, 3);
  expect([third[0], third[1], third[4], third[5]]).toEqual([12, 6, 6, -12]);
});

test("Hermite's functions give a cubic and two derivatives from its values and slopes at the ends", () => {
  const basis = basisAt(6, 0.2, 2.5);
  const ends = [0, 0, 2.5 ** 3, 3 * 2.5 ** 2];
  for (const [order, truth] of [1.5 ** 3, 3 * 1.5 ** 2, 6 * 1.5].entries()) {
    expect(ends.reduce((sum, end, k) => sum + end * basis[3 * k + order], 0)).toBeCloseTo(truth, 12);
  }
});

test("the slopes of Szabó's bubbles are orthonormal on a length of 2, and the bubbles vanish at the ends", () => {
  const cell = { from: 1, to: 3, degree: 6 };
  const points = gaussPointsOn(1, 3, 7).map(({ x, weight }) => ({ weight, ...shapesAt(cell, x) }));
  for (let i = 1; i < 6; i++) {
    expect([shapesAt(cell, 1).values[i], shapesAt(cell, 3).values[i]]).toEqual([0, 0]);
    for (let j = 1; j < 6; j++) {
      const integral = points.reduce((sum, { weight, slopes }) => sum + weight * slopes[i] * slopes[j], 0);
      expect(integral).toBeCloseTo(i === j ? 1 : 0, 13);
    }
  }
});
