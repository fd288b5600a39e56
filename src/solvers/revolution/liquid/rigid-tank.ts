/** A liquid in a tank that moves as a rigid body: the masses and heights of its mechanical model. */

import { dot } from '../../../numerics/vectors.js';
import { type Flow, isWetted, tilt } from './flow.js';
import { integralOver, isFloor, massOfLiquid } from './measures.js';

/** In sideways shaking. Heights are above the liquid's lowest point. */
export interface EquivalentMass {
  readonly mass: number;
  /** Where it gives the moment of the pressure on the walls, and that of the pressure on the floor too. */
  readonly height: number;
  readonly heightWithFloor: number;
}

export interface MechanicalModel {
  readonly total: EquivalentMass;
  readonly impulsive: EquivalentMass;
  readonly sloshing: EquivalentMass;
  readonly modes: readonly EquivalentMass[];
}

/** @param flow of harmonic 1 */
export function mechanicalModel(flow: Flow): MechanicalModel {
  const { potential, carried } = flow;
  const { liquid } = potential;
  const turning = tilt(liquid.bottom);
  const wetted = liquid.sides.filter(isWetted);
  const lists = [wetted.filter((side) => !isFloor(side, [liquid])), wetted];
  const tilts = lists.map((sides) => potential.fluxOf(turning, (side) => sides.includes(side)));
  /** Of the potential that a unit translation raises. */
  const massOf = (trace: Float64Array): EquivalentMass => {
    const force = dot(trace, carried);
    const [height, heightWithFloor] = tilts.map((flux) => force && dot(trace, flux) / force);
    return { mass: Math.PI * liquid.density * force, height, heightWithFloor };
  };
  const traces = flow.modes.map(({ trace }) => {
    const share = dot(trace, carried);
    return trace.map((value) => share * value);
  });
  // As a whole the liquid has the potential r cos θ.
  const mass = massOfLiquid(liquid);
  const [height, heightWithFloor] = lists.map(
    (sides) => (liquid.density * integralOver(sides, (point) => point.r * turning(point))) / (2 * mass),
  );
  return {
    total: { mass, height, heightWithFloor },
    impulsive: massOf(flow.impulsiveOf(carried)),
    sloshing: massOf(carried.map((_, i) => traces.reduce((sum, trace) => sum + trace[i], 0))),
    modes: traces.map(massOf),
  };
}
