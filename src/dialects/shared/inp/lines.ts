/** The syntax of a CalculiX or Abaqus deck. */
import { singleLine } from '../../../results/format-cell.js';

const MOST_FIELDS = 16;
const FIELD_WIDTH = 20;
const LONGEST_TEXT = 78;

export function data(...fields: readonly (number | string)[]): string {
  return fields.map((field) => (typeof field === 'number' ? inField(field) : field)).join(', ');
}

/** CalculiX reads only the first 20 characters of a field, which hold 13 digits with any sign and exponent. */
function inField(value: number): string {
  const rounded = Number(value.toPrecision(13));
  return String(rounded).length < FIELD_WIDTH ? String(rounded) : rounded.toExponential();
}

/** A user's words, on one line that cannot be taken for a keyword. */
export function comment(words: string): string {
  return `** ${[...singleLine(words)].slice(0, 2 * LONGEST_TEXT).join('')}`;
}

export function heading(title: string): string[] {
  return [
    '*HEADING',
    [...`shellfem: ${singleLine(title)}`]
      .slice(0, LONGEST_TEXT)
      .join('')
      .replace(/[, ]+$/, ''),
  ];
}

export function* listed(keyword: string, numbers: readonly number[]): Generator<string> {
  yield keyword;
  for (let at = 0; at < numbers.length; at += MOST_FIELDS) yield data(...numbers.slice(at, at + MOST_FIELDS));
}

/** A keyword with its lines, or nothing if there are none. */
export function block(keyword: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [keyword, ...lines] : [];
}

export function gather<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item]);
}
