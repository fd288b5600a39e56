// With the shift above the modes that are wanted, one factor both counts them and finds them.
import type { Ldlt, SymmetricMatrix } from '../sparse/index.js';
import { addMultiple, dot } from '../vectors.js';
import { Lanczos, type RitzValue } from './lanczos.js';
import type { Modes } from './modes.js';
import { Pencil } from './pencil.js';

const TOLERANCE = 1e-10;
/** The factor is indefinite and has no pivoting, so the pairs are also tried on K itself, each with an energy of 1. */
const MOST_MISMATCH = 1e-8;

/**
 * Every eigenpair of K x = λ M x below `bound`, for a definite M, in half the factorisations of `lowestModes`.
 * Undefined if one run cannot give them all, as when one is repeated, or is tiny beside the bound.
 */
export function modesBelow(K: SymmetricMatrix, M: SymmetricMatrix, bound: number, ldlt: Ldlt): Modes | undefined {
  // With the sign turned, θ = 1 / (bound - λ), and the wanted ones are the highest.
  const pencil = new Pencil({ K, weight: M, sign: -1, B: M, rankOfB: K.pattern.size }, ldlt);
  const count = pencil.countBelow(-bound);
  if (!count) return undefined;
  const eigenvalueOf = ({ theta }: RitzValue): number => bound - 1 / theta;
  const isFound = (ritz: RitzValue): boolean =>
    ritz.theta > 0 && ritz.residual / ritz.theta ** 2 <= TOLERANCE * eigenvalueOf(ritz);
  const lanczos = new Lanczos(pencil, []);
  let found: RitzValue[] = [];
  for (let steps = count + 5; found.length < count; steps = 2) {
    if (lanczos.isExhausted || lanczos.steps > 4 * count + 40) return undefined;
    lanczos.advance(steps);
    found = lanczos.ritzValues().slice(0, count).filter(isFound);
  }
  const directions = lanczos.ritzDirections(count).reverse();
  const vectors = directions.map(({ vector }) => vector);
  const values = Float64Array.from(found.reverse(), eigenvalueOf);
  const mixture = new Float64Array(pencil.size);
  for (const [k, vector] of vectors.entries()) addMultiple(mixture, 1 / Math.sqrt(values[k]), vector);
  const forces = new Float64Array(pencil.size);
  K.multiply(mixture, forces);
  const mismatch = Math.abs(dot(mixture, forces) - count);
  return mismatch <= MOST_MISMATCH + 4 * pencil.roundOff(values[0], mixture) ? { values, vectors } : undefined;
}
