/** An axisymmetric state is stable in a harmonic while that harmonic's tangent has no negative eigenvalue. */

import { remembered } from '../../../collections/collections.js';
import { familiesOf } from '../../../fem/fourier/family.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { dot, scale } from '../../../numerics/vectors.js';
import { type HarmonicRange, harmonicsBelow } from '../analyses/harmonic-sweep.js';
import { addPieces, checkRange, matrixOf, uniform } from '../assembly/assemble.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { beyondLinear, FIRST_ALIKE, type SteadySum, setStiffnessPlus, steady } from '../assembly/steady-matrix.js';
import { type ModuliOf, moduliPlus, type PointModuli } from '../element/integration-point.js';
import { irregularLoad } from './conjugate-gradients.js';

/** A sweep assembles so many harmonics plainly before it takes the terms of their powers. */
const FEW_TRIALS = 2;

/** The linear stiffness, which must be the same function each time, and what a state adds to it. */
export interface SplitTangent {
  readonly linear: ModuliOf;
  readonly added: ModuliOf;
}

export class HarmonicStability {
  /** The linear stiffness of the harmonic that was last given a split tangent. */
  private kept: { readonly n: number; readonly linear: ModuliOf; readonly values: Float64Array } | undefined;
  private matrix: SymmetricMatrix | undefined;

  /** @param twists whether the state has torsion, which takes both families */
  constructor(
    private readonly grid: Grid,
    private readonly twists: boolean,
  ) {}

  /** Leaves the harmonic's tangent factored. */
  negatives(n: number, tangent: ModuliOf): number {
    return this.count(n, matrixOf(this.harmonic(n).space, tangent));
  }

  /** The same for one harmonic in many states. */
  negativesOf(n: number, { linear, added }: SplitTangent): number {
    const { space } = this.harmonic(n);
    if (this.kept?.n !== n || this.kept.linear !== linear)
      this.kept = { n, linear, values: matrixOf(space, linear).values };
    const matrix = this.matrixOn(space);
    matrix.values.set(this.kept.values);
    addPieces(space, matrix, uniform(space.families, added), 'ips', this.grid.pieces);
    checkRange(matrix);
    return this.count(n, matrix);
  }

  /** The same for the linear stiffness plus multiples of moduli that serve many harmonics. */
  negativesWith(n: number, extras: SteadySum): number {
    const { space } = this.harmonic(n);
    const matrix = this.matrixOn(space);
    setStiffnessPlus(matrix, space, extras);
    return this.count(n, matrix);
  }

  /** It is reused. */
  private matrixOn({ pattern }: Space): SymmetricMatrix {
    if (this.matrix?.pattern !== pattern) this.matrix = new SymmetricMatrix(pattern);
    return this.matrix;
  }

  private count(n: number, matrix: SymmetricMatrix): number {
    const { space, ldlt } = this.harmonic(n);
    ldlt.factor(matrix);
    return Math.ceil(ldlt.inertia.negative / space.families.length);
  }

  /**
   * The number of negative eigenvalues of each harmonic that has any.
   * @param stress the part of the tangent that a margin multiplies
   * @param dense as for `harmonicsBelow`
   * @param isKnown harmonics that need no count
   */
  *unstableHarmonics(
    tangent: ModuliOf,
    stress: PointModuli,
    range: HarmonicRange,
    dense = 0,
    isKnown = (_n: number): boolean => false,
  ): Generator<[n: number, negatives: number], void> {
    const [added, stressed] = [beyondLinear(tangent), steady(stress)];
    let negatives = 0;
    let trials = 0;
    const isClear = (n: number, margin: number): boolean => {
      if (margin === 1 && isKnown(n)) return false;
      const isPlain = n < FIRST_ALIKE || ++trials <= FEW_TRIALS;
      negatives = isPlain
        ? this.negatives(n, moduliPlus(tangent, stress, margin - 1))
        : this.negativesWith(n, [
            [added, 1],
            [stressed, margin - 1],
          ]);
      return negatives === 0;
    };
    for (const n of harmonicsBelow(range, isClear, dense)) if (!isKnown(n)) yield [n, negatives];
  }

  /** The harmonic's tangent has just been factored where it is all but singular, so inverse iteration gives the mode. */
  nullVector(n: number): { space: Space; vector: Float64Array } {
    const { space, ldlt } = this.harmonic(n);
    const vector = irregularLoad(space);
    for (let pass = 0; pass < 3; pass++) {
      for (let i = 0; i < vector.length; i++) vector[i] *= space.reach[i];
      ldlt.solve(vector);
      scale(vector, 1 / Math.sqrt(dot(vector, vector)));
    }
    return { space, vector: space.vector(vector) };
  }

  /** Reads, after each count of a harmonic, its stiffness against a load in the shape that was softest at the first. */
  marginGauge(n: number): () => number {
    const { space, ldlt } = this.harmonic(n);
    let load: Float64Array | undefined;
    return () => {
      load ??= this.nullVector(n)
        .vector.subarray(0, space.size)
        .map((value, i) => value * space.reach[i]);
      const motion = load.slice();
      ldlt.solve(motion);
      return 1 / dot(load, motion);
    };
  }

  readonly harmonic = remembered((n: number) => {
    const space = new Space(this.grid, familiesOf(n).slice(0, this.twists ? 2 : 1));
    return { space, ldlt: new Ldlt(space.pattern, { pivotTolerance: 0 }) };
  });
}
