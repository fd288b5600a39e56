import { nodesOf } from '../../../fem/cells/connectivity.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Liquid } from '../model/shell.js';
import { Contents } from './contents.js';

/**
 * As shares of a liquid's greatest depth at rest: the most that a motion changes the depth at a wetted node, and how far
 * it leaves the level above a vessel's rim.
 */
export function depthChanges(mesh: Mesh, liquid: Liquid, motion: Float64Array): { change: number; overflow: number } {
  const { positions } = mesh;
  const { level, faces, vessel } = liquid;
  const moved = vessel ? new Contents(mesh, { level, faces, vessel }).freeSurface(motion).level : level;
  const depthAt = (node: number): number => moved - positions[3 * node + 2] - motion[6 * node + 2];
  let deepest = 0;
  let change = 0;
  for (const { element } of faces) {
    for (const node of nodesOf(mesh, element)) {
      const depth = Math.max(0, level - positions[3 * node + 2]);
      deepest = Math.max(deepest, depth);
      change = Math.max(change, Math.abs(Math.max(0, depthAt(node)) - depth));
    }
  }
  const overflow = (vessel?.rim ?? []).reduce((most, node) => Math.max(most, depthAt(node)), 0);
  return deepest > 0 ? { change: change / deepest, overflow: overflow / deepest } : { change: 0, overflow: 0 };
}
