import { forEachChord } from '../../../fem/cells/connectivity.js';
import { distance, norm, vecAt } from '../../../numerics/space-vectors.js';
import type { Draft } from './draft.js';
import { Locator } from './locator.js';

export interface Welded {
  readonly size: number;
  /** Nodes this near each other are one. */
  readonly tolerance: number;
  readonly positions: Float64Array;
  readonly nodeIds: Int32Array;
  /** The node that each of the draft's has become; -1 if no element uses it. */
  readonly renumbered: Int32Array;
}

/** Joins the nodes that coincide as nearly as typed coordinates can. */
export function weld(draft: Draft, keepsNodes = false): Welded {
  const isUsed = new Uint8Array(draft.nodeIds.length);
  for (const node of draft.nodeOf) isUsed[node] = 1;
  const used = [...isUsed.keys()].filter((node) => isUsed[node]);
  const size = extentOf(draft.positions, used);
  const tolerance = Math.min(1e-4 * size, shortestSide(draft, 1e-9 * size) / 20);
  const locator = new Locator(draft.positions, used);
  const renumbered = new Int32Array(isUsed.length).fill(-1);
  const kept: number[] = [];
  for (const node of used) {
    if (renumbered[node] >= 0) continue;
    renumbered[node] = kept.length;
    for (const twin of keepsNodes ? [] : locator.within(vecAt(draft.positions, node), tolerance)) {
      if (renumbered[twin] < 0) renumbered[twin] = kept.length;
    }
    kept.push(node);
  }
  const positions = new Float64Array(3 * kept.length).map(
    (_, i) => draft.positions[3 * kept[Math.floor(i / 3)] + (i % 3)],
  );
  const ids = kept.map((node) => draft.nodeIds[node]);
  return { size, tolerance, positions, nodeIds: numbered(ids), renumbered };
}

/** Gives each id of 0 a number beyond the others. */
export function numbered(ids: readonly number[]): Int32Array {
  let last = ids.reduce((most, id) => Math.max(most, id), 0);
  return Int32Array.from(ids, (id) => id || ++last);
}

function extentOf(positions: readonly number[], nodes: readonly number[]): number {
  const farthest = (k: number, sense: number): number =>
    nodes.reduce((most, node) => Math.max(most, sense * positions[3 * node + k]), -Infinity);
  const [x, y, z] = [0, 1, 2].map((k) => farthest(k, 1) + farthest(k, -1));
  return norm([x, y, z]);
}

function shortestSide(draft: Draft, collapsed: number): number {
  let shortest = Infinity;
  forEachChord(draft, (from, to) => {
    const length = distance(vecAt(draft.positions, from), vecAt(draft.positions, to));
    if (length > collapsed) shortest = Math.min(shortest, length);
  });
  return shortest;
}
