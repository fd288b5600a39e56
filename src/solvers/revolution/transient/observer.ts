import type { Element } from '../assembly/grid.js';
import { placeOf } from '../model/structure.js';
import { Probe } from '../results/probe.js';
import { QUANTITIES } from '../results/quantities.js';
import { Recovery, type ResultField } from '../results/recovery.js';
import type { Motion } from './motion.js';
import type { Watch } from './settings.js';

/** Reads a motion as it stands. The arrays that it gives are reused. */
export class Observer {
  private readonly recovery: Recovery;
  private readonly probes: readonly Probe[];
  private readonly angles: readonly number[][];
  private readonly watchedElements: Element[];
  private readonly values: Float64Array;

  constructor(
    readonly motion: Motion,
    watches: readonly Watch[],
  ) {
    const { grid } = motion.space;
    this.recovery = new Recovery(motion.space, motion.loadCase, motion.pseudoLoads?.state);
    this.probes = watches.map(({ point }) => new Probe(grid, placeOf(grid.shell.segments, point)));
    this.angles = watches.map(({ theta }) => [theta]);
    this.watchedElements = [...new Set(this.probes.map(({ element }) => element))];
    this.values = new Float64Array(watches.length * QUANTITIES.length);
  }

  /** Every quantity at each watched place in turn. */
  watched(): Float64Array {
    const { probes, values } = this;
    const fields = this.fields(this.watchedElements);
    for (let w = 0; w < probes.length; w++) probes[w].sum(fields, this.angles[w], values, w * QUANTITIES.length);
    return values;
  }

  fields(elements?: Element[]): readonly ResultField[] {
    return this.recovery.fieldsOf(this.motion.displacements(), this.motion.excitation.factors, elements);
  }
}
