/**
 * The eigenproblem (K + H + λ G) x = 0 in one class of families, where H and G may vary around the ring. Only
 * P = K + mean H + σ mean G is factored, which couples no two harmonics. The shift σ, a little below λ, lets P feel the
 * mean stress, without which a strong tension or a nearly even load would make the iteration slow.
 */

import type { WaveClass } from '../../../fem/fourier/wave-classes.js';
import type { OperatorPencil } from '../../../numerics/eigen/index.js';
import { addMultiple, dot, scale } from '../../../numerics/vectors.js';
import type { Space } from '../assembly/space.js';
import type { Coupling } from '../stability/conjugate-gradients.js';
import { CoupledStiffness } from '../stability/coupled-stiffness.js';
import type { UnevenModuli } from '../stability/uneven-moduli.js';
import type { StiffnessSolve } from './block-stiffness.js';

/** As `CoupledStiffness.addVariation`. */
export type AddProducts = (x: Float64Array, ofVariation: Float64Array, ofMeans: Float64Array) => void;

export interface CoupledProblem {
  readonly space: Space;
  readonly mirror?: WaveClass['mirror'];
  /** With P. */
  readonly solve: StiffnessSolve;
  readonly shift: number;
  readonly held?: UnevenModuli;
  /** G. For vibration it is a function that adds -M x to `ofMeans`, and λ is the square of the frequency. */
  readonly rising: UnevenModuli | AddProducts;
  /** The parts of H and of G that no moduli of the wall can hold, as those of columns. */
  readonly addHeld?: Coupling;
  readonly addRising?: Coupling;
}

/** The fields ut and γθ. */
const ODD_FIELDS = [2, 4];

export class CoupledPencil implements OperatorPencil {
  readonly size: number;
  private readonly held: CoupledStiffness | undefined;
  private readonly addRising: AddProducts;
  private readonly variation: Float64Array;
  private readonly means: Float64Array;
  /** The unknowns of harmonic 0 that belong to the other symmetry. */
  private readonly foreign: readonly number[];
  private seed: number;

  constructor(private readonly problem: CoupledProblem) {
    const { space, held, rising, mirror } = problem;
    this.size = space.length;
    // A buckle and its twin have like amplitudes, so from one start both would be missed together.
    this.seed = mirror === 'odd' ? -space.length : space.length;
    this.held = held?.variations.size ? new CoupledStiffness(space, held) : undefined;
    const coupled = typeof rising === 'function' ? rising : new CoupledStiffness(space, rising);
    this.addRising = typeof coupled === 'function' ? coupled : (x, y, z) => coupled.addVariation(x, y, z);
    this.variation = space.vector();
    this.means = space.vector();
    this.foreign = mirror && space.families[0].n === 0 ? uniformUnknowns(space, mirror === 'even') : [];
  }

  solve(load: Float64Array, motion: Float64Array): void {
    for (const unknown of this.foreign) load[unknown] = 0;
    this.problem.solve(load, motion);
  }

  multiply(x: Float64Array, weighted: Float64Array, rest: Float64Array): void {
    const { variation, means } = this;
    const { space, shift } = this.problem;
    this.addRising(x, variation.fill(0), means.fill(0));
    this.problem.addRising?.(x, variation);
    addMultiple(weighted, -1, variation.fill(0, space.size));
    addMultiple(weighted, -1, means.fill(0, space.size));
    addMultiple(rest, -shift, means);
    this.held?.addVariation(x, rest);
    this.problem.addHeld?.(x, rest);
    rest.fill(0, space.size);
  }

  /** Each family gets a like energy, or the softest would hide the rest. */
  startingLoad(): Float64Array {
    const { space } = this.problem;
    const load = space.vector(space.reach.map((size) => size * this.random()));
    const motion = space.vector();
    this.solve(load.slice(), motion);
    for (const f of space.families.keys()) {
      const [part, moved] = [load, motion].map((vector) => vector.subarray(space.starts[f], space.starts[f + 1]));
      scale(part, 1 / Math.sqrt(Math.abs(dot(part, moved)) || 1));
    }
    return load;
  }

  /** From -1 to 1, and the same series in every run. */
  private random(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return this.seed / 2 ** 31;
  }
}

/** The odd or the even unknowns of the first family. */
function uniformUnknowns({ grid, links }: Space, areOdd: boolean): number[] {
  const found = new Set<number>();
  for (const { coefficients, free } of links) {
    for (let k = 0; k < free.length && coefficients[k] < grid.coefficients; k++) {
      const isOdd = ODD_FIELDS.includes(Math.floor(coefficients[k] / (grid.degree + 1)));
      if (free[k] >= 0 && isOdd === areOdd) found.add(free[k]);
    }
  }
  return [...found];
}
