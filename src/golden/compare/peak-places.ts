/**
 * Where a peak lies. Of several equal peaks a run names the first, which follows the order of the cards, so another
 * place is a difference only if the stored one no longer has that peak.
 */

import { formatCell } from '../../results/format-cell.js';
import { type Column, type NumberColumn, noiseAt, type Result, rowCount, type Table } from '../../results/table.js';
import { atLeastDefault, DEFAULT_TOLERANCE, type Tolerance } from '../tolerance.js';
import { comparableText, findColumn, fits, type Pairing, pairAll, type StoredRow } from './pairing.js';

const PEAK_TABLES = ['summary', 'case-summary', 'extremes', 'envelope', 'equivalent-stresses', 'peaks'];

/** No table has these place by place. Like equivalent stresses, they follow from tables that are compared themselves. */
const DERIVED_PEAKS = ['greatest von Mises stress', 'greatest displacement'];

const COORDINATES = ['s', 'r', 'x', 'y', 'z', 'theta', 'time'];
/** A place in words has few digits. */
const ROUNDED_PLACE = 1e-3;

/** Each column that gives a place, with the column of its peak. */
const PEAK_OF: ReadonlyMap<string, string> = new Map([
  ...['at', 'segment', 'part', 'node', ...COORDINATES].map((name) => [name, 'value'] as const),
  ['time_of_min', 'min'],
  ['time_of_max', 'max'],
]);

/** Names for a point, of which it may have several. */
const LABELS = ['segment', 'part', 'node', 's'];

/** A fresh table, and how closely it must agree. */
export interface Judged {
  readonly table: Table;
  readonly result: Result;
  readonly limit: Tolerance;
}

export interface Columns {
  readonly keys: readonly Pairing[];
  readonly values: readonly Pairing[];
}

/** A stored row of peaks, and the fresh row from which it differs only in places. */
interface MovedPeak extends Columns {
  readonly cells: StoredRow;
  readonly row: number;
  readonly differing: readonly Pairing[];
}

/** Cells by column name. */
type Place = Map<string, string>;

export function isPlace(table: Table, column: Column): boolean {
  return peakColumn(table, column) !== undefined;
}

/** A peak counts as zero if it is so small that round-off shows in the digits that are compared. */
export function isPlaceOfZero(table: Table, column: Column, row: number): boolean {
  const peak = peakColumn(table, column);
  if (!peak || peak.blank?.[row]) return false;
  return DEFAULT_TOLERANCE.rtol * Math.abs(peak.values[row]) <= 2 * noiseAt(peak, row);
}

/** Whether the run's other tables show that the stored place has the same peak as the fresh one. */
export function peaksAlike(moved: MovedPeak, subject: Judged): boolean {
  const peaks = new Set(moved.differing.map(({ column }) => peakColumn(subject.table, column)));
  return [...peaks].every((peak) => peak !== undefined && isTie(moved, peak, subject));
}

function isTie(moved: MovedPeak, peak: NumberColumn, { table, result, limit }: Judged): boolean {
  const { cells, row, differing } = moved;
  const isOwn = ({ column }: Pairing): boolean =>
    column.key ? !['quantity', 'extreme'].includes(column.name) : peakColumn(table, column) === peak;
  const own = [...moved.keys, ...moved.values].filter(isOwn);
  const stored = placeOf(own, ({ index }) => cells[index]);
  const fresh = placeOf(own, ({ column }) => formatCell(column, row));
  if (!namesKnownParts(stored, result)) return false;
  if (stored.has('z') && differing.every(({ column }) => LABELS.includes(column.name))) return true;
  if (differing[0].column.name === 'at' && readAlike(stored, fresh)) return true;

  const value = peak.values[row];
  const allowed = atLeastDefault(limit).rtol * Math.abs(value) + 2 * noiseAt(peak, row);
  const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= allowed;
  const quantity = textAt(table, 'quantity', row).replace(/^peak /, '');
  if (table.name === 'equivalent-stresses' || DERIVED_PEAKS.includes(quantity)) return true;
  const fields = result.tables.filter((other) => other !== table && findColumn(other, quantity));
  if (fields.some((field) => valuesAt(field, quantity, stored).some((other) => isSame(other, value)))) return true;

  const segments = [stored, fresh].map((place) => place.get('segment') ?? '');
  if (segments.includes('') || comparableText(segments[0]) === comparableText(segments[1])) return false;
  const sense = textAt(table, 'extreme', row) === 'min' ? -1 : 1;
  // A peak between stations is in no other table. Two segments that mirror each other peak alike at their stations.
  const peaks = segments.map((segment) => segmentPeak(fields, quantity, segment, sense));
  // Where a segment has no stations, the equal value is all that can be seen.
  return peaks.includes(-Infinity) || isSame(peaks[0], peaks[1]);
}

/** Two places in words, whose coordinates may differ in their last digit. */
function readAlike(stored: Place, fresh: Place): boolean {
  const isAlike = ([name, text]: [string, string]): boolean => {
    const [a, b] = [Number(text), Number(fresh.get(name))];
    const isClose = Math.abs(a - b) <= ROUNDED_PLACE * Math.max(Math.abs(a), Math.abs(b));
    return text === fresh.get(name) || (COORDINATES.includes(name) && isClose);
  };
  const hasMoved = COORDINATES.some((name) => stored.get(name) !== fresh.get(name));
  return hasMoved && stored.size === fresh.size && [...stored].every(isAlike);
}

function peakColumn(table: Table, { name, key }: Column): NumberColumn | undefined {
  if (key || !PEAK_TABLES.includes(table.name)) return undefined;
  const peak = table.columns.find((column) => column.name === PEAK_OF.get(name));
  return peak?.quantity === 'text' ? undefined : peak;
}

/** In the names of the columns of other tables. `step 1, node 11` is two cells. */
function placeOf(pairings: readonly Pairing[], cellOf: (pairing: Pairing) => string | null): Place {
  const place: Place = new Map();
  for (const pairing of pairings) {
    const { column } = pairing;
    const cell = cellOf(pairing);
    if (cell === null) continue;
    if (column.name !== 'at') place.set(column.name.replace(/^time_of.*/, 'time'), cell);
    else for (const [, name, value] of cell.matchAll(/([a-z]+) (?:= )?([^\s,]+)/g)) place.set(name, value);
  }
  return place;
}

function namesKnownParts(place: Place, { tables }: Result): boolean {
  return ['segment', 'part'].every((name) => {
    const label = place.get(name);
    return label === undefined || tables.some((table) => rowsAt(table, new Map([[name, label]])).length > 0);
  });
}

function segmentPeak(fields: readonly Table[], quantity: string, segment: string, sense: number): number {
  const values = fields.flatMap((field) => valuesAt(field, quantity, new Map([['segment', segment]])));
  return values.reduce((most, value) => Math.max(most, sense * value), -Infinity);
}

function valuesAt(field: Table, quantity: string, place: Place): number[] {
  // With coordinates to go by, the numbers of nodes and the names of parts say nothing more.
  const located = new Map([...place].filter(([name]) => !place.has('x') || !LABELS.includes(name)));
  const column = findColumn(field, quantity);
  return !column || column.quantity === 'text' ? [] : rowsAt(field, located).map((row) => column.values[row]);
}

/** None, unless the table has every column of the place. */
function rowsAt(table: Table, place: Place): number[] {
  const pairings = pairAll([...place.keys()], table, DEFAULT_TOLERANCE);
  if (place.size === 0 || pairings.length < place.size) return [];
  const cells = [...place.values()];
  const rows = Array.from({ length: rowCount(table) }, (_, row) => row);
  return rows.filter((row) => pairings.every((pairing) => fits(cells, pairing, row)));
}

function textAt(table: Table, name: string, row: number): string {
  return String(findColumn(table, name)?.values[row] ?? '');
}
