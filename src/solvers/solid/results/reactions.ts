import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { toGlobalAxes, toSupportAxes } from '../assembly/equations.js';
import { boundaryLoads } from '../assembly/loads.js';
import { addUnbalance, largestStiffness } from '../assembly/unbalance.js';
import { ElementLibrary } from '../element/library.js';
import { atPoints, Role } from '../model/model.js';
import { precision, ROUNDING, type SolidSolution } from './solution.js';

export interface Reactions {
  /** The supported nodes, those on the axis included. */
  readonly nodes: Int32Array;
  /** By slot, on the global axes: the forces that the supports apply. */
  readonly forces: Float64Array;
  /** The round-off in one force. */
  readonly noise: number;
  /** Half of each applied force and moment times the movement that it makes. */
  readonly work: number;
  readonly workNoise: number;
}

export function findReactions(solution: SolidSolution): Reactions {
  const { model, supports, u, applied, reach } = solution;
  const { role, count } = model.nodes;
  const library = new ElementLibrary(model);
  const forces = boundaryLoads(model);
  let gross = 0;
  let stiffestSupport = 0;
  for (let e = 0; e < model.elements.count; e++) {
    const element = library.form(e);
    gross = Math.hypot(gross, addUnbalance(element, u, model.analysis === 'axisymmetric', forces));
    for (let i = 0; i < element.translations; i++) {
      const slot = element.slots[i];
      if (!supports.held[slot] && !supports.held[slot ^ 1]) continue;
      stiffestSupport = Math.max(stiffestSupport, largestStiffness(element) * Math.abs(u[slot]));
    }
  }

  let work = 0;
  let total = 0;
  for (let slot = 0; slot < u.length; slot++) {
    if (role[slot >> 1] === Role.point) {
      work += (applied[slot] * u[slot]) / 2;
      total += Math.abs(applied[slot]);
    } else if (supports.held[slot]) {
      // What is left unbalanced at a prescribed moment is the rotation that the moment works through.
      work += (forces[slot] * u[slot]) / 2;
    }
  }

  toSupportAxes(supports, forces);
  for (let slot = 0; slot < forces.length; slot++) {
    forces[slot] = role[slot >> 1] === Role.point && supports.held[slot] ? -forces[slot] : 0;
  }
  toGlobalAxes(supports, forces);
  // The axis is a line of symmetry and has no circumference. What is left over there is the error of the elements.
  for (let node = 0; model.analysis === 'axisymmetric' && node < count; node++) {
    if (model.nodes.position[2 * node] === 0) forces[2 * node] = 0;
  }
  const nodes = new Int32Array(count)
    .map((_, node) => node)
    .filter((node) => role[node] === Role.point && supports.held[2 * node] + supports.held[2 * node + 1] > 0);
  const noise = ROUNDING * (gross + 4 * stiffestSupport + total) + precision(solution) * largestMagnitude(forces);
  return { nodes, forces, noise, work, workNoise: precision(solution) * total * reach };
}

/** Radial forces on a ring are carried by hoop stress, so only the axial ones (component 1) have to balance. */
export function balanceOf({ model, applied }: SolidSolution, reactions: Reactions) {
  const { forces, nodes, noise: each } = reactions;
  const loads = atPoints(model.nodes, applied);
  const loadNoise = 4 * Number.EPSILON * model.nodes.count * largestMagnitude(loads);
  const noise = each * Math.sqrt(nodes.length) + loadNoise;
  return (model.analysis === 'axisymmetric' ? [1] : [0, 1]).map((component) => {
    const sum = (bySlot: Float64Array): number =>
      bySlot.reduce((total, force, slot) => (slot % 2 === component ? total + force : total), 0);
    return { component, applied: sum(loads), appliedNoise: loadNoise, reaction: sum(forces), noise };
  });
}
