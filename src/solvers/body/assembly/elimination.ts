/** An order of elimination for any degree and any number of components, from that of the mesh's vertices alone. */

import type { NestedSpace } from '../../../fem/regions/nested-space.js';
import { groupByKey, inverseOf } from '../../../numerics/ordering/graph.js';
import { orderVertices } from '../../../numerics/ordering/index.js';
import { SymmetricPattern } from '../../../numerics/sparse/index.js';

const known = new WeakMap<NestedSpace, Int32Array>();

/** The functions. Those within an element, and then those of an edge, come just before the first of its vertices. */
export function eliminationOrderOf(space: NestedSpace): Int32Array {
  const order = known.get(space) ?? orderOf(space);
  known.set(space, order);
  return order;
}

function orderOf(space: NestedSpace): Int32Array {
  const { degree, functions, size, vertices } = space;
  const ranks = vertexRanks(space);
  const keys = new Int32Array(size);
  for (const own of functions) {
    for (let k = 0; k < 3; k++) {
      const first = own[3 + k * (degree - 1)];
      keys[own[k]] = 3 * ranks[own[k]] + 2;
      keys.fill(3 * Math.min(ranks[own[k]], ranks[own[(k + 1) % 3]]) + 1, first, first + degree - 1);
    }
    if (degree < 3) continue;
    keys.fill(3 * Math.min(ranks[own[0]], ranks[own[1]], ranks[own[2]]), own[3 * degree], own[own.length - 1] + 1);
  }
  return groupByKey(keys, 3 * vertices.length).items;
}

function vertexRanks({ elements, vertices }: NestedSpace): Int32Array {
  const starts = Int32Array.from({ length: elements.length + 1 }, (_, k) => 3 * k);
  const corners = Int32Array.from(elements.flatMap((element) => element.corners));
  const graph = SymmetricPattern.fromElements(vertices.length, starts, corners).graph();
  const places = inverseOf(orderVertices(graph, {}));
  return graph.vertexOf.map((vertex) => places[vertex]);
}
