import { expect, test } from 'vitest';
import { Ldlt, SymmetricMatrix, SymmetricPattern } from '../sparse/index.js';
import { modesBelow } from './modes-below.js';

const COUNT = 60;

/** Unit masses on unit springs, between two walls. */
function chain() {
  const springs = Array.from({ length: COUNT + 1 }, (_, e) => Int32Array.of(e - 1, e < COUNT ? e : -1));
  const starts = Int32Array.from({ length: COUNT + 2 }, (_, e) => 2 * e);
  const pattern = SymmetricPattern.fromElements(COUNT, starts, Int32Array.from(springs.flatMap((ends) => [...ends])));
  const [K, M] = [new SymmetricMatrix(pattern), new SymmetricMatrix(pattern)];
  for (const ends of springs) {
    K.addElement(ends, Float64Array.of(1, -1, -1, 1), 2);
    M.addElement(ends, Float64Array.of(0.5, 0, 0, 0.5), 2);
  }
  return { K, M, ldlt: new Ldlt(pattern) };
}

const angleOf = (k) => (k * Math.PI) / (COUNT + 1);
const eigenvalueOf = (k) => 4 * Math.sin(angleOf(k) / 2) ** 2;

test('the modes of a chain below a bound, ascending and of unit mass', () => {
  const { K, M, ldlt } = chain();
  const { values, vectors } = modesBelow(K, M, eigenvalueOf(4.2), ldlt);
  const numbers = [1, 2, 3, 4];
  expect([...values]).toEqual(numbers.map((k) => expect.closeTo(eigenvalueOf(k), 12)));
  const firsts = numbers.map((k) => expect.closeTo(Math.sqrt(2 / (COUNT + 1)) * Math.sin(angleOf(k)), 8));
  expect(vectors.map((vector) => Math.abs(vector[0]))).toEqual(firsts);
  expect(modesBelow(K, M, eigenvalueOf(0.5), ldlt)).toBeUndefined();
});
