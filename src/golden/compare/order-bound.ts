/** Cells of SURFACE that depend on which of two cards comes first. They are left out only if that order has changed. */

import { groupBy } from '../../collections/collections.js';
import { findTable, type Result } from '../../results/table.js';
import { type StoredProblem, type StoredTable, storedNumber } from '../stored.js';
import { DEFAULT_TOLERANCE } from '../tolerance.js';
import { comparableText, findColumn, fits, pairAll } from './pairing.js';

/** @param problem in the numbers of the run */
export function withoutOrderBound(problem: StoredProblem, result: Result, notes: Set<string>): StoredProblem {
  if (result.dialect !== 'SURFACE') return problem;
  const mesh = problem.tables.find(({ name }) => name === 'mesh');
  const shared = mesh && freshRows(mesh, result, 'part') ? sharedNodes(result) : new Set<number>();
  const tables = problem.tables.map((stored) =>
    stored.name === 'balance'
      ? withoutSharedReactions(stored, result, notes)
      : withoutFoldNormals(stored, shared, notes),
  );
  return { ...problem, tables };
}

/** The fresh row of each stored one, if the same names stand in another order. */
function freshRows(stored: StoredTable, result: Result, name: string): number[] | undefined {
  const table = findTable(result, stored.name);
  const column = table && findColumn(table, name);
  if (!stored.complete || column?.quantity !== 'text') return undefined;
  const names = column.values.map(comparableText);
  const rows = stored.rows.map((cells) => names.indexOf(comparableText(cells[stored.columns.indexOf(name)] ?? '')));
  return !rows.includes(-1) && rows.some((row, index) => row < rows[index - 1]) ? rows : undefined;
}

/** On a fold `un` is along the normal of the first part. It says nothing that ux, uy and uz do not. */
function withoutFoldNormals(stored: StoredTable, shared: ReadonlySet<number>, notes: Set<string>): StoredTable {
  const [node, un] = ['node', 'un'].map((name) => stored.columns.indexOf(name));
  if (node < 0 || un < 0 || !stored.rows.some((cells) => shared.has(Number(cells[node])))) return stored;
  notes.add('parts stand in another order, so un is not compared where they meet');
  const rows = stored.rows.map((cells) => (shared.has(Number(cells[node])) ? cells.with(un, null) : cells));
  return { ...stored, rows };
}

/** The reaction at a node of two supports is counted with the first of them, so only their sum is fixed. */
function withoutSharedReactions(stored: StoredTable, result: Result, notes: Set<string>): StoredTable {
  const fresh = freshRows(stored, result, 'source');
  const table = findTable(result, stored.name);
  if (!fresh || !table) return stored;
  const rows = stored.rows.map((cells) => [...cells]);
  for (const pairing of pairAll(stored.columns, table, DEFAULT_TOLERANCE)) {
    const { column, index } = pairing;
    const moved = [...rows.keys()].filter((row) => !fits(rows[row], pairing, fresh[row]));
    if (column.quantity === 'text' || moved.length < 2) continue;
    const old = moved.map((row) => storedNumber(rows[row][index] ?? ''));
    const change = moved.reduce((sum, row, k) => sum + column.values[fresh[row]] - old[k], 0);
    const size = old.reduce((sum, value) => sum + Math.abs(value), 0);
    if (!(Math.abs(change) <= DEFAULT_TOLERANCE.rtol * size)) continue;
    notes.add('supports stand in another order, so the reactions that they share are compared as a sum');
    for (const row of moved) rows[row][index] = null;
  }
  return { ...stored, rows };
}

/** The nodes that belong to several parts. */
function sharedNodes(result: Result): Set<number> {
  const table = findTable(result, 'resultants');
  const [nodes, parts] = ['node', 'part'].map((name) => (table && findColumn(table, name)?.values) ?? []);
  const rowsByNode = groupBy(nodes.keys(), (row) => Number(nodes[row]));
  const shared = [...rowsByNode].filter(([, rows]) => rows.some((row) => parts[row] !== parts[rows[0]]));
  return new Set(shared.map(([node]) => node));
}
