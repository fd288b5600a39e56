import { Role } from '../model/model.js';
import type { Reactions } from './reactions.js';
import { largestMagnitude } from './round-off.js';
import type { SolidSolution } from './solution.js';

export interface Balance {
  /** 0 or 1, for the first axis or the second. */
  readonly component: number;
  readonly applied: number;
  readonly appliedNoise: number;
  readonly reaction: number;
  readonly noise: number;
}

/** Radial forces on a ring are carried by hoop stress, so only the axial ones have to balance. */
export function balanceOf({ model, applied }: SolidSolution, reactions: Reactions): Balance[] {
  const { forces, nodes, noise: each } = reactions;
  const loads = applied.map((force, slot) => (model.nodes.role[slot >> 1] === Role.point ? force : 0));
  const loadNoise = 4 * Number.EPSILON * model.nodes.count * largestMagnitude(loads);
  const noise = each * Math.sqrt(nodes.length) + loadNoise;
  return (model.analysis === 'axisymmetric' ? [1] : [0, 1]).map((component) => {
    const sum = (bySlot: Float64Array): number =>
      bySlot.reduce((total, force, slot) => (slot % 2 === component ? total + force : total), 0);
    return { component, applied: sum(loads), appliedNoise: loadNoise, reaction: sum(forces), noise };
  });
}
