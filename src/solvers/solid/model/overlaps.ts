import { cornerCount, type Winding } from './geometry.js';
import type { SolidModel } from './model.js';
import { incidence } from './topology.js';

/** Two solid elements that lie to the left of the same side. */
export interface Overlap {
  readonly element: number;
  readonly other: number;
  readonly from: number;
  readonly to: number;
}

/** The first of each element. One with no winding is passed over. */
export function overlapsOf(model: SolidModel, windings: readonly (Winding | undefined)[]): Overlap[] {
  const overlaps: Overlap[] = [];
  const { count, nodes, shape } = model.elements;
  const { starts, items: users } = incidence(model.nodes.count, model.elements);
  const following = (e: number, c: number): number => {
    const corners = cornerCount(shape[e]);
    return nodes[4 * e + ((c + (windings[e] === 'clockwise' ? corners - 1 : 1)) % corners)];
  };
  const leftOf = new Int32Array(model.nodes.count);
  const seenFrom = new Int32Array(model.nodes.count).fill(-1);
  const reported = new Uint8Array(count);
  for (let node = 0; node < model.nodes.count; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const e = users[i];
      if (!windings[e]) continue;
      let corner = 0;
      while (nodes[4 * e + corner] !== node) corner++;
      const next = following(e, corner);
      if (seenFrom[next] === node && !reported[e]) {
        reported[e] = 1;
        overlaps.push({ element: e, other: leftOf[next], from: node, to: next });
      }
      seenFrom[next] = node;
      leftOf[next] = e;
    }
  }
  return overlaps;
}
