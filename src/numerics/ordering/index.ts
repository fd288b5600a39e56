import type { CompressedGraph } from './compress.js';
import { dissect } from './dissect.js';
import { groupByKey, inverseOf } from './graph.js';

export interface OrderingHints {
  /** The place of each unknown, `dimension` values apiece. Cuts along them are taken only where they prove good. */
  readonly coordinates?: Float64Array;
  readonly dimension?: number;
  /** Flags the unknowns λ of a mixed system [K B; Bᵀ -C], in which C is definite and K may be only semidefinite. */
  readonly multipliers?: Uint8Array;
}

/** The vertices of the graph in their order of elimination. */
export function orderVertices(graph: CompressedGraph, hints: OrderingHints): Int32Array {
  const order = dissect(graph, vertexCoordinates(graph, hints));
  return hints.multipliers ? advanceMultipliers(graph, order, hints.multipliers) : order;
}

/** The vertices in the order of their first unknowns. */
export function asNumbered({ weights, members, vertexOf }: CompressedGraph): Int32Array {
  return groupByKey(
    weights.map((_, v) => members.items[members.starts[v]]),
    vertexOf.length,
  ).items;
}

function vertexCoordinates({ weights, vertexOf }: CompressedGraph, hints: OrderingHints): Float64Array[] {
  const { coordinates } = hints;
  if (!coordinates || vertexOf.length === 0) return [];
  const dimension = hints.dimension ?? Math.floor(coordinates.length / vertexOf.length);
  return Array.from({ length: dimension }, (_, axis) => {
    const centres = new Float64Array(weights.length);
    for (let i = 0; i < vertexOf.length; i++) {
      centres[vertexOf[i]] += coordinates[dimension * i + axis] / weights[vertexOf[i]];
    }
    return centres;
  });
}

/**
 * Moves each multiplier to just before the first ordinary unknown coupled to it, unless it comes earlier already.
 * A leading block is then singular only if it holds a motion with K u = 0 and Bᵀu = 0: a true mechanism.
 */
function advanceMultipliers(graph: CompressedGraph, order: Int32Array, multipliers: Uint8Array): Int32Array {
  const { starts, items, members } = graph;
  const isMultiplier = (v: number): boolean => multipliers[members.items[members.starts[v]]] !== 0;
  const position = inverseOf(order);
  const keys = position.map((own, v) => {
    let key = 2 * own + 1;
    if (!isMultiplier(v)) return key;
    for (let p = starts[v]; p < starts[v + 1]; p++) {
      if (!isMultiplier(items[p])) key = Math.min(key, 2 * position[items[p]]);
    }
    return key;
  });
  return groupByKey(keys, 2 * order.length).items;
}
