/** Rows that a spreadsheet saved, with tabs, semicolons, quotes or decimal commas, become plain cards with commas. */

import { type Diagnostic, error, warning, wholeCard } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../limits.js';
import { decimalMarks, type Marks, withDecimalPoint } from './decimal-mark.js';
import { firstCards, isComment, type Line } from './source.js';

const SEPARATORS = ['\t', ';', ','] as const;
type Separator = (typeof SEPARATORS)[number];

const TAB_WIDTH = 8;
const SAMPLE_CARDS = 2000;
/** A worksheet's width. A line that is too long even without so many empty cells is left to be refused. */
const MOST_CELLS = 16_384;
const NEEDS_WORK = /[\t;"]|, *$/;
const CELL = {
  ',': / *"((?:[^"]|"")*)" *(?=,|$)|[^,]*/y,
  ';': / *"((?:[^"]|"")*)" *(?=;|$)|[^;]*/y,
  '\t': / *"((?:[^"]|"")*)" *(?=\t|$)|[^\t]*/y,
};

/** Rewrites the lines in place, and gives the faults of those that can be read in two ways. */
export function rewriteRows(lines: string[]): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const hinted = /^"?sep=([,;\t])"?\s*$/i.exec(lines[0] ?? '')?.[1] as Separator | undefined;
  if (hinted) lines[0] = '';
  for (const separator of SEPARATORS) dropEmptyColumns(lines, separator);
  const cards = firstCards(lines, SAMPLE_CARDS).map((card) => card.slice(0, LIMITS.columns));
  const sheet = hinted ?? SEPARATORS.find((separator) => isSheet(cards, separator));
  let found: Marks | undefined;
  const sampleCells = (): string[] => cards.flatMap((card) => cellsOf(card, sheet ?? ','));
  const marks = (): Marks => (found ??= decimalMarks(sampleCells(), sheet === ';'));

  for (let index = 0; index < lines.length; index++) {
    if (!NEEDS_WORK.test(lines[index]) && (!sheet || (sheet === ',' && lines[index].includes(',')))) continue;
    const text = lines[index].trimEnd();
    if (text.length > LIMITS.columns + MOST_CELLS) continue;
    lines[index] = asComment(text, sheet) ?? rewriteRow({ line: index + 1, text }, sheet, marks, faults);
  }
  return faults;
}

function asComment(text: string, sheet?: Separator): string | undefined {
  if (isComment(text)) return sheet && text.endsWith(sheet + sheet) ? withoutEmptyCells(text, sheet) : text;
  const cells = text[0] === '"' && isComment(text.slice(1)) ? cellsOf(text, sheet ?? ',') : undefined;
  return cells?.filter(Boolean).join(' ');
}

function rewriteRow(source: Line, sheet: Separator | undefined, marks: () => Marks, faults: Diagnostic[]): string {
  const { text } = source;
  const separator = separatorOf(text, sheet);
  if (!separator) {
    if (text.includes('\t')) faults.push(strayTab(source));
    return expandTabs(text);
  }
  if (separator === '\t' && sheet !== '\t') faults.push(loneRow(source));
  if (separator === ',' && !text.includes('"')) return asCard(text, sheet !== undefined);
  const cells = cellsOf(text, separator);
  const known = separator === sheet ? marks() : decimalMarks(cells, separator === ';');
  return asCard(cells.map((cell) => withDecimalPoint(cell, known, source, faults)).join(','), sheet !== undefined);
}

/** Those of a table that was not begun in the sheet's first column, or of a deck that was indented by tabs. */
function dropEmptyColumns(lines: string[], separator: Separator): void {
  const cards = firstCards(lines, SAMPLE_CARDS).filter((card) => leading(card, separator) < card.length);
  const count = cards.length > 0 ? Math.min(...cards.map((card) => leading(card, separator))) : 0;
  // Unless a title shows that they are a margin, tabs may stand for the blanks before right-justified numbers.
  if (count === 0 || (separator === '\t' && /^\s*[\d.][-+.\d\sE]*$/.test(cards[0].slice(0, 70)))) return;
  for (const [index, text] of lines.entries()) lines[index] = text.slice(Math.min(count, leading(text, separator)));
}

/** Whether most of the cards that hold several values are rows with this separator. */
function isSheet(cards: readonly string[], separator: Separator): boolean {
  const several = cards.filter((card) => /\S[\s,;]/.test(card.trim()) || card.includes(separator));
  const rows = several.filter((card) => card.includes(separator) && isRow(card, separator));
  if (separator !== '\t') return 2 * rows.length > several.length;
  // Tabs typed to line things up stand before a control card's first count, or two at a time after short keywords.
  const aligning = cards.filter((card) => /^[A-Za-z]+\t\t+\S/.test(card)).length > cards.length / 4;
  const control = cards.findIndex((card) => /^\s*\d+\s+\d/.test(card));
  const indented = control >= 0 && leading(cards[control], '\t') > leading(cards[control - 1] ?? '', '\t');
  const someFixed = cards.some((card) => /^[-.\d\s]*\d\.? +[-.\d]/.test(card.slice(0, 80)) && !/[A-Z]{2}/i.test(card));
  return 2 * rows.length > several.length && !aligning && !indented && !someFixed;
}

function isRow(card: string, separator: Separator): boolean {
  const start = card.slice(0, 200).split(separator, 2);
  // After a keyword, the cell may be a formula or a title.
  if (/^"?[A-Za-z]+"?$/.test(start[0]) && /^\S+( \S+)*$/.test(start[1] ?? '')) return true;
  return start.every((cell) => !(separator === '\t' ? cell : cell.trim()).includes(' '));
}

function separatorOf(text: string, sheet?: Separator): Separator | undefined {
  if (sheet && text.includes(sheet) && (sheet === '\t' || !text.includes('\t'))) return sheet;
  // A row pasted among other cards. An empty cell between tabs could as well be a gap between columns.
  if (text.includes('\t')) return /^[^\s]+(\t[^\s]+)+$/.test(text) && !text.includes(',') ? '\t' : undefined;
  if (text.includes(';') && /^ *(\w*|\+|[-+.,\dE]+) *; *([-+.,\dE]*|\w+ *;.*)(;.*)?$/i.test(text)) return ';';
  if (sheet && /^("[^"]*"|[-+.,\dE]+)$/i.test(text)) return text.split(',').length > 2 ? ',' : sheet;
  const hasCells = text.includes(',') && (isRow(text, ',') || /^[^ ]*,/.test(text) || text.endsWith(','));
  return hasCells || text[0] === '"' ? ',' : undefined;
}

function cellsOf(text: string, separator: Separator): string[] {
  const pattern = CELL[separator];
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at = pattern.lastIndex + 1) {
    pattern.lastIndex = at;
    const [typed, quoted] = pattern.exec(text) ?? [''];
    cells.push(quoted?.replaceAll('""', '"') ?? typed);
  }
  return cells;
}

/** A row of one number keeps a comma, so that the number is taken as typed. A row of nothing is an empty line. */
function asCard(row: string, inSheet: boolean): string {
  const text = withoutEmptyCells(row, ',');
  const isOneNumber = !text.includes(',') && /^ *[-+.\d]/.test(text) && !/[A-Za-z]{2}/.test(text);
  return isOneNumber && (text !== row || (inSheet && !text.includes(' '))) ? `${text},` : text;
}

function withoutEmptyCells(text: string, separator: Separator): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === separator || text[end - 1] === ' ')) end--;
  return text.slice(0, end);
}

function leading(text: string, separator: Separator): number {
  let count = 0;
  while (text[count] === separator) count++;
  return count;
}

/** Editors disagree on the stops of tabs outside a sheet's rows. This is a guess, good enough to find where the problem ends. */
function expandTabs(text: string): string {
  let column = 0;
  const parts = text.split('\t').map((part, index) => {
    const gap = index === 0 ? 0 : TAB_WIDTH - (column % TAB_WIDTH);
    column += gap + part.length;
    return ' '.repeat(gap) + part;
  });
  return parts.join('');
}

function strayTab(source: Line): Diagnostic {
  const column = source.text.indexOf('\t') + 1;
  const hint = 'put blanks in place of the tabs (`expand` does, for stops 8 apart), or part all fields with commas';
  const place = { ...source, first: column, last: column };
  return error('ambiguous-tab', 'the columns after this tab cannot be told', place, hint);
}

function loneRow(source: Line): Diagnostic {
  const message = 'each tab on this card was taken to end one field, not to move to a column';
  return warning('ambiguous-tab', message, wholeCard(source), 'part the fields with commas to make that plain');
}
