/** A deflected state that varies around the ring, as coupled eigenproblems take it. */

import type { LargeDeflection } from '../deflection/large-deflection.js';
import { DeflectedState } from '../element/deflected-state.js';
import type { IntegrationPoint, PointModuli } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { addDeflectedStiffness } from '../element/tangent-moduli.js';
import type { PointStates } from '../stability/sampled-state.js';
import { Sampling, UnevenModuli } from '../stability/uneven-moduli.js';
import type { ColumnStress } from './column-stress.js';

/** A linear state or a deflected one. */
export interface UnevenState {
  readonly states: PointStates;
  /** The stiffness of fluids and spin. */
  readonly gradients: PointModuli;
  readonly columns?: ColumnStress;
  /** All that it adds to the stiffness of the wall and the rings. */
  moduli(): UnevenModuli;
}

/** Of the latest pass, for a shell that is elastic. */
export function deflectedStress(large: LargeDeflection): UnevenState & { readonly sampling: Sampling } {
  const states = statesOf(large);
  const gradients = gradientsOf(large);
  const count = large.circle.angles.length;
  const period = Math.round((2 * Math.PI) / (count * large.circle.angles[1]));
  const sampling = new Sampling(period, period * (count / 2 - 1), count);
  const moduli = () => new UnevenModuli(sampling, states, addDeflectedStiffness, gradients);
  return { states, gradients, sampling, moduli };
}

function statesOf({ ips, state }: LargeDeflection): PointStates {
  const states = new Map<IntegrationPoint, DeflectedState>();
  for (const [point, ip] of ips.entries()) {
    const own = new DeflectedState(1, state.count);
    own.values.set(state.values.subarray(state.start(point), state.start(point + 1)));
    states.set(ip, own);
  }
  return states;
}

function gradientsOf({ space, movingLoads }: LargeDeflection): PointModuli {
  const gradients = new Map<IntegrationPoint, Moduli>();
  for (const ip of space.grid.elements.flatMap(({ ips }) => ips)) {
    const moduli = zeroModuli();
    movingLoads.addStiffness(moduli, ip);
    if (moduli.some((value) => value !== 0)) gradients.set(ip, moduli);
  }
  return gradients;
}
