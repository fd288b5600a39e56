import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SymmetricMatrix } from './index.js';
import {
  assemble,
  assembleDense,
  largestDifference,
  patternOf,
  randomElement,
  randomNumbers,
} from './testing/models.js';

describe('SymmetricMatrix', () => {
  it('equals the dense sum of its elements, with held, repeated and unused unknowns', () => {
    const size = 16;
    const anyUnknown = fc.integer({ min: -2, max: size - 1 });
    const run = fc.nat(size - 9).map((first) => Array.from({ length: 9 }, (_, k) => first + k));
    const lists = fc.array(fc.oneof(fc.array(anyUnknown, { maxLength: 7 }), run), { maxLength: 5 });
    const property = fc.property(lists, (unknowns) => {
      const random = randomNumbers(1);
      const elements = unknowns.map((list) => randomElement(list, random));
      const [A, dense] = [assemble(size, elements), assembleDense(size, elements)];
      const x = Float64Array.from({ length: size }, random);
      const y = new Float64Array(size).fill(Number.NaN);
      A.multiply(x, y);
      expect(
        largestDifference(
          y,
          dense.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0)),
        ),
      ).toBeLessThan(1e-12);
      expect(
        largestDifference(
          dense.map((row, i) => row[i]),
          x.map((_, i) => A.diagonal(i)),
        ),
      ).toBeLessThan(1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('forms a weighted sum in place', () => {
    const A = assemble(2, [{ unknowns: [0, 1], dense: [1, 2, 2, 3] }]);
    const B = new SymmetricMatrix(A.pattern);
    B.values[B.pattern.columnStarts[1]] += 10;
    A.setSum(2, A, -1, B);
    expect([...A.values]).toEqual([2, 4, -4]);
  });

  it('refuses what does not fit its pattern', () => {
    const A = new SymmetricMatrix(patternOf(3, [{ unknowns: [0, 1] }, { unknowns: [1, 2] }]));
    expect(() => A.addElement(Int32Array.of(0, 2), new Float64Array(4), 2)).toThrow('unknowns 2 and 0');
    expect(() => A.setSum(1, A, 1, assemble(3, []))).toThrow('share a pattern');
    expect(() => patternOf(3, [{ unknowns: [3] }])).toThrow('only 3');
  });
});
