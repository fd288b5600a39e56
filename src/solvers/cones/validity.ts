/** Measures of how far a path leans on what axisymmetric thin cones leave out. */

import type { WallPiece } from '../../materials/thin-wall.js';
import { type ConeModel, ROTATION, UR } from './model.js';
import type { ConeSolution } from './solution.js';
import { weakestWaves } from './waves.js';

export function inStep(values: Float64Array, { cones }: ConeModel, step: number): Float64Array {
  return values.subarray(step * cones.length, (step + 1) * cones.length);
}

export function piecesOf({ model, increments, resultants }: ConeSolution, step: number): WallPiece[] {
  const { nodes, cones } = model;
  const { motion } = increments[step];
  const ns = inStep(resultants.ns, model, step);
  const hoopStrain = (node: number): number => (nodes[node].r > 0 ? motion[3 * node + UR] / nodes[node].r : 0);
  return cones.map(({ i, j, wall }, element) => ({
    element,
    r: [nodes[i].r, nodes[j].r],
    hoopStrain: [hoopStrain(i), hoopStrain(j)],
    strain: ns[element] / wall.stretching.ss,
    length: Math.hypot(nodes[j].r - nodes[i].r, nodes[j].z - nodes[i].z),
    rise: nodes[j].z - nodes[i].z,
    thickness: Math.sqrt((12 * wall.bending.ss) / wall.stretching.tt),
  }));
}

/** The greatest moment per unit length at a support, beside the greatest that the middles of the elements show. */
export function edgeMoment({ model, increments, resultants }: ConeSolution, step: number) {
  const { nodes, cones } = model;
  const { excess } = increments[step];
  const [ms, ns, nt] = [resultants.ms, resultants.ns, resultants.nt].map((values) => inStep(values, model, step));
  // As the moment that would give the same stress, so that bending which adds little is let pass.
  const seen = cones.reduce(
    (most, { wall }, e) => Math.max(most, Math.abs(ms[e]), (Math.max(Math.abs(ns[e]), Math.abs(nt[e])) * wall.t) / 6),
    0,
  );
  const moments = nodes.map(({ r, held }, node) =>
    r > 0 && held[ROTATION] ? Math.abs(excess[3 * node + ROTATION]) / (2 * Math.PI * r) : 0,
  );
  const node = moments.reduce((best, moment, k) => (moment > moments[best] ? k : best), 0);
  return { node, moment: moments[node], seen };
}

/** Of these steps, the one that is nearest to buckling into waves round the ring. */
export function weakestStep({ model, increments, resultants: { ns, nt } }: ConeSolution, steps: readonly number[]) {
  const found = steps.map((step) => ({
    step,
    ...weakestWaves(model, increments[step].motion, inStep(ns, model, step), inStep(nt, model, step)),
  }));
  return found.sort((a, b) => a.factor - b.factor)[0];
}

/** The first node that has all but reached the axis, or -1. */
export function crushedNode({ nodes }: ConeModel, motion: Float64Array): number {
  return nodes.findIndex(({ r }, node) => r > 0 && r + motion[3 * node + UR] < 0.01 * r);
}
