import type { Space } from '../assembly/space.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { ModuliOf } from '../element/integration-point.js';
import { sizeOf } from '../model/structure.js';
import { ConjugateGradients, type Coupling, irregularLoad } from '../stability/conjugate-gradients.js';
import { SupportedSpace } from '../supports/supported-space.js';

const MOST_ITERATIONS = 150;
/** The nonlinear forces are differenced over this share of the displacements. */
const NUDGE = 1e-6;

/** Solves with the coupled tangent of a stable state, by iterating from each harmonic's linear stiffness. */
export class StableTangent {
  private readonly solver: ConjugateGradients;

  constructor(
    private readonly large: LargeDeflection,
    stiffness: ModuliOf,
  ) {
    const { space } = large;
    const solveHeld = space instanceof SupportedSpace ? space.solve : undefined;
    this.solver = new ConjugateGradients(space, stiffness, { mostIterations: MOST_ITERATIONS, solveHeld });
  }

  /** A solver for a state that proves stable. It tells whether it converged, and changes b only if so. */
  at(u: Float64Array, factors: Float64Array): ((b: Float64Array) => boolean) | undefined {
    const { space } = this.large;
    const isLoose = (n: number): boolean => this.solver.factorOf(n).inertia.zero > 0;
    if (!(space instanceof SupportedSpace) && space.families.some(({ n }) => isLoose(n))) return undefined;
    const [forces, nudged, change] = Array.from({ length: 3 }, () => space.vector());
    this.large.addPseudoLoads(u, factors, forces);
    const addNonlinear: Coupling = (x, y) => {
      const share = nudgeAlong(space, u, x);
      for (let i = 0; i < x.length; i++) nudged[i] = u[i] + share * x[i];
      this.large.frozen(() => this.large.addPseudoLoads(nudged, factors, change.fill(0)));
      for (let i = 0; i < y.length; i++) y[i] -= (change[i] - forces[i]) / share;
    };
    const solve = (b: Float64Array): boolean => this.solver.solve(b, addNonlinear).verdict === 'stable';
    return solve(irregularLoad(space)) ? solve : undefined;
  }
}

/** The multiple of x over which the forces at u are differenced. */
export function nudgeAlong(space: Space, u: Float64Array, x: Float64Array): number {
  return (NUDGE * Math.max(largest(space, u), 1e-6 * sizeOf(space.grid.shell))) / largest(space, x);
}

function largest({ reach }: Space, x: Float64Array): number {
  let most = 0;
  for (let i = 0; i < reach.length; i++) most = Math.max(most, Math.abs(reach[i] * x[i]));
  return most;
}
