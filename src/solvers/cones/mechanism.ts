import { Groups } from '../../numerics/groups.js';
import { type ConeModel, UZ, usedNodes } from './model.js';

/**
 * The slot of a motion that nothing resists, if there is one. Cones are rigidly joined and their rings resist all
 * else, so a part can only slide along the axis. A node that belongs to no cone matters only if it is loaded.
 */
export function freeSlot(model: ConeModel): number | undefined {
  const { nodes, cones } = model;
  const used = usedNodes(model);
  const parts = new Groups(nodes.length);
  for (const { i, j } of cones) parts.join(i, j);
  const isHeld = new Uint8Array(nodes.length);
  for (const [n, { held }] of nodes.entries()) if (held[UZ]) isHeld[parts.find(n)] = 1;
  for (const [n, { held, given }] of nodes.entries()) {
    if (used[n] && !isHeld[parts.find(n)]) return 3 * n + UZ;
    const loaded = used[n] ? -1 : given.findIndex((value, d) => value !== 0 && !held[d]);
    if (loaded >= 0) return 3 * n + loaded;
  }
  return undefined;
}
