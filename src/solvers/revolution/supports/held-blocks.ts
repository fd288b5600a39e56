import { groupBy, remembered } from '../../../collections/collections.js';
import type { Family } from '../../../fem/fourier/family.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import type { Grid } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { BlockStiffness, type StiffnessSolve } from '../coupled/block-stiffness.js';
import type { PointModuli } from '../element/integration-point.js';
import { contactsOf } from './contacts.js';
import { HeldStiffness } from './held-stiffness.js';
import { type Stage, stagedClass } from './series.js';
import { classOf } from './wave-class.js';

/** The stiffness on discrete supports, plus moduli that are the same all round, factored class by class. */
export class HeldBlocks extends BlockStiffness {
  private readonly period: number;
  private readonly classes = [false, true].map((sine) => remembered((n: number) => this.factored({ n, sine })));

  constructor(
    grid: Grid,
    extras: PointModuli,
    private readonly stage: Stage,
  ) {
    super(grid, extras);
    this.period = contactsOf(grid.shell).period;
  }

  override isPositive(n: number): boolean {
    const sines = (2 * n) % this.period === 0 ? [false, true] : [false];
    return sines.every((sine) => {
      const { negative, zero } = this.factorFor({ n, sine }).ldlt.inertia;
      return negative + zero === 0;
    });
  }

  override solverOn({ families, starts, size }: Space): StiffnessSolve {
    const groups = Array.from(
      groupBy(families.keys(), (f) => this.factorFor(families[f])),
      ([{ space, ldlt }, own]) => {
        const indexOf = ({ n, sine }: Family) => space.families.findIndex((same) => same.n === n && same.sine === sine);
        const places = own.map((f) => ({
          from: starts[f],
          end: starts[f + 1],
          to: space.starts[indexOf(families[f])],
        }));
        return { ldlt, places, work: new Float64Array(space.size) };
      },
    );
    return (load, motion) => {
      load.fill(0, size);
      motion.fill(0, size);
      for (const { ldlt, places, work } of groups) {
        work.fill(0);
        for (const { from, end, to } of places) work.set(load.subarray(from, end), to);
        ldlt.solve(work);
        for (const { from, end, to } of places) motion.set(work.subarray(to, to + end - from), from);
      }
    };
  }

  private factorFor(family: Family): { space: Space; ldlt: Ldlt } {
    const { n, sine } = classOf(this.period, family);
    return this.classes[sine ? 1 : 0](n);
  }

  private factored(wave: Family): { space: Space; ldlt: Ldlt } {
    const { waves, last, tail } = stagedClass(contactsOf(this.grid.shell), wave, this.stage);
    const held = new HeldStiffness(this.grid, waves, waves.families(0, last), tail);
    const ldlt = new Ldlt(held.pattern);
    ldlt.factor(held.matrix((block) => this.matrixOn(block)));
    return { space: held.space, ldlt };
  }
}
