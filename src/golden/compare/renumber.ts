/** Numbers that only follow the order of the cards, and how a stored one is changed into the run's. */

import { findTable, type Result, type Table } from '../../results/table.js';
import type { StoredProblem, StoredTable } from '../stored.js';
import { DEFAULT_TOLERANCE } from '../tolerance.js';
import { fits, mostAlike, pairAll } from './pairing.js';
import { RowFinder } from './row-finder.js';

interface Numbering {
  readonly dialects: readonly string[];
  readonly column: string;
  /** The columns that say what a number stands for, by table. They stand in for it beside the other keys. */
  readonly meanings: Readonly<Record<string, readonly string[]>>;
  readonly note: string;
}

const XYZ = ['x', 'y', 'z'];
const CARDS_NOTE = 'cards stand in another order';

const NUMBERINGS: readonly Numbering[] = [
  {
    dialects: ['SURFACE'],
    column: 'node',
    meanings: {
      displacements: XYZ,
      'watched-displacements': XYZ,
      resultants: XYZ,
      stresses: XYZ,
      reactions: XYZ,
      holes: ['part', 'angle'],
    },
    note: 'nodes have other numbers, and were matched by position',
  },
  { dialects: ['SHORE', 'DYNASOR'], column: 'ring', meanings: { rings: ['point'] }, note: CARDS_NOTE },
  { dialects: ['AXCST'], column: 'card', meanings: { supports: ['node'] }, note: CARDS_NOTE },
  { dialects: ['PALOS'], column: 'card', meanings: { pressures: ['ii', 'jj'] }, note: CARDS_NOTE },
];

/** The stored problem in the numbers of the run. */
export function renumbered(problem: StoredProblem, result: Result, notes: Set<string>): StoredProblem {
  let { tables } = problem;
  for (const numbering of NUMBERINGS.filter(({ dialects }) => dialects.includes(result.dialect))) {
    const numbers = new Map<string, string>();
    for (const stored of tables) {
      const table = findTable(result, stored.name);
      if (table) matchNumbers(stored, table, numbering, numbers);
    }
    if ([...numbers].every(([old, fresh]) => old === fresh)) continue;
    notes.add(numbering.note);
    tables = tables.map((stored) => withNumbers(stored, numbering.column, numbers));
  }
  return { ...problem, tables };
}

/** Adds the numbers whose meaning this table gives. No two of them get the same fresh number. */
function matchNumbers(stored: StoredTable, table: Table, numbering: Numbering, numbers: Map<string, string>): void {
  const meaning = numbering.meanings[table.name];
  if (!meaning || ![numbering.column, ...meaning].every((name) => stored.columns.includes(name))) return;
  const pairings = pairAll(stored.columns, table, DEFAULT_TOLERANCE);
  const number = pairings.find(({ column }) => column.name === numbering.column);
  if (!number) return;
  const keys = pairings.filter((p) => p !== number && (p.column.key || meaning.includes(p.column.name)));
  const others = pairings.filter((pairing) => pairing !== number);
  const finder = new RowFinder(keys, table);
  const numberAt = (row: number): string => String(number.column.values[row]);
  const taken = new Set(numbers.values());
  for (const [index, cells] of stored.rows.entries()) {
    const old = cells[number.index];
    if (old === null || numbers.has(old) || keys.some((key) => cells[key.index] === null)) continue;
    const isInPlace = finder.isAt(cells, index) && pairings.every((pairing) => fits(cells, pairing, index));
    const rows = (isInPlace ? [index] : finder.nearest(cells)).filter((row) => !taken.has(numberAt(row)));
    if (rows.length === 0) continue;
    const ownFirst = [...rows.filter((row) => numberAt(row) === old), ...rows];
    const fresh = numberAt(mostAlike(ownFirst, cells, others));
    numbers.set(old, fresh);
    taken.add(fresh);
  }
}

function withNumbers(stored: StoredTable, column: string, numbers: ReadonlyMap<string, string>): StoredTable {
  const index = stored.columns.indexOf(column);
  if (index < 0) return stored;
  const rows = stored.rows.map((cells) => cells.with(index, numbers.get(cells[index] ?? '') ?? cells[index]));
  return { ...stored, rows };
}
