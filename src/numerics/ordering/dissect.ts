// Nested dissection (George 1973): a separator is eliminated after the two sides that it keeps apart.
import { pulse } from '../../diagnostics/activity.js';
import { type Bisection, Bisector } from './bisect.js';
import { accumulate, type Graph, sequence } from './graph.js';
import { minimumDegree } from './minimum-degree.js';

/** Minimum degree orders graphs, and parts of larger graphs, up to these numbers of vertices. */
const SMALL_GRAPH = 500;
const LEAF = 250;
/** It also orders a part that is this many times longer than its separator, if that has few vertices. */
const CHAIN_SLENDERNESS = 16;
const CHAIN_WIDTH = 12;

interface Region {
  readonly vertices: Int32Array;
  /** The vertices in the separator that made it, if a plane was as good as any. Otherwise 0. */
  readonly planeWidth: number;
}

/** The vertices in an order of elimination that makes little fill. `axes` holds their coordinates, if known. */
export function dissect(graph: Graph, axes: readonly Float64Array[]): Int32Array {
  const order = sequence(graph.weights.length);
  const localNumbers = new Int32Array(order.length).fill(-1);
  if (order.length <= SMALL_GRAPH) {
    orderLeaf(graph, order, localNumbers);
    return order;
  }
  const bisector = new Bisector(graph, axes);
  // Regions are views of `order`, and are sorted where they lie.
  const regions: Region[] = [{ vertices: order, planeWidth: 0 }];
  const split = ({ sides, separator, isPlane }: Bisection): void => {
    bisector.remove(separator);
    for (const vertices of sides) regions.push({ vertices, planeWidth: isPlane ? separator.length : 0 });
  };
  for (let region = regions.pop(); region; region = regions.pop()) {
    pulse('ordering the equations');
    const { vertices, planeWidth } = region;
    const sliced = vertices.length > LEAF && planeWidth > 0 ? bisector.slice(vertices) : undefined;
    if (sliced && isLikeGrid(vertices.length, sliced.separator.length, planeWidth)) {
      split(sliced);
      continue;
    }
    for (const part of vertices.length > LEAF ? bisector.levels.separateParts(vertices) : [vertices]) {
      const pieces = part.length > LEAF ? bisector.bisect(part) : undefined;
      if (pieces && !isChain(part.length, pieces.separator.length)) split(pieces);
      else orderLeaf(graph, part, localNumbers);
    }
  }
  return order;
}

/** Were the region a rectangle of a grid, with the last separator for a side, no search would beat a plane this short. */
function isLikeGrid(vertices: number, width: number, widthBefore: number): boolean {
  return width <= Math.min(widthBefore, vertices / widthBefore + 1) && !isChain(vertices, width);
}

function isChain(vertices: number, width: number): boolean {
  return width <= CHAIN_WIDTH && vertices >= CHAIN_SLENDERNESS * width * width;
}

function orderLeaf(graph: Graph, leaf: Int32Array, localNumbers: Int32Array): void {
  if (leaf.length < 2) return;
  const vertices = numberWithHalo(graph, leaf, localNumbers);
  const order = minimumDegree(subgraph(graph, vertices, leaf.length, localNumbers), leaf.length);
  for (let i = 0; i < leaf.length; i++) leaf[i] = vertices[order[i]];
  for (const v of vertices) localNumbers[v] = -1;
}

/** The vertices of the leaf, followed by their neighbours outside it. */
function numberWithHalo({ starts, items }: Graph, leaf: Int32Array, localNumbers: Int32Array): number[] {
  const vertices: number[] = [];
  for (let i = 0; i < leaf.length; i++) localNumbers[leaf[i]] = vertices.push(leaf[i]) - 1;
  for (let i = 0; i < leaf.length; i++) {
    for (let p = starts[leaf[i]]; p < starts[leaf[i] + 1]; p++) {
      if (localNumbers[items[p]] < 0) localNumbers[items[p]] = vertices.push(items[p]) - 1;
    }
  }
  return vertices;
}

/** The edges that touch one of the first `interior` vertices. */
function subgraph(graph: Graph, vertices: number[], interior: number, localNumbers: Int32Array): Graph {
  const starts = new Int32Array(vertices.length + 1);
  const weights = new Int32Array(vertices.length);
  for (let i = 0; i < vertices.length; i++) weights[i] = graph.weights[vertices[i]];
  for (let i = 0; i < interior; i++) {
    for (let p = graph.starts[vertices[i]]; p < graph.starts[vertices[i] + 1]; p++) {
      const j = localNumbers[graph.items[p]];
      starts[i + 1]++;
      if (j >= interior) starts[j + 1]++;
    }
  }
  const items = new Int32Array(accumulate(starts));
  const next = starts.slice();
  for (let i = 0; i < interior; i++) {
    for (let p = graph.starts[vertices[i]]; p < graph.starts[vertices[i] + 1]; p++) {
      const j = localNumbers[graph.items[p]];
      items[next[i]++] = j;
      if (j >= interior) items[next[j]++] = i;
    }
  }
  return { starts, items, weights };
}
