/**
 * Whether a stiffness that varies around the ring is positive definite, by conjugate gradients preconditioned with its
 * mean. A direction of negative stiffness disproves it. They cannot converge on a load that has a part in such a mode,
 * so convergence on a random load shows that there is none.
 */

import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple, dot, scale } from '../../../numerics/vectors.js';
import { matrixOf } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import type { ModuliOf } from '../element/integration-point.js';
import type { CoupledStiffness } from './coupled-stiffness.js';

export type Verdict = 'stable' | 'unstable' | 'unproved';

export interface Judgement {
  readonly verdict: Verdict;
  /** Of an unstable state: a harmonic that is strong in the buckle. None if the wall crimps. */
  readonly harmonic?: number;
}

const TOLERANCE = 1e-5;
const MOST_ITERATIONS = 200;

/** @param mean the whole of the stiffness that is the same all around the ring, with the coupled one's means */
export function judgeCoupled(coupled: CoupledStiffness, mean: ModuliOf): Judgement {
  const { space } = coupled;
  const { grid, families, starts } = space;
  const part = (vector: Float64Array, f: number): Float64Array => vector.subarray(starts[f], starts[f + 1]);
  const [residual, z, direction, meanProduct, product] = Array.from({ length: 5 }, () => space.vector());
  const factors: Ldlt[] = [];
  for (const [f, { n }] of families.entries()) {
    if (n === families[f - 1]?.n) factors.push(factors[f - 1]);
    else {
      const matrix = matrixOf(new Space(grid, [{ n, sine: false }]), mean);
      factors.push(new Ldlt(matrix.pattern, { pivotTolerance: 0 }));
      factors[f].factor(matrix);
      if (factors[f].inertia.negative > 0) return { verdict: 'unstable', harmonic: n };
    }
    const load = part(residual, f);
    for (let i = 0, at = starts[f]; i < load.length; i++, at++) load[i] = space.reach[at] * Math.sin(at * at + 1);
    // Each family gets the same energy, or the softest would hide the rest.
    const motion = load.slice();
    factors[f].solve(motion);
    scale(load, 1 / Math.sqrt(dot(load, motion)));
  }

  for (let k = 0, last = Number.POSITIVE_INFINITY; k < MOST_ITERATIONS; k++) {
    z.set(residual);
    for (const [f, ldlt] of factors.entries()) ldlt.solve(part(z, f));
    const size = dot(z, residual);
    if (size <= TOLERANCE ** 2) return { verdict: 'stable' };
    for (let i = 0; i < space.size; i++) {
      direction[i] = z[i] + (size / last) * direction[i];
      meanProduct[i] = residual[i] + (size / last) * meanProduct[i];
    }
    product.set(meanProduct);
    coupled.addVariation(direction, product);
    product.fill(0, space.size);
    const stiffness = dot(direction, product);
    if (stiffness <= 0) {
      const energies = families.map((_, f) => dot(part(direction, f), part(meanProduct, f)));
      return { verdict: 'unstable', harmonic: families[energies.indexOf(Math.max(...energies))].n };
    }
    addMultiple(residual, -size / stiffness, product);
    last = size;
  }
  return { verdict: 'unproved' };
}
