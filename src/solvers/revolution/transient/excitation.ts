import { addMultiple } from '../../../numerics/vectors.js';
import { addProduct } from '../assembly/forces.js';
import type { Space } from '../assembly/space.js';
import { loadVector, settlementVector } from '../loads/load-vector.js';
import { type History, STANDING, valueAt } from '../model/history.js';
import type { LoadCase } from '../model/load-case.js';
import type { HarmonicMatrices } from './matrices.js';

interface Group {
  readonly history: History;
  readonly jumps: readonly { readonly time: number; readonly size: number }[];
  readonly forces: Float64Array;
  /** The displacements that go with its settlements, and the elastic forces that they raise. */
  readonly lift?: { readonly shape: Float64Array; readonly forces: Float64Array };
}

function jumpsOf({ times, values }: History): Group['jumps'] {
  return Array.from(times).flatMap((time, i) =>
    time > 0 && time === times[i - 1] ? [{ time, size: values[i] - values[i - 1] }] : [],
  );
}

/** A jump after time 0 is spread over the length of a step about its time, which keeps its impulse exact. */
function smoothed({ history, jumps }: Group, time: number, dt: number): number {
  let value = valueAt(history, time);
  for (let j = 0; time > 0 && j < jumps.length && jumps[j].time < time + dt / 2; j++) {
    const since = time - jumps[j].time;
    if (since < dt / 2) value += jumps[j].size * (since / dt + (since < 0 ? 0.5 : -0.5));
  }
  return value;
}

/**
 * The loads in time. A settlement is carried into the shell by a shape that is orthogonal, in the mass, to all free
 * motion. Its acceleration then exerts no force, so a history with corners needs no derivative that it lacks.
 */
export class Excitation {
  /** For each of the case's loads, at the time last set. */
  readonly factors: Float64Array;
  private readonly groups: Group[];
  private readonly groupOf: Int32Array;
  private readonly values: Float64Array;
  private readonly rates: Float64Array;
  private kept: Float64Array | undefined;

  constructor(
    space: Space,
    { loads }: LoadCase,
    matrices: HarmonicMatrices,
    private readonly scale: number,
  ) {
    const histories = [...new Set(loads.map(({ history }) => history))];
    this.groups = histories.map((history) => {
      const own = loads.filter((load) => load.history === history);
      const [forces, shape] = [loadVector(space, own), settlementVector(space, own)];
      const jumps = jumpsOf(history);
      if (shape.every((value) => value === 0)) return { history, jumps, forces };
      const [inertia, elastic] = [space.vector(), space.vector()];
      addProduct(space, (ip) => ip.mass, -1, shape, inertia, 'massPoints');
      matrices.factor(0, 1);
      matrices.solve(inertia);
      shape.set(inertia.subarray(0, space.size));
      addProduct(space, (ip) => ip.stiffness, -1, shape, elastic);
      if (matrices.preload) addProduct(space, matrices.preload.on(space.grid).added, -1, shape, elastic);
      return { history, jumps, forces, lift: { shape, forces: elastic } };
    });
    this.groupOf = Int32Array.from(loads, ({ history }) => histories.indexOf(history));
    this.factors = new Float64Array(loads.length);
    this.values = new Float64Array(histories.length);
    this.rates = new Float64Array(histories.length);
  }

  /** Sets the loads to those `reach` steps on from `time`, taking them as linear in the step. */
  set(time: number, dt = 0, reach = 1): void {
    const { groups, values, rates, factors, scale } = this;
    for (let g = 0; g < groups.length; g++) {
      const now = scale * smoothed(groups[g], time, dt);
      const change = scale * smoothed(groups[g], time + dt, dt) - now;
      values[g] = now + reach * change;
      rates[g] = dt > 0 ? change / dt : 0;
    }
    for (let i = 0; i < factors.length; i++) factors[i] = values[this.groupOf[i]];
  }

  /**
   * The standing loads deflect the shell as in linear statics, so the preload's stiffness must not resist that.
   * @param u their displacements, which lose the lift of their settlements
   * @param stiffening the forces that the preload's stiffness raises under u
   */
  stand(u: Float64Array, stiffening: Float64Array): void {
    for (const { forces, lift } of this.groups.filter(({ history }) => history === STANDING)) {
      addMultiple(forces, 1, stiffening);
      if (lift) addMultiple(u, -1, lift.shape);
    }
  }

  /** Adds forces that never change. */
  keep(forces: Float64Array): void {
    this.kept = forces;
  }

  addForces(forces: Float64Array, stiffnessDamping: number): void {
    if (this.kept) addMultiple(forces, 1, this.kept);
    for (let g = 0; g < this.groups.length; g++) {
      const group = this.groups[g];
      addMultiple(forces, this.values[g], group.forces);
      if (group.lift) addMultiple(forces, this.values[g] + stiffnessDamping * this.rates[g], group.lift.forces);
    }
  }

  /** @param skipped the history of loads to leave out */
  addSettlements(u: Float64Array, sign = 1, skipped?: History): void {
    for (let g = 0; g < this.groups.length; g++) {
      const { lift, history } = this.groups[g];
      if (lift && history !== skipped) addMultiple(u, sign * this.values[g], lift.shape);
    }
  }
}
