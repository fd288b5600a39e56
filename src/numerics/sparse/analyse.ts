import { AnalysisFailure } from '../../diagnostics/failure.js';
import { accumulate, inverseOf } from '../ordering/graph.js';
import { asNumbered, type OrderingHints, orderVertices } from '../ordering/index.js';
import { eliminationTree } from './elimination-tree.js';
import { type Layout, planLayout } from './layout.js';
import type { SymmetricPattern } from './pattern.js';
import { type FrontRows, findSupernodes, listRows, type Supernodes, trapezoid } from './supernodes.js';

/** Column j of the factor takes values[sources[p]] at place targets[p] of its front, for p in entryStarts[j..j+1]. */
interface EntryMap {
  readonly entryStarts: Int32Array;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

/** All that a factorisation needs and that does not depend on the values. */
export interface Analysis extends FrontRows, EntryMap {
  readonly supernodes: Supernodes;
  readonly layout: Layout;
}

export function analyse(pattern: SymmetricPattern, hints: OrderingHints, memoryLimit: number): Analysis {
  const graph = pattern.graph(hints.multipliers);
  const order = pattern.isOrdered && !hints.multipliers ? asNumbered(graph) : orderVertices(graph, hints);
  const tree = eliminationTree(graph, order);
  const supernodes = findSupernodes(tree, graph.weights);
  const layout = planLayout(supernodes);
  if (layout.end > memoryLimit) throw tooLarge(layout.end, memoryLimit);
  const frontRows = listRows(graph, tree.order, supernodes);
  const entries = permuteEntries(pattern, inverseOf(frontRows.unknowns));
  placeInFronts(entries, supernodes, frontRows);
  return { supernodes, layout, ...frontRows, ...entries };
}

/** The sum of the squared lengths of the factor's columns. */
export function countFlops({ count, columnStarts, sizes }: Supernodes): number {
  const squaresUpTo = (n: number): number => (n * (n + 1) * (2 * n + 1)) / 6;
  let flops = 0;
  for (let s = 0; s < count; s++) {
    flops += squaresUpTo(sizes[s]) - squaresUpTo(sizes[s] - (columnStarts[s + 1] - columnStarts[s]));
  }
  return flops;
}

/** Sorts the entries by their column in the factor. The targets are left as rows of the factor. */
function permuteEntries(pattern: SymmetricPattern, position: Int32Array): EntryMap {
  const entryStarts = countEntries(pattern, position);
  const sources = new Int32Array(accumulate(entryStarts));
  const entries = { entryStarts, sources, targets: new Int32Array(sources.length) };
  listEntries(pattern, position, entries);
  return entries;
}

/** Each long loop has a function to itself, since V8 drops a loop's compiled code on reaching lines that have not yet run. */
function countEntries({ size, columnStarts, rows }: SymmetricPattern, position: Int32Array): Int32Array {
  const counts = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) {
    const own = position[j];
    for (let p = columnStarts[j], end = columnStarts[j + 1]; p < end; p++)
      counts[Math.min(position[rows[p]], own) + 1]++;
  }
  return counts;
}

function listEntries(
  { size, columnStarts, rows }: SymmetricPattern,
  position: Int32Array,
  { entryStarts, sources, targets }: EntryMap,
): void {
  const next = entryStarts.slice();
  for (let j = 0; j < size; j++) {
    const own = position[j];
    for (let p = columnStarts[j], end = columnStarts[j + 1]; p < end; p++) {
      const other = position[rows[p]];
      const at = next[Math.min(other, own)]++;
      sources[at] = p;
      targets[at] = Math.max(other, own);
    }
  }
}

function placeInFronts({ entryStarts, targets }: EntryMap, supernodes: Supernodes, frontRows: FrontRows): void {
  const { count, columnStarts, sizes } = supernodes;
  const { rowStarts, rows, unknowns } = frontRows;
  const placeOfRow = new Int32Array(unknowns.length);
  for (let s = 0; s < count; s++) {
    for (let i = 0; i < sizes[s]; i++) placeOfRow[rows[rowStarts[s] + i]] = i;
    for (let j = columnStarts[s]; j < columnStarts[s + 1]; j++) {
      const columnBase = trapezoid(sizes[s], placeOfRow[j]) - placeOfRow[j];
      for (let p = entryStarts[j], end = entryStarts[j + 1]; p < end; p++) {
        targets[p] = columnBase + placeOfRow[targets[p]];
      }
    }
  }
}

function tooLarge(bytes: number, limit: number): AnalysisFailure {
  const megabytes = (size: number): number => Math.ceil(size / 2 ** 20);
  const message = `Solving these equations needs ${megabytes(bytes)} MB of memory, and the limit is ${megabytes(limit)} MB.`;
  return new AnalysisFailure('limit-exceeded', message);
}
