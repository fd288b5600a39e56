/** One line of bulk data, cut into its fields: of 8 columns, of 16, or free. */

import type { Location } from '../../diagnostics/diagnostic.js';
import { type SourceLine, withoutComment } from './lines.js';

export const PER_LINE = 8;
const NAME_WIDTH = 8;
const DATA_END = 72;
const LINE_END = 80;

export interface Row {
  readonly source: SourceLine;
  /** The first field: a card's name, or the mark of a continuation. Like the others, it is in upper case. */
  readonly head: string;
  readonly cells: readonly string[];
  /** The last field, which marks the line that continues this one. */
  readonly mark: string;
  /** Of a free line: the first and last column of each cell. */
  readonly spans?: readonly (readonly [number, number] | undefined)[];
}

export function isLarge({ head }: Pick<Row, 'head'>): boolean {
  return head.startsWith('*') || head.endsWith('*');
}

export function cutRow(source: SourceLine): Row {
  const text = withoutComment(source.text).toUpperCase();
  const isFree = text.slice(0, DATA_END).includes(',') || /^\s*(=\(|\))/.test(text);
  return isFree ? cutFree(source, text) : cutFixed(source, text);
}

export function placeOfCell(row: Row, cell: number): Location {
  const { source, spans } = row;
  const width = isLarge(row) ? 16 : 8;
  const past = source.text.length + 1;
  const [first, last] = spans
    ? (spans[cell] ?? [past, past])
    : [NAME_WIDTH + 1 + cell * width, NAME_WIDTH + (cell + 1) * width];
  return { ...source, first, last };
}

function cutFixed(source: SourceLine, text: string): Row {
  const head = text.slice(0, NAME_WIDTH).trim();
  const width = isLarge({ head }) ? 16 : 8;
  const cells: string[] = [];
  for (let start = NAME_WIDTH; start < DATA_END; start += width) cells.push(text.slice(start, start + width).trim());
  return { source, head, cells, mark: text.slice(DATA_END, LINE_END).trimEnd() };
}

interface Word {
  readonly text: string;
  readonly span: readonly [number, number];
}

/** Commas and blanks both part the fields. Each / is a field of its own, and n) moves on to field n. */
function wordsOf(text: string): (Word | undefined)[] {
  const words: (Word | undefined)[] = [];
  let start = 0;
  for (const piece of text.split(',')) {
    const found = [...piece.matchAll(/\d{1,2}\)\s*[^\s/]*|\/|[^\s/]+/g)];
    if (found.length === 0) words.push(undefined);
    for (const { 0: typed, index } of found) {
      const [, field, rest] = /^(\d{1,2}|(?=\)\+))\)\s*(.*)$/.exec(typed) ?? [];
      while (field !== undefined && words.length < Number(field || 10) - 1) words.push(undefined);
      words.push({ text: rest ?? typed, span: [start + index + 1, start + index + typed.length] });
    }
    start += piece.length + 1;
  }
  return words;
}

function cutFree(source: SourceLine, text: string): Row {
  const [first, ...words] = wordsOf(text);
  const head = first?.text ?? '';
  const room = isLarge({ head }) ? PER_LINE / 2 : PER_LINE;
  while (words.length > room + 1 && !words.at(-1)) words.pop();
  // A longer line is a whole card without marks. On a short one, only a + and a letter can be a mark.
  const last = words.at(-1)?.text ?? '';
  const isMark = words.length === room + 1 ? !/^-?\d+$|\.|^THRU$/.test(last) : /^\+([A-Z].*)?$/.test(last);
  if (isMark) words.pop();
  const length = room * Math.max(1, Math.ceil(words.length / room));
  const cells = Array.from({ length }, (_, cell) => words[cell]?.text ?? '');
  return { source, head, cells, mark: isMark ? last : '', spans: words.map((word) => word?.span) };
}
