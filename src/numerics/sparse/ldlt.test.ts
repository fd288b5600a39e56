import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { resultOrFailure } from '../../diagnostics/failure.js';
import { Workspace } from '../kernels/workspace.js';
import { analyse } from './analyse.js';
import { Ldlt } from './index.js';
import { factorInto } from './multifrontal.js';
import {
  assemble,
  assembleDense,
  factored,
  largestDifference,
  randomElement,
  randomNumbers,
  sheet,
  shuffled,
} from './testing/models.js';

/** The error in recovering a known solution from its right-hand side. */
function recoveryError(A, ldlt) {
  const x = Float64Array.from({ length: A.pattern.size }, (_, i) => Math.sin(i));
  const b = new Float64Array(x.length);
  A.multiply(x, b);
  ldlt.solve(b);
  return largestDifference(b, x);
}

describe('Ldlt', () => {
  it('matches a dense solver in solution and inertia on indefinite matrices', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = randomNumbers(seed);
      const size = 1 + 2 * seed;
      const pick = () => Math.floor(random() * size);
      const elements = shuffled(size, seed).flatMap((i) => [
        randomElement([i, pick(), pick()], random, 0),
        { unknowns: [i], dense: [i % 3 ? 9 : -9] },
      ]);
      const dense = new Matrix(assembleDense(size, elements));
      const ldlt = factored(assemble(size, elements));
      const b = Float64Array.from({ length: size }, random);
      const exact = solve(dense, Matrix.columnVector([...b])).to1DArray();
      ldlt.solve(b);
      expect(largestDifference(b, exact)).toBeLessThan(1e-13);
      const negative = new EigenvalueDecomposition(dense).realEigenvalues.filter((value) => value < 0).length;
      expect(ldlt.inertia).toEqual({ negative, zero: 0, positive: size - negative });
    }
  });

  it('handles fronts on either side of every tile and panel boundary', () => {
    const random = randomNumbers(0);
    for (const own of [1, 2, 3, 4, 5, 7, 63, 64, 65, 66, 129]) {
      for (const joint of [0, 1, 2, 3, 4, 9, 70]) {
        const blocks = [0, 1, 2].map((e) =>
          Array.from({ length: own + joint }, (_, k) => (k < joint ? k : k + e * own)),
        );
        const A = assemble(
          3 * own + joint,
          blocks.map((unknowns) => randomElement(unknowns, random)),
        );
        expect(recoveryError(A, factored(A))).toBeLessThan(1e-13);
      }
    }
  });

  it('passes the patch test on a large sheet with unknowns in random order', () => {
    const [nx, ny] = [150, 120];
    const { size, elements, coordinates, unknownAt } = sheet(nx, ny, { held: 0, seed: 1 });
    const A = assemble(size, elements);
    const u = new Float64Array(size);
    A.values[A.pattern.columnStarts[unknownAt(0, 0, 1)]] += 1e30;
    for (let j = 0; j <= ny; j++) {
      A.values[A.pattern.columnStarts[unknownAt(0, j, 0)]] += 1e30;
      u[unknownAt(nx, j, 0)] = j % ny === 0 ? 0.5 : 1;
    }
    factored(A, { coordinates, dimension: 2 }).solve(u);
    expect(u[unknownAt(nx, 37, 0)]).toBeCloseTo(nx, 8);
    expect(u[unknownAt(71, ny, 1)]).toBeCloseTo(-0.3 * ny, 8);
  });

  it('keeps many factors apart, and takes new values', () => {
    const matrices = [3, 9, 5, 12].map((n) => sheet(n, n)).map(({ size, elements }) => assemble(size, elements));
    const factors = matrices.map((A) => factored(A));
    matrices[1].setSum(-3, matrices[1], 0, matrices[1]);
    factors[1].factor(matrices[1]);
    for (const k of [1, 0, 3, 3, 2, 1]) expect(recoveryError(matrices[k], factors[k])).toBeLessThan(1e-12);
    expect(factors[1].inertia.positive).toBe(0);
  });

  it('gives the same factor and solution at addresses above 2 GB', () => {
    const { size, elements } = sheet(30, 30);
    const A = assemble(size, elements);
    const analysis = analyse(A.pattern, {}, Infinity);
    const [low, across, high] = [0, 2 ** 31 - 2 ** 19, 3 * 2 ** 30].map((offset) => {
      const layout = Object.fromEntries(Object.entries(analysis.layout).map(([name, at]) => [name, at + offset]));
      const { columnStarts, rowStarts, rows, factor, vector, frontVector } = layout;
      const space = Workspace.holding(layout.end + 2 ** 25);
      factorInto(space, { ...analysis, layout }, A, 1e-15);
      const x = space.doubles.subarray(vector / 8, vector / 8 + size).fill(1);
      space.kernels.substitute(analysis.supernodes.count, columnStarts, rowStarts, rows, factor, vector, frontVector);
      return x;
    });
    expect(Math.max(...low)).toBeGreaterThan(1);
    expect([largestDifference(across, low), largestDifference(high, low)]).toEqual([0, 0]);
  });

  it('solves a system with no unknowns', () => {
    const ldlt = factored(assemble(0, []));
    ldlt.solve(new Float64Array(0));
    expect(ldlt).toMatchObject({ entries: 0, inertia: { negative: 0, zero: 0, positive: 0 } });
  });

  it('says how much memory a factor that is too large would need', () => {
    const { size, elements } = sheet(80, 80);
    const { pattern } = assemble(size, elements);
    const attempt = () => new Ldlt(pattern, { memoryLimit: 2 ** 20 });
    const { code, message } = resultOrFailure(attempt);
    const [needed, limit] = message.match(/\d+/g).map(Number);
    expect([code, limit]).toEqual(['limit-exceeded', 1]);
    expect(needed * 2 ** 20).toBeGreaterThan(8 * new Ldlt(pattern).entries);
  });

  it('refuses values that are not finite, and then has no factor to solve with', () => {
    const A = assemble(1, [{ unknowns: [0], dense: [1] }]);
    const ldlt = factored(A);
    A.values[A.pattern.columnStarts[0]] += Number.NaN;
    expect(() => ldlt.factor(A)).toThrow('NaN');
    expect(() => ldlt.solve(new Float64Array(1))).toThrow('must be factored');
  });
});
