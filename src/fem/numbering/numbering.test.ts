import { expect, test } from 'vitest';
import { Ldlt, SymmetricMatrix } from '../../numerics/sparse/index.js';
import { eliminate } from './constraints.js';
import { Links } from './links.js';
import { Numbering } from './numbering.js';
import { components, freedomsOn, indexAlong } from './products.js';

test('a bar of one linear and one quadratic element hangs as x (2L - x) / 2', () => {
  const numbering = new Numbering(4, (freedom) => freedom !== 0);
  const linear = { freedoms: Int32Array.of(0, 1), K: [1, -1, -1, 1], loads: [1 / 2, 1 / 2] };
  const quadratic = {
    freedoms: Int32Array.of(1, 3, 2),
    K: [7, -8, 1, -8, 16, -8, 1, -8, 7].map((entry) => entry / 6),
    loads: [1 / 3, 4 / 3, 1 / 3],
  };
  const matrix = new SymmetricMatrix(numbering.pattern([linear.freedoms, quadratic.freedoms]));
  const u = new Float64Array(numbering.size);
  for (const { freedoms, K, loads } of [linear, quadratic]) {
    numbering.addMatrix(matrix, freedoms, Float64Array.from(K));
    numbering.scatter(freedoms, Float64Array.from(loads), u);
  }
  const ldlt = new Ldlt(matrix.pattern);
  ldlt.factor(matrix);
  ldlt.solve(u);
  const alongBar = numbering.gather(Int32Array.of(0, 1, 3, 2), u);
  for (const [x, value] of alongBar.entries()) expect(value).toBeCloseTo((x * (6 - x)) / 2, 12);
});

test('vectors pass between freedoms and unknowns, and held entries stay', () => {
  const numbering = new Numbering(4, (freedom) => freedom % 2 === 1);
  const byFreedom = Float64Array.of(5, 6, 7, 8);
  expect([...numbering.restrict(byFreedom)]).toEqual([6, 8]);
  numbering.expand(Float64Array.of(1, 2), byFreedom);
  expect([...byFreedom]).toEqual([5, 1, 7, 2]);
});

test('the freedoms of a cell of products are a box in an array', () => {
  const sizes = [4, 5, 2];
  const runs = [{ first: 1, degree: 1 }, { first: 2, degree: 2 }, components(2)];
  expect([...freedomsOn(sizes, runs, 100)]).toEqual([114, 115, 116, 117, 118, 119, 124, 125, 126, 127, 128, 129]);
  expect([0, 1, 2].map((axis) => indexAlong(sizes, axis, 27))).toEqual([2, 3, 1]);
});

test('a skew support is solved for its larger freedom, and its repeat is dropped', () => {
  const skew = {
    row: [
      [0, 1],
      [1, 2],
    ],
  };
  const { solved, supports } = eliminate(2, [skew, { ...skew }], () => true);
  expect(supports).toHaveLength(1);
  expect([...solved]).toEqual([
    [
      1,
      [
        [0, -0.5],
        [2, 0.5],
      ],
    ],
  ]);
});

test('links turn a vector as T u, forces as Tᵀ f and a matrix as Tᵀ K T', () => {
  // The coefficients are 2 u and held - u.
  const links = new Links(
    Int32Array.of(0, 1, 1),
    Int32Array.of(0, 0, 1),
    Float64Array.of(2, -1, 1),
    Int32Array.of(0, 0, -1),
  );
  const coefficients = new Float64Array(2);
  links.gather(Float64Array.of(3, 10), coefficients);
  expect([...coefficients]).toEqual([6, 7]);
  const forces = new Float64Array(2);
  links.scatter(Float64Array.of(5, 4), forces);
  expect([...forces]).toEqual([6, 4]);
  const matrix = new SymmetricMatrix(new Numbering(1, () => true).pattern([]));
  links.addMatrix(matrix, Float64Array.of(5, 1, Number.NaN, 3), 2);
  expect(matrix.diagonal(0)).toBe(4 * 5 - 4 * 1 + 3);
});
