import { slotsOf } from '../../../fem/cells/connectivity.js';
import { across, dot, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import { NEARLY_NORMAL } from './draft.js';
import type { Mesh } from './mesh.js';
import { isIsotropic } from './walls.js';

/** A direction's projection is at least this long, unless another stands in for it. */
export const LEAST_PROJECTION = Math.sqrt(1 - NEARLY_NORMAL ** 2);

/**
 * Makes the axis s, at each node, the projection of a direction on the wall there. That on an element is turned from it by
 * as much as the wall curves. Round a pole, where the projection spins, an element keeps its own. An isotropic element is
 * still formed in its own, since axes that turn within it cost accuracy.
 * @param planned the mesh's first elements
 */
export function withNodeAxes(mesh: Mesh, planned: readonly { readonly direction: Vec }[]): Mesh {
  const [along, alongAtNodes] = [mesh.along.slice(), mesh.along.slice()];
  const hasPlies = mesh.parts.map(({ section }) => !isIsotropic(section));
  for (const [e, { direction }] of planned.entries()) {
    const slots = slotsOf(mesh, e);
    const own = vecAt(mesh.along, slots[0]);
    const projections = slots.map((slot) => across(direction, vecAt(mesh.directors, slot)));
    if (!projections.every((axis) => norm(axis) > LEAST_PROJECTION && dot(unit(axis), own) > 0.5)) continue;
    const axes = projections.flatMap(unit);
    alongAtNodes.set(axes, 3 * slots[0]);
    if (hasPlies[mesh.partOf[e]]) along.set(axes, 3 * slots[0]);
  }
  return { ...mesh, along, alongAtNodes };
}
