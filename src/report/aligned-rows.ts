/** A table's columns as lines of text. */

import { formatCell, isPlain } from '../results/format-cell.js';
import type { Column } from '../results/table.js';

export const GAP = 2;
/** The columns' names, and a rule. */
const HEAD_LINES = 2;
const BLANKS = Array.from({ length: 32 }, (_, count) => ' '.repeat(count));

export function* rowLines(table: readonly Column[]): Generator<string> {
  const columns = table.map(layOut);
  for (let index = 0, lines = columns[0]?.cells.length ?? HEAD_LINES; index < lines; index++)
    yield line(columns, index);
}

/** A column's name, rule and cells, each with the number of blanks before it. */
interface LaidOut {
  readonly width: number;
  readonly cells: readonly string[];
  readonly indents: Int32Array;
}

function line(columns: readonly LaidOut[], index: number): string {
  let text = '';
  let owed = 0;
  for (const { width, cells, indents } of columns) {
    text += blanks(owed + GAP + indents[index]) + cells[index];
    owed = width - indents[index] - cells[index].length;
  }
  return `${text}\n`;
}

/** Text stands to the left, plain numbers on their decimal points, and all others to the right. */
function layOut(column: Column): LaidOut {
  const cells = [column.name, ''];
  const onThePoint = isPlain(column);
  const tails = new Int32Array(HEAD_LINES + column.values.length);
  let [longestHead, longestTail] = [0, 0];
  for (let index = HEAD_LINES; index < tails.length; index++) {
    const cell = formatCell(column, index - HEAD_LINES);
    cells.push(cell);
    if (onThePoint) tails[index] = tailLength(cell);
    longestHead = Math.max(longestHead, cell.length - tails[index]);
    longestTail = Math.max(longestTail, tails[index]);
  }
  const width = Math.max(longestHead + longestTail, column.name.length);
  cells[1] = '-'.repeat(width);
  if (column.quantity === 'text') return { width, cells, indents: new Int32Array(cells.length) };
  tails.fill(longestTail, 0, HEAD_LINES);
  return { width, cells, indents: tails.map((tail, index) => width - longestTail - (cells[index].length - tail)) };
}

/** The length of what follows a number's whole part. */
function tailLength(cell: string): number {
  const point = cell.indexOf('.');
  const start = point < 0 ? cell.indexOf('e') : point;
  return start < 0 ? 0 : cell.length - start;
}

function blanks(count: number): string {
  return BLANKS[count] ?? ' '.repeat(count);
}
