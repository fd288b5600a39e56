/**
 * Lines that are made from the line before. = copies a field and == the rest, *(x) adds x, %(x) steps evenly up to x,
 * and / repeats the order of the field before it. =(n) in the first field does it n times, or alone, n times more.
 */

import type { CardReader } from '../fixed/reader.js';
import { LIMITS, withCommas } from '../limits.js';
import { wholeLine } from './lines.js';
import { isInteger, realOf } from './numbers.js';
import { placeOfCell, type Row } from './rows.js';

const REPEAT = /^=\(?(\d+)\)?$/;
const STEP = /^([*%])\(?([^()]+)\)?$/;
const ORDER = /^[=*%/]/;

export function replicated(rows: readonly Row[], reader: CardReader): Row[] {
  const made: Row[] = [];
  let orders: Row | undefined;
  for (const row of rows) {
    const before = made.at(-1);
    if (!(row.head[0] === '=' || row.head === ')' || row.cells.some((cell) => ORDER.test(cell)))) {
      made.push(row);
      orders = undefined;
      continue;
    }
    const repeat = REPEAT.exec(row.head);
    const count = repeat ? Number(repeat[1]) : 1;
    orders = repeat && row.cells.every((cell) => cell === '') ? orders : row;
    if (!before || !orders) {
      reader.error('missing-card', 'there is nothing before this line for it to repeat', wholeLine(row.source));
    } else if (made.length + count > LIMITS.lines) {
      const message = `the deck would have more than ${withCommas(LIMITS.lines)} lines`;
      reader.error('limit-exceeded', message, wholeLine(row.source));
    } else {
      const copy = copier(orders, before, count, reader);
      for (let step = 1; step <= count; step++) made.push(copy(step));
    }
  }
  return made;
}

/** Gives the line so many steps on from `before`. */
function copier(orders: Row, before: Row, count: number, reader: CardReader): (step: number) => Row {
  const rest = orders.head === '==' ? 0 : orders.cells.indexOf('==');
  let last = '';
  const makers = orders.cells.map((typed, cell): ((step: number) => string) => {
    const order = rest >= 0 && cell >= rest ? '=' : typed === '/' ? last : typed;
    const old = before.cells[cell] ?? '';
    last = order;
    const [, kind, amount] = STEP.exec(order) ?? [];
    if (!kind) return () => (order === '=' ? old : order);
    const [start, given] = [realOf(old || '0'), realOf(amount)];
    if (start === undefined || given === undefined) {
      reader.error('bad-number', `"${order}" cannot be applied to "${old}"`, placeOfCell(orders, cell));
      return () => old;
    }
    const increment = kind === '*' ? given : (given - start) / count;
    const isWhole = isInteger(old || '0') && isInteger(amount) && Number.isInteger(increment);
    return (step) =>
      isWhole ? `${start + step * increment}` : (start + step * increment).toExponential(14).toUpperCase();
  });
  return (step) => ({
    source: orders.source,
    spans: orders.spans,
    head: orders.head === ')' ? before.mark : orders.head[0] === '=' ? counted(before.head, step) : orders.head,
    cells: makers.map((make) => make(step)),
    mark: orders.mark || (orders.head[0] === '=' && /^\+\w+-\d+$/.test(before.mark) ? counted(before.mark, step) : ''),
  });
}

/** A mark such as +A-1 counts on. */
function counted(mark: string, step: number): string {
  return mark.replace(/(?<=^\+\w+-)\d+$/, (number) => `${Number(number) + step}`);
}
