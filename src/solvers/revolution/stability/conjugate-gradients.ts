/**
 * Solves with a stiffness that couples the families, without forming it, by conjugate gradients preconditioned with a
 * stiffness that couples none. The cost then grows with the number of harmonics, not with its cube. A direction of
 * negative stiffness disproves stability. They cannot converge on a load that has a part in such a mode, so
 * convergence on an irregular load shows that there is none.
 */

import { remembered } from '../../../collections/collections.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import { matrixOf } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import type { ModuliOf } from '../element/integration-point.js';

export type Verdict = 'stable' | 'unstable' | 'unproved';

export interface Judgement {
  readonly verdict: Verdict;
  /** Of an unstable state: a harmonic that is strong in the buckle. None if the wall crimps. */
  readonly harmonic?: number;
}

/** Adds to y the product with x of all that the uniform stiffness leaves out. */
export type Coupling = (x: Float64Array, y: Float64Array) => void;

interface Settings {
  readonly mostIterations: number;
  readonly pivotTolerance?: number;
  /** In place of each harmonic's own factors, where supports couple the harmonics. It overwrites a load. */
  solveHeld?(load: Float64Array): void;
}

const TOLERANCE = 1e-5;

/** A load on the free unknowns that has a part in every mode, and is the same in every run. */
export function irregularLoad({ reach }: Space): Float64Array {
  return reach.map((size, i) => size * Math.sin(i * i + 1));
}

export class ConjugateGradients {
  constructor(
    private readonly space: Space,
    private readonly uniform: ModuliOf,
    private readonly settings: Settings,
  ) {}

  /** Of the uniform stiffness in a harmonic. */
  readonly factorOf = remembered((n: number) => {
    const matrix = matrixOf(new Space(this.space.grid, [{ n, sine: false }]), this.uniform);
    const ldlt = new Ldlt(matrix.pattern, { pivotTolerance: this.settings.pivotTolerance });
    ldlt.factor(matrix);
    return ldlt;
  });

  /** The part of a vector that belongs to family f. */
  part(vector: Float64Array, f: number): Float64Array {
    return vector.subarray(this.space.starts[f], this.space.starts[f + 1]);
  }

  /**
   * Replaces the load b by its displacements, but only if the verdict is 'stable'.
   * @param energy against which the residual's is judged; by default the load's own
   */
  solve(b: Float64Array, addCoupling: Coupling, energy = 0): Judgement {
    const { space } = this;
    const { families } = space;
    const [x, z, direction, uniformProduct, product] = Array.from({ length: 5 }, () => space.vector());
    const residual = space.vector(b);
    let reference = energy;
    let last = Number.POSITIVE_INFINITY;
    for (let k = 0; k < this.settings.mostIterations; k++) {
      z.set(residual);
      if (this.settings.solveHeld) this.settings.solveHeld(z);
      else for (const [f, { n }] of families.entries()) this.factorOf(n).solve(this.part(z, f));
      const size = dot(z, residual);
      reference ||= size;
      if (size <= TOLERANCE ** 2 * reference) {
        b.set(x.subarray(0, space.size));
        return { verdict: 'stable' };
      }
      for (let i = 0; i < space.size; i++) {
        direction[i] = z[i] + (size / last) * direction[i];
        uniformProduct[i] = residual[i] + (size / last) * uniformProduct[i];
      }
      product.set(uniformProduct);
      addCoupling(direction, product);
      product.fill(0, space.size);
      const stiffness = dot(direction, product);
      if (Number.isNaN(stiffness)) break;
      if (stiffness <= 0) {
        const energies = families.map((_, f) => dot(this.part(direction, f), this.part(uniformProduct, f)));
        return { verdict: 'unstable', harmonic: families[energies.indexOf(Math.max(...energies))]?.n };
      }
      addMultiple(x, size / stiffness, direction);
      addMultiple(residual, -size / stiffness, product);
      last = size;
    }
    return { verdict: 'unproved' };
  }
}
