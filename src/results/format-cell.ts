import { type Column, cellAt, noiseAt, type Quantity } from './table.js';

/** What the listing prints for a cell that has no value. */
export const BLANK_CELL = '-';

const PLAIN: ReadonlySet<Quantity> = new Set(['id', 'position', 'angle', 'time', 'factor', 'datum']);

/** True for a column of numbers that people read best without an exponent. */
export function isPlain(column: Column): boolean {
  return column.quantity !== 'text' && PLAIN.has(column.quantity);
}

/** A cell as people read it: results to seven digits, and round-off as the zero that it stands for. */
export function formatCell(column: Column, row: number): string {
  if (column.quantity === 'text') return singleLine(column.values[row]) || BLANK_CELL;
  if (cellAt(column, row) === null) return BLANK_CELL;
  const value = column.values[row];
  if (Math.abs(value) <= noiseAt(column, row)) return '0';
  if (column.quantity === 'estimate') return scientific(value, 2);
  return isPlain(column) ? plain(value, column.quantity === 'angle' ? 7 : 10) : scientific(value, 7);
}

/** Text with no control characters and no run of blanks, so that two blanks always part two columns. */
export function singleLine(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: \p{Cc} would load Unicode's tables at every start
  return text.replace(/[\s\x00-\x1f\x7f-\x9f]+/g, ' ').trim();
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function scientific(value: number, digits: number): string {
  const text = value.toExponential(digits - 1);
  return text[text.length - 3] === 'e' ? `${text.slice(0, -1)}0${text[text.length - 1]}` : text;
}

function plain(value: number, digits: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  const text = value.toPrecision(digits);
  const size = Math.abs(value);
  // Most numbers only need their trailing zeros dropped, which is far quicker than a second conversion.
  if (size >= 1e-3 && size < 1e5) return withoutTrailingZeros(text);
  const rounded = Number(text);
  return Math.abs(rounded) >= 1e9 || Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function withoutTrailingZeros(decimal: string): string {
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}
