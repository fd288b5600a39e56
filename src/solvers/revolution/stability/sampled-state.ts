/**
 * The forces, rotations and pressures of a deflected state, carried to other grids and angles. A buckle needs shorter
 * elements and more harmonics than the state that causes it.
 */

import { smoothWeights } from '../../../fem/fourier/interpolation.js';
import { legendreValues } from '../../../numerics/legendre.js';
import type { Grid } from '../assembly/grid.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import { DeflectedState } from '../element/deflected-state.js';
import type { IntegrationPoint, PointModuli } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { addGradientStiffness, gradientAt, hasGradient } from '../loads/load-gradient.js';
import { Softening } from './softening.js';

/** For each wall and ring, a state that holds it alone. */
export type PointStates = ReadonlyMap<IntegrationPoint, DeflectedState>;

export class SampledState {
  readonly grid: Grid;
  /** They span one period of the state. */
  readonly angles: readonly number[];
  /** How often the state repeats around the ring, and the highest harmonic that its samples can hold. */
  readonly period: number;
  readonly harmonic: number;
  /** If anything has yielded. */
  readonly softening: Softening | undefined;
  private readonly state: DeflectedState;
  private readonly factors: Float64Array;

  /** Copies the state of the latest pass. */
  constructor(private readonly large: LargeDeflection) {
    this.grid = large.space.grid;
    this.factors = large.movingLoads.factors.slice();
    this.softening = Softening.of(large);
    this.angles = large.circle.angles;
    const count = this.angles.length;
    this.period = count > 1 ? Math.round((2 * Math.PI) / (count * this.angles[1])) : 1;
    this.harmonic = this.period * Math.floor(count / 2);
    this.state = new DeflectedState(large.ips.length, count);
    this.state.values.set(large.state.values);
  }

  get isUniform(): boolean {
    return this.angles.length === 1;
  }

  /** At the integration points of another grid of the same shell. */
  on(grid: Grid, angles = this.angles): PointStates {
    const weights = angles === this.angles ? undefined : smoothWeights(this.angles, angles);
    const carried = new Map<IntegrationPoint, DeflectedState>();
    for (const ip of grid.elements.flatMap(({ ips }) => ips)) {
      const values = ip.wall ? this.alongMeridian(ip) : this.ofRing(ip);
      if (!values) continue;
      const state = new DeflectedState(1, angles.length);
      if (weights) resample(values, weights, state);
      else state.values.set(values);
      carried.set(ip, state);
    }
    return carried;
  }

  /** On any grid of the same shell: the stiffness of the fluids and spin, with what `add` makes of each point's state. */
  moduliOn(
    { elements }: Grid,
    add?: (moduli: Moduli, ip: IntegrationPoint, state: DeflectedState) => void,
    states?: PointStates,
  ): PointModuli {
    const { loadCase } = this.large;
    const moves = hasGradient(loadCase);
    const found = new Map<IntegrationPoint, Moduli>();
    for (const ip of elements.flatMap(({ ips }) => ips)) {
      const state = states?.get(ip);
      if (!state && !moves) continue;
      const moduli = zeroModuli();
      if (state) add?.(moduli, ip, state);
      if (moves) addGradientStiffness(moduli, ip, gradientAt(loadCase, ip, this.factors));
      found.set(ip, moduli);
    }
    return found;
  }

  private ofRing({ ring }: IntegrationPoint): Float64Array | undefined {
    const { state } = this;
    if (!ring) return undefined;
    for (const [ip, point] of this.large.pointOf) {
      if (ip.ring === ring) return state.values.subarray(state.start(point), state.start(point + 1));
    }
    return undefined;
  }

  /** Projected as resultants are, which removes the ripple that equilibrium cannot see. */
  private alongMeridian(ip: IntegrationPoint): Float64Array {
    const { degree, rule } = this.grid;
    const { element, x } = this.grid.locate(ip);
    const first = this.large.pointOf.get(element.ips[0]) ?? 0;
    const here = legendreValues(degree - 1, x);
    const result = new Float64Array(this.state.variables * this.angles.length);
    for (const [i, point] of rule.points.entries()) {
      const there = legendreValues(degree - 1, point);
      let weight = 0;
      for (let k = 0; k < degree; k++) weight += (k + 0.5) * here[k] * there[k] * rule.weights[i];
      const start = this.state.start(first + i);
      for (let at = 0; at < result.length; at++) result[at] += weight * this.state.values[start + at];
    }
    return result;
  }
}

function resample(from: Float64Array, weights: Float64Array, { values, variables, count }: DeflectedState): void {
  const known = from.length / variables;
  for (let variable = 0; variable < variables; variable++) {
    for (let k = 0; k < count; k++) {
      let sum = 0;
      for (let j = 0; j < known; j++) sum += weights[k * known + j] * from[variable * known + j];
      values[variable * count + k] = sum;
    }
  }
}
