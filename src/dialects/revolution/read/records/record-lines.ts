/** A record's text as its heading, its rows of numbers, and any closing words. */
import { decimalMarks, withDecimalPoint } from '../../../../cards/text/decimal-mark.js';
import type { Line } from '../../../../cards/text/source.js';
import type { Diagnostic } from '../../../../diagnostics/diagnostic.js';

/** What is wrong with the file, or doubtful in it, and what to do about it. */
export class RecordFault extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export interface Row extends Line {
  /** With points for decimal commas. */
  readonly cells: readonly string[];
}

export interface RecordLines {
  /** All that stands before the first row, comments included. */
  readonly heading: readonly Line[];
  readonly rows: readonly Row[];
  /** The first line of the words after the last row. */
  readonly closing?: Line;
}

const IS_NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?$/;
/** What spreadsheets and scripts write where they have no number. */
export const NO_VALUE = /^(#(N\/A|NV|DIV\/0!|[A-Z]+[!?])|[-+]?(nan|inf(inity)?)|n\/?a|null|none|[-?])$/i;

export function isNumber(cell: string): boolean {
  return IS_NUMBER.test(cell);
}

export function numberAt({ line, cells }: Row, index: number): number {
  const cell = cells[index] ?? '';
  const value = isNumber(cell) ? Number(cell.replace(/d/i, 'e')) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw notANumber(line, cell);
}

export function notANumber(line: number, cell: string): RecordFault {
  const found = cell === '' ? 'nothing' : `"${cell.slice(0, 20)}"`;
  const hint = 'correct it or, if the line is a remark, put # before it';
  return new RecordFault(`line ${line} has ${found} where a number is due`, hint);
}

export function isRemark(text: string): boolean {
  return /^\s*[#*$%]/.test(text) && !NO_VALUE.test(text.trim().split(/[\s,;]/)[0]);
}

/**
 * @param header the index of the last line that is known to be a heading
 * @param column the one that the card chose. Empty cells then count, and the other columns may hold anything.
 */
export function cutRecord(texts: readonly string[], header: number, column?: number): RecordLines {
  const all = texts.map((text, index) => ({ line: index + 1, text }));
  const lines = all.slice(header + 1).filter(({ text }) => /[^\s,;"]/.test(text) && !isRemark(text));
  const hasDecimalCommas = commasAreDecimal(lines, column);
  const whole = lines.map(({ line, text }) => {
    const cells = cellsOf(apart(text, header >= 0), hasDecimalCommas);
    return { line, text, cells: column ? cells : cells.filter(Boolean) };
  });
  const cut = column ? whole : withoutNotes(whole);
  const isData = ({ cells }: Row): boolean =>
    cells.every((cell) => cell === '' || holdsNumber(cell)) ||
    (column !== undefined && column > 1 && holdsNumber(cells[column - 1]) && !/[A-Z]{3}/i.test(cells[0]));
  const first = cut.findIndex(isData);
  if (first < 0) return { heading: all, rows: [] };
  const last = cut.findLastIndex((row) => isData(row) || !isWords(row));
  return {
    heading: all.slice(0, cut[first].line - 1),
    rows: withDecimalPoints(cut.slice(first, last + 1)),
    closing: cut[last + 1],
  };
}

function holdsNumber(cell = ''): boolean {
  return isNumber(cell.replace(',', '.'));
}

/** Leaves out a last column that holds a word in every row. */
function withoutNotes(lines: readonly Row[]): readonly Row[] {
  const isNote = (cell = ''): boolean => /^\p{L}{3,}$/u.test(cell) && !NO_VALUE.test(cell) && !/^gal/i.test(cell);
  const numeric = lines.filter(({ cells }) => holdsNumber(cells[0]));
  if (numeric.length < 3 || !numeric.every(({ cells }) => isNote(cells.at(-1)))) return lines;
  return lines.map((row) => (holdsNumber(row.cells[0]) ? { ...row, cells: row.cells.slice(0, -1) } : row));
}

/** Told from a row with a slip in it by opening with a word, or by having no digit. */
function isWords({ text, cells }: Row): boolean {
  const opening = cells.find(Boolean) ?? '';
  return !NO_VALUE.test(opening) && (/^[^\d]*\p{L}{3}/u.test(text) || /^[^\dOo]{2,}$/.test(text.trim()));
}

/** Full fields touch, so a sign also starts a number. In a file of no known form, not within a date. */
function apart(text: string, isPeer: boolean): string {
  return text.replace(isPeer ? /(?<=[\d.])(?=[-+])/g : /(?<=[\d.])(?=[-+]\d*[.,]\d)/g, ' ');
}

/** Between quotes, semicolons or tabs, a comma within a number is always its decimal mark. */
export function cellsOf(text: string, hasDecimalCommas: boolean): string[] {
  const isDelimited = /[;\t]/.test(text.trim()) && !/,\s/.test(text);
  const within = /"[^"]*"/g;
  const hidden = text.replace(within, (quoted) => quoted.replaceAll(',', '\0')).replaceAll('"', '');
  const kept = hasDecimalCommas || isDelimited ? hidden.replace(/,(?=\d)/g, '\0') : hidden;
  return kept.split(/,\t|[,;\t]/).flatMap((cell) => cell.replaceAll('\0', ',').trim().split(/\s+/));
}

/** "0,25" is one number, unless the file has points too, or its lines are rising whole times each with a whole value. */
function commasAreDecimal(lines: readonly Line[], column = 1): boolean {
  const numeric = lines.map(({ text }) => text.trim()).filter((text) => /^[-+]?[.,]?\d[-+.,\dED\s]*$/i.test(text));
  if (numeric.some((text) => /\.|,[-+,]|,\d+,\d/.test(text))) return false;
  if (!numeric.every((text) => /^[-+]?\d+,\d+(E[-+]?\d+)?,?$/i.test(text))) return true;
  const rises = numeric.every((text, i) => i === 0 || Number.parseInt(text, 10) > Number.parseInt(numeric[i - 1], 10));
  return !rises && column === 1;
}

function withDecimalPoints(rows: readonly Row[]): readonly Row[] {
  const typed = rows.flatMap(({ cells }) => cells);
  if (!typed.some((cell) => cell.includes(','))) return rows;
  const marks = decimalMarks(typed, rows[0].text.includes(';'));
  const faults: Diagnostic[] = [];
  return rows.map((row) => {
    const cells = row.cells.map((cell) => withDecimalPoint(cell, marks, row, faults));
    if (faults.length > 0) throw new RecordFault(`on line ${row.line}, ${faults[0].message}`, faults[0].hint ?? '');
    return { ...row, cells };
  });
}
