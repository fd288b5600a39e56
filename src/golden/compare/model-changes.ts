/**
 * A golden listing protects results, and the same model may be written in many ways. So an echo that differs is no
 * failure. It is told, since it is as a rule the reason for one.
 */

import { BLANK_CELL, formatCell } from '../../results/format-cell.js';
import { ECHO_PREFIX } from '../../results/listing-marks.js';
import { type Result, rowCount, type Table } from '../../results/table.js';
import type { StoredProblem, StoredTable } from '../stored.js';

const MOST_TOLD = 5;

/** Of a listing. An echo among your own values is compared as any table is. */
export function isEcho({ name, complete }: StoredTable): boolean {
  return complete && name.startsWith(ECHO_PREFIX);
}

/** A line for each keyword whose cards differ, in whatever order they stand. None for a listing without an echo. */
export function modelChanges({ tables }: StoredProblem, result: Result): string[] {
  const stored = new Map(tables.filter(isEcho).map((table) => [table.name, storedRows(table)]));
  if (stored.size === 0) return [];
  const compared = result.tables.filter(({ name, echo, unlisted }) => echo && (!unlisted || stored.has(name)));
  const fresh = new Map(compared.map((table) => [table.name, freshRows(table)]));
  const changes = [...new Set([...stored.keys(), ...fresh.keys()])].flatMap((name) => {
    const [was, is] = [stored.get(name) ?? [], fresh.get(name) ?? []];
    const parts = [...firstOf('lost', without(was, is)), ...firstOf('gained', without(is, was))];
    return parts.length > 0 ? [`the deck has changed: ${name} ${parts.join(' and ')}`] : [];
  });
  const more = changes.length - MOST_TOLD;
  return more > 0 ? [...changes.slice(0, MOST_TOLD), `and in ${more} more of its echoes`] : changes;
}

function storedRows({ columns, rows }: StoredTable): string[] {
  return rows.map((cells) => inWords(columns, cells));
}

function freshRows(table: Table): string[] {
  const names = table.columns.map(({ name }) => name);
  const cellsOf = (row: number): string[] => table.columns.map((column) => formatCell(column, row));
  return Array.from({ length: rowCount(table) }, (_, row) => inWords(names, cellsOf(row)));
}

/** Without blanks and zeros, whose columns come and go with the other cards. */
function inWords(names: readonly string[], cells: readonly (string | null)[]): string {
  return names
    .flatMap((name, k) => (cells[k] === BLANK_CELL || cells[k] === '0' ? [] : [`${name} ${cells[k]}`]))
    .join(', ');
}

/** Each of the others cancels one row. */
function without(rows: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const row of others) counts.set(row, (counts.get(row) ?? 0) + 1);
  return rows.filter((row) => {
    const count = counts.get(row) ?? 0;
    counts.set(row, count - 1);
    return count <= 0;
  });
}

function firstOf(verb: string, rows: readonly string[]): string[] {
  if (rows.length === 0) return [];
  return [`${verb} "${rows[0]}"${rows.length > 1 ? ` with ${rows.length - 1} more` : ''}`];
}
