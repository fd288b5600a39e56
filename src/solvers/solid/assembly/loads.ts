import { atPoints, Shape, type SolidModel } from '../model/model.js';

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
