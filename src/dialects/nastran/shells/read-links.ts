import { distance } from '../../../numerics/space-vectors.js';
import { CRIGD1 } from '../layouts/elements.js';
import type { Point } from '../read/points.js';
import type { Loading } from './model.js';
import type { Surroundings } from './read-loads.js';

/** As a share of the distance from the origin: what fields of eight columns can tell apart. */
const SAME_PLACE = 1e-6;

/** The points, with the leader of each that only repeats another's motion in a system of its own. */
export function readLinks({ deck, points, plates }: Surroundings, loadings: Iterable<Loading>): Point[] {
  const list = [...points.list];
  const used = new Set(plates.flatMap(({ nodes }) => nodes));
  const supports = [...loadings];
  for (const cards of deck.groups(CRIGD1)) {
    const [card] = cards;
    const leader = points.indexes.find(card.values.ig, card, 'ig');
    if (leader === undefined) continue;
    const { position } = list[leader];
    for (const node of points.indexes.listed(cards, 'g')) {
      const isHeld = supports.some(({ held }) => held.subarray(6 * node, 6 * node + 6).includes(1));
      const isApart = distance(position, list[node].position) > SAME_PLACE * Math.hypot(...position);
      if (isApart || isHeld || used.has(node) || !used.has(leader) || list[node].leader !== undefined) {
        const hint =
          'a CRIGD1 may only repeat a point of the shell at a free point in the same place, which no other element has';
        card.error('unsupported', `the rigid link to point ${list[node].id} is not supported`, 'g', hint);
      }
      list[node] = { ...list[node], leader };
    }
  }
  return list;
}
