import type { Entry } from '../../../cards/bulk/entry.js';
import { scaled, type Vec, weighted, ZERO } from '../../../numerics/space-vectors.js';
import type { GRAV, RFORCE } from '../layouts/conditions.js';
import type { Points } from './points.js';
import { axesAt } from './systems.js';

export function accelerationOf(card: Entry<typeof GRAV.fields>, points: Points): Vec {
  const { cid, a, n1, n2, n3 } = card.values;
  const { kind, axes } = points.system(cid, card, 'cid');
  if (kind !== 'R') card.error('unsupported', 'gravity needs a rectangular system', 'cid');
  return scaled(weighted(axes, [n1, n2, n3]), a);
}

/** The speed is in radians per unit time. */
export function spinOf(card: Entry<typeof RFORCE.fields>, points: Points): { centre: Vec; speed: Vec } {
  const { g, cid, a, n1, n2, n3 } = card.values;
  const centre = g ? (points.list[points.indexes.find(g, card, 'g') ?? -1]?.position ?? ZERO) : ZERO;
  return {
    centre,
    speed: scaled(weighted(axesAt(points.system(cid, card, 'cid'), centre), [n1, n2, n3]), 2 * Math.PI * a),
  };
}
