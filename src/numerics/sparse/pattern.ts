import { type CompressedGraph, compress } from '../ordering/compress.js';
import { accumulate, type Lists } from '../ordering/graph.js';

/** Which entries of a symmetric matrix may be non-zero. */
export class SymmetricPattern {
  /** The lower triangle: column j has rows[columnStarts[j]..columnStarts[j+1]), ascending from its diagonal. */
  readonly columnStarts: Int32Array;
  readonly rows: Int32Array;
  private readonly coupling: CompressedGraph;

  /**
   * Element e couples unknowns[starts[e]..starts[e+1]). Negative entries stand for held unknowns and are skipped,
   * repeats are allowed, and every diagonal entry is present.
   * @param isOrdered whether the unknowns are numbered in a good order of elimination already
   */
  static fromElements(size: number, starts: Int32Array, unknowns: Int32Array, isOrdered = false): SymmetricPattern {
    const items = unknowns.slice(0, starts.at(-1) ?? 0);
    for (let p = 0; p < items.length; p++) {
      if (items[p] >= size) throw new RangeError(`An element has unknown ${items[p]}, but there are only ${size}.`);
    }
    return new SymmetricPattern(size, { starts: starts.slice(), items }, isOrdered);
  }

  private constructor(
    readonly size: number,
    private readonly elements: Lists,
    readonly isOrdered: boolean,
  ) {
    this.coupling = compress(size, elements);
    const { starts, items } = lowerTriangle(this.coupling);
    this.columnStarts = starts;
    this.rows = items;
  }

  /** The graph to be ordered. Flagged unknowns get vertices of their own. */
  graph(flags?: Uint8Array): CompressedGraph {
    return flags ? compress(this.size, this.elements, flags) : this.coupling;
  }

  /** Where an entry is stored, given that it is not stored before `from`. */
  locate(row: number, column: number, from: number): number {
    const { rows } = this;
    const end = this.columnStarts[column + 1];
    let low = from;
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      if (rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    if (low < end && rows[low] === row) return low;
    throw new RangeError(`No element of the pattern couples unknowns ${row} and ${column}.`);
  }
}

/** The columns of a vertex have the same rows, so each is the tail of the vertex's first. */
function lowerTriangle(graph: CompressedGraph): Lists {
  const { starts: memberStarts, items: members } = graph.members;
  const starts = countRows(graph);
  const rows = new Int32Array(accumulate(starts));
  listFirstColumns(graph, starts, rows);
  for (let v = 0; v + 1 < memberStarts.length; v++) {
    const end = starts[members[memberStarts[v]] + 1];
    for (let q = memberStarts[v] + 1; q < memberStarts[v + 1]; q++) {
      const from = starts[members[q]];
      const to = starts[members[q] + 1];
      for (let p = from; p < to; p++) rows[p] = rows[p + end - to];
    }
  }
  return { starts, items: rows };
}

/** The length of column j, at j + 1. Going up from the last row, each vertex counts the rows that it has met. */
function countRows({ starts, items, vertexOf, weights }: CompressedGraph): Int32Array {
  const lengths = new Int32Array(vertexOf.length + 1);
  const met = new Int32Array(weights.length);
  for (let i = vertexOf.length - 1; i >= 0; i--) {
    const v = vertexOf[i];
    for (let p = starts[v], end = starts[v + 1]; p < end; p++) met[items[p]]++;
    lengths[i + 1] = ++met[v];
  }
  return lengths;
}

/** Goes through the rows in order, and adds each to the first column of every vertex that it touches and that has begun. */
function listFirstColumns(
  { starts, items, vertexOf, weights }: CompressedGraph,
  columnStarts: Int32Array,
  rows: Int32Array,
): void {
  const ends = new Int32Array(weights.length).fill(-1);
  for (let i = 0; i < vertexOf.length; i++) {
    const v = vertexOf[i];
    if (ends[v] < 0) ends[v] = columnStarts[i];
    rows[ends[v]++] = i;
    for (let p = starts[v], end = starts[v + 1]; p < end; p++) if (ends[items[p]] >= 0) rows[ends[items[p]]++] = i;
  }
}
