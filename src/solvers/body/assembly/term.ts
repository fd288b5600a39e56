import type { Family } from '../../../fem/fourier/family.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { EdgeLoad, RegionValue } from '../model/model.js';
import { MOTIONS } from '../model/motions.js';
import type { DiscreteBody } from './discrete-body.js';

/** The amplitudes of one family: its loads, and the solution under them. */
export class Term {
  /** By freedom. */
  readonly load: Float64Array;
  readonly displacement: Float64Array;
  /** By function: what conduction gives. */
  temperature?: Float64Array;
  readonly rises: { readonly rise: RegionValue; readonly factor: number }[] = [];
  /** With a factor for each component. */
  readonly edgeLoads: { readonly load: EdgeLoad; readonly factors: readonly number[] }[] = [];
  /** For each rigid motion of each part: the loads' work on it, that work if all pushed along it, and how much of it is taken off the displacement. */
  readonly work: Float64Array;
  readonly grossWork: Float64Array;
  readonly drift: Float64Array;

  constructor(
    model: DiscreteBody,
    readonly family: Family,
  ) {
    this.load = new Float64Array(3 * model.space.size);
    this.displacement = new Float64Array(3 * model.space.size);
    this.work = new Float64Array(MOTIONS * model.parts.count);
    this.grossWork = this.work.slice();
    this.drift = this.work.slice();
  }

  get isHeated(): boolean {
    return this.temperature !== undefined || this.rises.length > 0;
  }

  /** Without what conduction gives. */
  riseAt(region: number, r: number, z: number): number {
    let sum = 0;
    for (const { rise, factor } of this.rises) if (rise.regions.includes(region)) sum += factor * rise.at(r, z);
    return sum;
  }

  add(factor: number, other: Term): void {
    for (const name of ['load', 'displacement', 'work', 'drift'] as const) addMultiple(this[name], factor, other[name]);
    addMultiple(this.grossWork, Math.abs(factor), other.grossWork);
    if (other.temperature) {
      this.temperature ??= new Float64Array(other.temperature.length);
      addMultiple(this.temperature, factor, other.temperature);
    }
    this.rises.push(...other.rises.map((own) => ({ ...own, factor: factor * own.factor })));
    this.edgeLoads.push(
      ...other.edgeLoads.map((own) => ({ ...own, factors: own.factors.map((part) => factor * part) })),
    );
  }
}
