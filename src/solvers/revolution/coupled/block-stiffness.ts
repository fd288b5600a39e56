import { remembered } from '../../../collections/collections.js';
import { Ldlt, type SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { matrixOf } from '../assembly/assemble.js';
import type { Grid } from '../assembly/grid.js';
import { pinnedStiffness } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { type SteadyModuli, seriesMatrixOf } from '../assembly/steady-matrix.js';
import { moduliPlus, type PointModuli } from '../element/integration-point.js';

/**
 * Fills `motion` with the displacements under a load; both are whole vectors of a space. If there are constraints, it
 * takes their reactions out of `load`, so that what is left is the stiffness times the motion.
 */
export type StiffnessSolve = (load: Float64Array, motion: Float64Array) => void;

/** The elastic stiffness plus moduli that are the same all round, factored harmonic by harmonic. */
export class BlockStiffness {
  private readonly moduli: SteadyModuli;

  constructor(
    readonly grid: Grid,
    readonly extras: PointModuli = new Map(),
  ) {
    this.moduli = remembered((ip) => {
      const extra = extras.get(ip);
      return extra ? ip.stiffness.map((value, at) => value + extra[at]) : ip.stiffness;
    });
  }

  readonly factorOf = remembered((n: number) => {
    const matrix = this.matrixOn(new Space(this.grid, [{ n, sine: false }]));
    const ldlt = new Ldlt(matrix.pattern);
    ldlt.factor(matrix);
    return ldlt;
  });

  /** @param space of one family */
  matrixOn(space: Space): SymmetricMatrix {
    const [{ n }] = space.families;
    return n > 1
      ? seriesMatrixOf(space, this.moduli)
      : matrixOf(space, moduliPlus(pinnedStiffness(this.grid), this.extras));
  }

  isPositive(n: number): boolean {
    const { negative, zero } = this.factorOf(n).inertia;
    return negative + zero === 0;
  }

  solverOn({ families, starts, size }: Space): StiffnessSolve {
    const factors = families.map(({ n }) => this.factorOf(n));
    return (load, motion) => {
      motion.set(load.fill(0, size));
      for (let f = 0; f < factors.length; f++) factors[f].solve(motion.subarray(starts[f], starts[f + 1]));
    };
  }
}

/** The first moduli plus a multiple of the second. */
export function sumOfModuli(first: PointModuli | undefined, share: number, second: PointModuli): PointModuli {
  const sum = new Map(first);
  for (const [ip, moduli] of second) {
    const before = sum.get(ip);
    sum.set(
      ip,
      moduli.map((value, at) => (before?.[at] ?? 0) + share * value),
    );
  }
  return sum;
}
