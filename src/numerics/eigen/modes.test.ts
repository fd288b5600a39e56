import { describe, expect, it } from 'vitest';
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { Ldlt } from '../sparse/index.js';
import { assemble, assembleDense, beam, randomElement, randomNumbers, sheet } from '../sparse/testing/models.js';
import { lowestModes } from './index.js';
import {
  denseEigenvalues,
  diagonal,
  orthonormalityError,
  relativeError,
  residualError,
  scaled,
} from './testing/checks.js';

function solve(size, stiffness, mass, count) {
  const K = assemble(size, [...stiffness, ...scaled(mass, () => 0)]);
  const M = assemble(K.pattern, mass);
  const modes = lowestModes(K, M, count);
  expect(orthonormalityError(M, modes)).toBeLessThan(1e-9);
  return { K, M, ...modes };
}

const springs = (count, first = 0) =>
  Array.from({ length: count }, (_, i) => ({ unknowns: [first + i, first + i + 1], dense: [1, -1, -1, 1] }));
const range = (count, value) => Array.from({ length: count }, (_, i) => value(i));

describe('lowestModes', () => {
  it('gives a pinned beam its frequencies (nπ)²', () => {
    const { size, stiffness, mass } = beam(200, [0, 400]);
    const { values } = solve(size, stiffness, mass, 6);
    expect(
      relativeError(
        values,
        range(6, (i) => ((i + 1) * Math.PI) ** 4),
      ),
    ).toBeLessThan(3e-7);
  });

  it.each([1, 1e-20, 1e20])('finds the rigid and elastic modes of a free beam of rigidity %d', (EI) => {
    const { size, stiffness, mass } = beam(100);
    const { values } = solve(
      size,
      scaled(stiffness, () => EI),
      mass,
      4,
    );
    expect(values[0]).toBeGreaterThanOrEqual(0);
    expect(values[1] / values[2]).toBeLessThan(1e-7);
    expect(relativeError(values.slice(2), [EI * 4.730040745 ** 4, EI * 7.853204624 ** 4])).toBeLessThan(2e-7);
  });

  it('finds every copy of a repeated eigenvalue', () => {
    const [copies, n] = [7, 30];
    const stiffness = range(copies, (copy) => springs(n - 1, n * copy)).flat();
    const { values } = solve(copies * n, stiffness, diagonal(range(copies * n, () => 1)), 17);
    const exact = range(17, (i) => 4 * Math.sin((Math.floor(i / copies) * Math.PI) / (2 * n)) ** 2);
    for (const [i, value] of exact.entries()) expect(values[i]).toBeCloseTo(value, 11);
  });

  it('stops inside an eigenvalue that is repeated hundreds of times', () => {
    const { values } = solve(400, diagonal(range(400, (i) => (i === 77 ? 1 : 3))), diagonal(range(400, () => 1)), 4);
    expect(relativeError(values, [1, 3, 3, 3])).toBeLessThan(1e-12);
  });

  it('resolves a tight cluster far above a free motion', () => {
    const exact = range(2000, (i) => (i === 0 ? 0 : 1 + 1e-7 * i * i));
    const { values } = solve(2000, diagonal(exact), diagonal(range(2000, () => 1)), 6);
    expect(relativeError(values.slice(1), exact.slice(1, 6))).toBeLessThan(1e-11);
  });

  it('keeps its relative accuracy over a spectrum that spans 1e20', () => {
    const exact = range(21, (i) => 10 ** (i - 4));
    expect(relativeError(solve(21, diagonal(exact), diagonal(range(21, () => 1)), 21).values, exact)).toBeLessThan(
      1e-9,
    );
  });

  it('returns only the finite modes of a lumped mass, with the massless unknowns in equilibrium', () => {
    // Nine masses, with ten springs between neighbours and to each wall.
    const stiffness = [...springs(98), { unknowns: [0], dense: [1] }, { unknowns: [98], dense: [1] }];
    const modes = solve(99, stiffness, diagonal(range(99, (i) => (i % 10 === 9 ? 1 : 0))), 20);
    expect(
      relativeError(
        modes.values,
        range(9, (i) => 0.4 * Math.sin(((i + 1) * Math.PI) / 20) ** 2),
      ),
    ).toBeLessThan(1e-11);
    expect(residualError(modes.K, modes.M, modes)).toBeLessThan(1e-9);
  });

  it('agrees with a dense solver when the mass is singular but not diagonal', () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = randomNumbers(seed);
      const size = 10 + 2 * seed;
      const stiffness = range(size - 2, (i) => randomElement([i, i + 1, i + 2], random));
      const mass = range(size / 2, (i) => {
        const [a, b] = [0.1 + random(), random()];
        return { unknowns: [2 * i, 2 * i + 1], dense: [a * a, a * b, a * b, b * b] };
      });
      const inverses = denseEigenvalues(assembleDense(size, mass), assembleDense(size, stiffness)).reverse();
      const modes = solve(size, stiffness, mass, size);
      expect(
        relativeError(
          modes.values,
          inverses.slice(0, size / 2).map((mu) => 1 / mu),
        ),
      ).toBeLessThan(1e-9);
      expect(residualError(modes.K, modes.M, modes)).toBeLessThan(1e-7);
    }
  });

  it('agrees with a dense solver on a free square sheet, whose modes come in pairs', () => {
    const { size, elements } = sheet(6, 6, { held: 0 });
    const mass = diagonal(range(size, () => 1));
    const exact = denseEigenvalues(assembleDense(size, elements), assembleDense(size, mass));
    const { values } = solve(size, elements, mass, 60);
    expect(values[2]).toBeLessThan(1e-14);
    expect(relativeError(values.slice(3), exact.slice(3, 60))).toBeLessThan(1e-10);
  });

  it('repeats itself exactly, with or without an analysis to reuse', () => {
    const { size, stiffness, mass } = beam(20);
    const { K, M, values, vectors } = solve(size, stiffness, mass, 5);
    expect(lowestModes(K, M, 5, { ldlt: new Ldlt(K.pattern) })).toEqual({ values, vectors });
  });

  it('finds no mode without mass, and refuses a motion with neither mass nor stiffness', () => {
    expect(solve(2, diagonal([1, 1]), diagonal([0, 0]), 2).values).toHaveLength(0);
    const attempt = () => solve(3, diagonal([1, 0, 1]), diagonal([1, 0, 1]), 1);
    expect(attempt).toThrow(AnalysisFailure);
    expect(attempt).toThrow(expect.objectContaining({ code: 'ill-conditioned', place: { freeUnknowns: [1] } }));
  });

  it('refuses to answer when the Sturm count disagrees', () => {
    class Miscounting extends Ldlt {
      factor(matrix) {
        super.factor(matrix);
        if (this.inertia.negative > 0) this.inertia = { ...this.inertia, negative: this.inertia.negative + 5 };
      }
    }
    const K = assemble(30, diagonal(range(30, (i) => i + 1)));
    const M = assemble(K.pattern, diagonal(range(30, () => 1)));
    const attempt = () => lowestModes(K, M, 3, { ldlt: new Miscounting(K.pattern) });
    expect(attempt).toThrow(/Sturm count could not confirm/);
  });
});
