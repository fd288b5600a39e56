/** Which of a record's numbers are its times and values: columns of a sheet, or values that run on from line to line. */
import type { Header } from './record-heading.js';
import { numberAt, RecordFault, type Row } from './record-lines.js';

/** What the RECORD card says of its file. Columns count from 1. */
export interface Choice {
  readonly step?: number;
  readonly column?: number | 'ALL';
  readonly timeColumn?: number;
}

export interface Series {
  /** Absent if the file has no times. */
  readonly times?: Float64Array;
  readonly values: Float64Array;
  /** Where the values were found, if in one column. */
  readonly column?: number;
}

/** With fewer lines than this, smoothness is no evidence. */
const LEAST_LINES = 8;

export function seriesOf(rows: readonly Row[], header: Header, choice: Choice): Series {
  const { column, timeColumn } = choice;
  const hasStep = (choice.step ?? header.step) !== undefined;
  if (column === 'ALL') return { values: runningValues(rows) };
  if (column !== undefined) {
    const isTimed = column > 1 && choice.step === undefined && (!hasStep || isClock(rows));
    return fromColumns(rows, column, timeColumn ?? (isTimed ? 1 : undefined));
  }
  const all = runningValues(rows);
  const width = rows[0].cells.length;
  const { count, isBinding } = header;
  const hasTimes = width > 1 && isClock(rows, header.step?.value);
  const isCounted = count && (isBinding ? rows.length !== count.value : all.length === count.value);
  if (isCounted && !hasTimes && !(all.length === 2 * count.value && arePairs(all))) return { values: all };

  const uneven = rows.find(({ cells }, i) => cells.length > width || (cells.length < width && i < rows.length - 1));
  if (uneven) throw wrongWidth(uneven, rows[0]);
  if (width === 1) return { values: all, column: 1 };
  const endsShort = all.length < width * rows.length;
  if (width > 2 && width % 2 === 0 && choice.step === undefined && arePairs(all)) {
    return { times: all.filter((_, i) => i % 2 === 0), values: all.filter((_, i) => i % 2 === 1) };
  }
  if (width === 2 && !endsShort && rows.length >= LEAST_LINES && !rises(rows) && isClock(rows, undefined, 1)) {
    return fromColumns(rows, 1, 2);
  }
  if (hasStep && !isClock(rows) && !(width === 2 && rises(rows))) {
    const order = smootherOrder(all, width);
    if (rows.length === 1 || order === 'across' || (endsShort && order !== 'down')) return { values: all };
  }
  if (width === 2 && (!hasStep || rises(rows) || header.step)) {
    if (endsShort) throw wrongWidth(rows[rows.length - 1], rows[0]);
    return fromColumns(rows, 2, 1);
  }
  throw new RecordFault(
    `line ${rows[0].line} has ${width} columns, and it is not plain which of them hold the values`,
    `put a + card after RECORD: "+ ${width}" takes column ${width}, and "+ ALL" every number, line after line`,
  );
}

function wrongWidth(row: Row, first: Row): RecordFault {
  const { length } = row.cells;
  return new RecordFault(
    `line ${row.line} has ${length} column${length === 1 ? '' : 's'}, but line ${first.line} has ${first.cells.length}`,
    'look for a lost value or a stray comma; if the lines are meant to differ, put "+ ALL" or a column after RECORD',
  );
}

function runningValues(rows: readonly Row[]): Float64Array {
  return Float64Array.from(rows.flatMap((row) => row.cells.map((_, index) => numberAt(row, index))));
}

function fromColumns(all: readonly Row[], column: number, timeColumn?: number): Series {
  const width = all[0].cells.length;
  const beyond = [column, timeColumn ?? 1].find((wanted) => wanted > width);
  if (beyond) throw new RecordFault(`line ${all[0].line} has no column ${beyond}`, `choose from 1 to ${width}`);
  // Only delimiters keep a cell's place: between blanks, a lost cell would bring in its neighbour.
  const shifted = all.find(({ cells }) => cells.length > width || (cells.length < width && cells.length >= column));
  if (shifted) throw wrongWidth(shifted, all[0]);
  // Records that stand side by side need not be of one length.
  const rows = all.slice(0, all.findLastIndex(({ cells }) => cells[column - 1] !== '') + 1);
  const values = Float64Array.from(rows, (row) => numberAt(row, column - 1));
  if (timeColumn === undefined) return { values, column };
  const times = Float64Array.from(rows, (row) => numberAt(row, timeColumn - 1));
  const stuck = times.findIndex((time, i) => i > 0 && time <= times[i - 1]);
  if (stuck < 0) return { times, values, column };
  const fault = times[stuck] < times[stuck - 1] ? 'falls' : 'does not advance';
  throw new RecordFault(
    `the time ${fault} on line ${rows[stuck].line}: ${times[stuck]} comes after ${times[stuck - 1]}`,
    `look for a doubled line; if the times are rounded, or column ${timeColumn} holds none, give the step, and the column on a + card`,
  );
}

function rises(rows: readonly Row[]): boolean {
  return rows.length > 1 && rows.every((row, i) => i === 0 || Number(row.cells[0]) > Number(rows[i - 1].cells[0]));
}

/** Whether a column rises by even steps, of this size if one is given. */
function isClock(rows: readonly Row[], step?: number, index = 0): boolean {
  if (rows.length < 3) return false;
  const at = (i: number): number => Number(rows[i].cells[index]);
  const even = step ?? (at(rows.length - 1) - at(0)) / (rows.length - 1);
  return rows.every((_, i) => i === 0 || Math.abs(at(i) - at(i - 1) - even) < 0.05 * even);
}

/** Several pairs of time and value to a line. */
function arePairs(all: Float64Array): boolean {
  const risesFrom = (start: number): boolean => all.every((value, i) => i < 2 || i % 2 !== start || value > all[i - 2]);
  return all.length % 2 === 0 && all.length >= LEAST_LINES && risesFrom(0) && !risesFrom(1);
}

/** A record changes little from one value to the next, which shows whether it runs across the lines or down them. */
function smootherOrder(all: Float64Array, width: number): 'across' | 'down' | undefined {
  if (all.length < LEAST_LINES * width) return undefined;
  let within = 0;
  let between = 0;
  let down = 0;
  for (let i = width; i < all.length; i++) {
    const change = (all[i] - all[i - 1]) ** 2;
    if (i % width === 0) between += change;
    else within += change / (width - 1);
    down += (all[i] - all[i - width]) ** 2 / width;
  }
  const across = Math.max(within, between);
  if (2 * across < down) return 'across';
  return 2 * down < across ? 'down' : undefined;
}
