import { atPoints, Shape, type SolidModel } from '../model/model.js';
import type { Outline } from '../model/outline.js';

/** By slot, on the global axes: the nodal forces and edge loads, and at a moment node r times its prescribed slope. */
export function boundaryLoads(model: SolidModel): Float64Array {
  const { nodes, elements, extent } = model;
  const radius = (node: number): number => (model.analysis === 'axisymmetric' ? nodes.position[2 * node] : 1);
  const loads = atPoints(nodes, nodes.load);
  for (const { from, to, pressure, shear } of model.edgeLoads) {
    const dr = nodes.position[2 * to] - nodes.position[2 * from];
    const dz = nodes.position[2 * to + 1] - nodes.position[2 * from + 1];
    for (const node of [from, to]) {
      const weight = (extent * (radius(from) + radius(to) + radius(node))) / 6;
      loads[2 * node] += weight * (shear * dr - pressure * dz);
      loads[2 * node + 1] += weight * (shear * dz + pressure * dr);
    }
  }
  for (let e = 0; e < elements.count; e++) {
    if (elements.shape[e] !== Shape.shell) continue;
    const [I, J, K, L] = elements.nodes.subarray(4 * e, 4 * e + 4);
    loads[2 * J] = extent * radius(I) * nodes.load[2 * J];
    loads[2 * K] = extent * radius(L) * nodes.load[2 * K];
  }
  return loads;
}

/** A force whose free part is below this share of it goes straight into its support. */
const ALL_HELD = 1e-9;

/** Whether a node has a force that its supports do not simply take. */
export function isLoaded({ nodes: { load } }: SolidModel, outline: Outline, node: number): boolean {
  const size = Math.hypot(load[2 * node], load[2 * node + 1]);
  if (size === 0) return false;
  const restraints = outline.restraints(node);
  if (restraints.length !== 1) return restraints.length === 0;
  const [x, y] = restraints[0].direction;
  return Math.abs(x * load[2 * node + 1] - y * load[2 * node]) > ALL_HELD * size;
}
