import { expect, test } from 'vitest';
import { at, fromRows, product, tabulate, zeros } from '../dense/matrix.js';
import { triangulate } from '../dense/qr.js';
import { solveLine, sweepLine } from './index.js';

const valueOfY = (value) => ({ rows: fromRows([[1, 0]]), values: fromRows([[value]]) });
const spaced = (from, to, count) => Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);

function secondOrder(segment, first, last) {
  const stations = spaced(segment.from, segment.to, 8);
  return { size: 2, cases: 1, start: valueOfY(first), end: valueOfY(last), segments: [{ stations, ...segment }] };
}

test.each([true, false])(
  'growth of e^768 costs no digits, and steps are linear in length (constant: %s)',
  (constant) => {
    const [short, long] = [384, 768].map((to) => {
      const [matrix, load] = [(_, A) => A.set([0, 1, 1, 0]), (_, F) => F.set([0, -1])];
      return solveLine(secondOrder({ from: 0, to, constant, matrix, load }, 0, 0), 1e-8);
    });
    expect(Math.abs(at(long.states[0][0], 1, 0) - 1)).toBeLessThan(Math.min(1e-10, 3 * at(long.errors, 1, 0)));
    expect(at(long.states[0][4], 0, 0)).toBeCloseTo(1, 12);
    expect(long.steps / short.steps).toBeCloseTo(2, 1);
  },
);

test.each([1e-2, 1e-5, 1e-8])('near resonance by %s, the condition grows and the estimate covers round-off', (gap) => {
  const to = Math.PI - gap;
  const problem = secondOrder({ from: 0, to, constant: true, matrix: (_, A) => A.set([0, 1, -1, 0]) }, 0, 1);
  const { states, errors, condition } = solveLine(problem, 1e-12);
  expect(Math.abs(at(states[0][0], 1, 0) - 1 / Math.sin(to))).toBeLessThan(3 * at(errors, 1, 0));
  expect(condition * gap).toBeGreaterThan(0.2);
  expect(condition * gap).toBeLessThan(20);
});

test.each([0, 1])('resonance is ill-posed even when collocation blurs it (end value %s)', (value) => {
  const problem = secondOrder({ from: 0, to: 20 * Math.PI, matrix: (_, A) => A.set([0, 1, -1, 0]) }, 0, value);
  expect(() => solveLine(problem, 1e-3)).toThrow(/contradicts|sensitive/);
});

test.each([1, 2, 7])('a pole at the start: harmonic %s of a loaded membrane', (n) => {
  const matrix = (r, A) => A.set([0, 1, (n / r) ** 2, -1 / r]);
  const load = (r, F) => F.set([0, (4 * n + 4) * r ** n]);
  const { states } = solveLine(secondOrder({ from: 0, to: 1, matrix, load }, 0, 0), 1e-9);
  expect(at(states[0][4], 0, 0)).toBeCloseTo(0.5 ** (n + 2) - 0.5 ** n, 10);
});

test('a full system with varying coefficients, rates from 1 to 40, wild units and several cases', () => {
  const [half, cases] = [8, 3];
  const n = 2 * half;
  const Q = triangulate(tabulate(half, half, (i, j) => Math.sin(1 + i * i + 3 * j * i + j)));
  const rate = (k) => 40 ** (k / (half - 1));
  const K = product(
    tabulate(half, half, (i, k) => at(Q, k, i) * rate(k) ** 2),
    Q,
  );
  const unit = (i) => 10 ** ((i % 7) * 3 - 9);
  const exact = (i, c, x) => Math.sin(i + (c + 1) * x);
  const matrix = (x, A) => {
    for (let i = 0; i < half; i++) {
      A[i * n + half + i] = unit(i) / unit(half + i);
      for (let j = 0; j < half; j++) A[(half + i) * n + j] = ((1 + x) * at(K, i, j) * unit(half + i)) / unit(j);
    }
  };
  const load = (x, F) => {
    const Y = tabulate(half, cases, (i, c) => exact(i, c, x));
    const force = (i, c) => -((c + 1) ** 2) * at(Y, i, c) - (1 + x) * at(KY, i, c);
    const KY = product(K, Y);
    F.set(tabulate(half, cases, (i, c) => force(i, c) * unit(half + i)).data, half * cases);
  };
  const held = (x) => ({
    rows: tabulate(half, n, (i, j) => Number(i === j)),
    values: tabulate(half, cases, (i, c) => exact(i, c, x) * unit(i)),
  });
  const segments = [{ from: 0, to: 1, matrix, load, stations: [0.3] }];
  const problem = { size: n, cases, start: held(0), end: held(1), segments };
  const { states, errors } = solveLine(problem, 1e-6);
  const once = sweepLine(problem, 1e-6);
  for (let i = 0; i < half; i++) {
    for (let c = 0; c < cases; c++) {
      const truth = exact(i, c, 0.3) * unit(i);
      expect(Math.abs(at(states[0][0], i, c) - truth)).toBeLessThan(Math.min(3 * at(errors, i, c), 1e-6 * unit(i)));
      expect(Math.abs(at(once[0][0], i, c) - truth)).toBeLessThan(1e-6 * unit(i));
    }
  }
});

test('growth that the solution shares is well conditioned; growth that it lacks is not', () => {
  const problem = (slope) => ({
    ...secondOrder({ from: 0, to: 60, constant: true, matrix: (_, A) => A.set([0, 1, 1, 0]) }, 0, 0),
    start: { rows: tabulate(2, 2, (i, j) => Number(i === j)), values: fromRows([[1], [slope]]) },
    end: { rows: zeros(0, 2), values: zeros(0, 1) },
  });
  expect(at(solveLine(problem(1), 1e-9).states[0][8], 0, 0) / Math.exp(60)).toBeCloseTo(1, 11);
  expect(() => solveLine(problem(-1), 1e-9)).toThrow(/sensitive/);
});
