/**
 * Ritz vectors grown from the static deflection of a load (Wilson, Yuan and Dickens 1982). Unlike the same number of
 * natural modes, they hold the static answer exactly, and leave out what the load does not excite.
 */
import { tridiagonalEigenpairs } from '../../../numerics/eigen/tridiagonal.js';
import type { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';

export interface RitzMode {
  /** One over the square of the circular frequency. */
  readonly inertia: number;
  /** Its part of the static deflection. */
  readonly shape: Float64Array;
}

/** The slowest first. `factor` is that of K. */
export function ritzModes(
  [K, M]: readonly SymmetricMatrix[],
  factor: Ldlt,
  load: Float64Array,
  count: number,
): RitzMode[] {
  const vectors: Float64Array[] = [];
  const forces: Float64Array[] = [];
  const diagonal: number[] = [];
  const norms: number[] = [];
  for (let next = load.slice(); vectors.length < count; ) {
    factor.solve(next);
    for (let pass = 0; pass < 2; pass++)
      for (const [k, v] of vectors.entries()) addMultiple(next, -dot(forces[k], next), v);
    const force = new Float64Array(load.length);
    K.multiply(next, force);
    const norm = Math.sqrt(dot(force, next));
    if (!(norm > 1e-12 * (diagonal[0] ?? 0))) break;
    const vector = next.map((value) => value / norm);
    next = new Float64Array(load.length);
    M.multiply(vector, next);
    vectors.push(vector);
    forces.push(force.map((value) => value / norm));
    norms.push(norm);
    diagonal.push(dot(vector, next));
  }
  return tridiagonalEigenpairs(diagonal, norms.slice(1), vectors.length).map(({ value, tail }) => {
    const shape = new Float64Array(load.length);
    for (const [k, vector] of vectors.entries()) addMultiple(shape, norms[0] * tail[0] * tail[k], vector);
    return { inertia: Math.max(value, 1e-16 * diagonal[0]), shape };
  });
}
