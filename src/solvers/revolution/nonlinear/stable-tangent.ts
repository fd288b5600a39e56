/**
 * Solves with the coupled tangent without forming it, by conjugate gradients preconditioned with each harmonic's linear
 * stiffness. The cost then grows with the number of harmonics, not with its cube. They cannot converge on a load that
 * has a part in a mode of negative stiffness, so success on a load of random shape shows that the state is stable.
 */

import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import { matrixOf } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { ModuliOf } from '../element/integration-point.js';
import { sizeOf } from '../model/structure.js';

const TOLERANCE = 1e-5;
const MOST_ITERATIONS = 150;
/** The nonlinear forces are differenced over this share of the displacements. */
const NUDGE = 1e-6;

export class StableTangent {
  /** By family. */
  private readonly linear: Ldlt[] = [];

  constructor(
    private readonly large: LargeDeflection,
    stiffness: ModuliOf,
  ) {
    const { grid, families } = large.space;
    for (const [f, { n }] of families.entries()) {
      const space = n === families[f - 1]?.n ? undefined : new Space(grid, [{ n, sine: false }]);
      this.linear.push(space ? new Ldlt(space.pattern) : this.linear[f - 1]);
      if (space) this.linear[f].factor(matrixOf(space, stiffness));
    }
  }

  /** A solver for a state that proves stable. It tells whether it converged, and changes b only if so. */
  at(u: Float64Array, factors: Float64Array): ((b: Float64Array) => boolean) | undefined {
    if (this.linear.some(({ inertia }) => inertia.zero > 0)) return undefined;
    const { space } = this.large;
    const [forces, nudged, change] = [space.vector(), space.vector(), space.vector()];
    this.large.addPseudoLoads(u, factors, forces);
    const nudge = NUDGE * Math.max(this.largest(u), 1e-6 * sizeOf(space.grid.shell));
    const subtractNonlinear = (x: Float64Array, y: Float64Array): void => {
      const share = nudge / this.largest(x);
      nudged.set(u);
      for (let i = 0; i < x.length; i++) nudged[i] += share * x[i];
      this.large.addPseudoLoads(nudged, factors, change.fill(0));
      for (let i = 0; i < y.length; i++) y[i] -= (change[i] - forces[i]) / share;
    };
    const solve = (b: Float64Array): boolean => this.descend(b, subtractNonlinear);
    return solve(space.reach.map((reach, i) => reach * Math.sin(i * i + 1))) ? solve : undefined;
  }

  private descend(b: Float64Array, subtractNonlinear: (x: Float64Array, y: Float64Array) => void): boolean {
    const { starts } = this.large.space;
    const [x, z, direction, linear, product] = Array.from({ length: 5 }, () => new Float64Array(b.length));
    const residual = b.slice();
    for (let k = 0, first = 0, last = Number.POSITIVE_INFINITY; k < MOST_ITERATIONS; k++) {
      z.set(residual);
      for (const [f, ldlt] of this.linear.entries()) ldlt.solve(z.subarray(starts[f], starts[f + 1]));
      const size = dot(z, residual);
      first ||= size;
      if (size <= TOLERANCE ** 2 * first) {
        b.set(x);
        return true;
      }
      for (let i = 0; i < x.length; i++) {
        direction[i] = z[i] + (size / last) * direction[i];
        product[i] = linear[i] = residual[i] + (size / last) * linear[i];
      }
      subtractNonlinear(direction, product);
      const stiffness = dot(direction, product);
      if (!(stiffness > 0)) return false;
      addMultiple(x, size / stiffness, direction);
      addMultiple(residual, -size / stiffness, product);
      last = size;
    }
    return false;
  }

  private largest(x: Float64Array): number {
    const { reach } = this.large.space;
    let most = 0;
    for (let i = 0; i < reach.length; i++) most = Math.max(most, Math.abs(reach[i] * x[i]));
    return most;
  }
}
