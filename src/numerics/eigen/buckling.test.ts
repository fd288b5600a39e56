import { describe, expect, it } from 'vitest';
import { assemble, assembleDense, beam, randomElement, randomNumbers } from '../sparse/testing/models.js';
import { lowestBucklingFactors } from './index.js';
import {
  denseEigenvalues,
  diagonal,
  orthonormalityError,
  relativeError,
  residualError,
  scaled,
} from './testing/checks.js';

function solve(size, stiffness, geometric, count) {
  const K = assemble(size, stiffness);
  const G = assemble(K.pattern, geometric);
  const factors = lowestBucklingFactors(K, G, count);
  expect(orthonormalityError(K, factors)).toBeLessThan(1e-7);
  expect(residualError(K, G, factors, -1)).toBeLessThan(1e-6);
  return factors;
}

describe('lowestBucklingFactors', () => {
  const column = beam(100, [0, 200]);
  const underTension = (force) =>
    solve(
      column.size,
      column.stiffness,
      scaled(column.geometric, () => force),
      3,
    );

  it.each([1, 1e-15, 1e15])("gives Euler's loads for a pinned column under a force of %d", (force) => {
    const { values, lowestNegative } = underTension(-force);
    expect(
      relativeError(
        values,
        [1, 4, 9].map((n) => (n * Math.PI ** 2) / force),
      ),
    ).toBeLessThan(2e-7);
    expect(lowestNegative).toBeUndefined();
  });

  it('finds only a negative factor in pure tension, and none without load', () => {
    const { values, lowestNegative } = underTension(1);
    expect(values).toHaveLength(0);
    expect(lowestNegative).toBeCloseTo(-(Math.PI ** 2), 6);
    expect(underTension(0)).toEqual({ values: new Float64Array(0), vectors: [], lowestNegative: undefined });
  });

  it('separates the clustered factors of a long cylinder, as a beam on an elastic foundation', () => {
    const { size, stiffness, mass, geometric } = beam(1500, [0, 3000]);
    const k = (100.3 * Math.PI) ** 4;
    const exact = Array.from({ length: 200 }, (_, i) => ((i + 1) * Math.PI) ** 2).map((q) => q + k / q);
    const { values } = solve(
      size,
      [...stiffness, ...scaled(mass, () => k)],
      scaled(geometric, () => -1),
      5,
    );
    expect(relativeError(values, exact.sort((a, b) => a - b).slice(0, 5))).toBeLessThan(3e-6);
  });

  it.each([1e4, 1e7])('finds a cluster that is %d times farther away than the negative end', (far) => {
    const factors = Array.from({ length: 900 }, (_, i) => (i % 2 ? -i : far * (1 + 1e-7 * i * i)));
    const { values, lowestNegative } = solve(
      900,
      diagonal(factors.map(() => 1)),
      diagonal(factors.map((f) => -1 / f)),
      3,
    );
    expect(relativeError(values, [factors[0], factors[2], factors[4]])).toBeLessThan(1e-10);
    expect(lowestNegative).toBeCloseTo(-1, 9);
  });

  it('returns all that exist, repeated or far apart, when more are asked for', () => {
    const loads = [-0.5, 0, 1, -0.5, 2, -1e-6, 0, -0.5, 3];
    const { values } = solve(9, diagonal(loads.map(() => 1)), diagonal(loads), 8);
    expect(relativeError(values, [2, 2, 2, 1e6])).toBeLessThan(1e-10);
  });

  it('agrees with a dense solver on indefinite loads', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = randomNumbers(seed);
      const size = 4 + 2 * seed;
      const lists = Array.from({ length: size - 2 }, (_, i) => [i, i + 1, i + 2]);
      const stiffness = lists.map((unknowns) => randomElement(unknowns, random));
      const geometric = lists.map((unknowns) => randomElement(unknowns, random, 0.1 * (seed % 5)));
      const inverses = denseEigenvalues(assembleDense(size, geometric), assembleDense(size, stiffness));
      const { values, lowestNegative } = solve(size, stiffness, geometric, 8);
      const exact = inverses.filter((mu) => mu < 0).map((mu) => -1 / mu);
      expect(relativeError(values, exact.slice(0, 8))).toBeLessThan(1e-9);
      expect(lowestNegative * inverses.at(-1)).toBeCloseTo(-1, 7);
    }
  });

  it('refuses a structure that is free to move', () => {
    const { size, stiffness, geometric } = beam(10, [0]);
    expect(() => solve(size, stiffness, geometric, 1)).toThrow(/not positive definite/);
  });
});
