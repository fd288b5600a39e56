/** The points of a study, from a table as a spreadsheet saves it. */

import { decimalMarks, EITHER_WAY, withDecimalPoint } from '../cards/text/decimal-mark.js';
import { foreignFile } from '../cards/text/foreign-file.js';
import { decodeText } from '../cards/text/source.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { readSheet, type Sheet } from '../golden/read/read-sheet.js';
import { isMeantAsNumber, StoredFileError, storedNumber } from '../golden/stored.js';
import { noSuchParameter, type Point, StudyError } from './study.js';

export interface StudyRows {
  readonly rows: readonly Point[];
  /** The headings of the columns of text, such as labels and notes, which name no parameter. */
  readonly unread: readonly string[];
}

/** With no sign but at its start or after an E: to a spreadsheet's user, 1-5 is a range or a date. */
const NUMBER = /^[-+−–]?(\d+\.?\d*|\.\d+)([ED][-+−–]?\d+)?$/i;
const GROUPED_BY_BLANKS = /^[-+−–]?\d{1,3}([\s'’]\d{3})+([.,]\d*)?$/;

/** @param known the names of the decks' parameters, by which the header is found */
export function readRows(source: string | Uint8Array, known: readonly string[]): StudyRows {
  const sheet = sheetIn(decodeText(source), known);
  const names = sheet.header.cells;
  const hasNumbers = (column: number): boolean => {
    const filled = sheet.rows.flatMap(({ cells }) => cells[column] ?? []);
    return 2 * filled.filter(isMeantAsNumber).length > filled.length;
  };
  const used: number[] = [];
  const unread: string[] = [];
  for (const [column, name] of names.entries()) {
    if (name === null) continue;
    if (names.indexOf(name) < column) throw new StudyError(`two columns are named ${name.toUpperCase()}`);
    if (known.includes(name)) used.push(column);
    else if (hasNumbers(column)) throw new StudyError(`line ${sheet.header.line}: ${noSuchParameter(name, known)}`);
    else unread.push(name);
  }
  if (sheet.rows.length === 0) throw new StudyError(`it has no values below the names in line ${sheet.header.line}`);
  refuseStrayCells(sheet);
  const numberAt = numberReader(sheet, used);
  const rows = sheet.rows.map((_, row) => Object.fromEntries(used.map((at) => [names[at], numberAt(row, at)])));
  return { rows, unread };
}

function sheetIn(text: string, known: readonly string[]): Sheet {
  if (foreignFile(text.slice(0, 4096))) throw new StudyError('it is not text: save the sheet as CSV');
  if (known.length === 0) throw new StudyError('no deck has a PARAM card for its columns to name');
  try {
    return readSheet(text, new Set(known), [...new Set(known)].slice(0, 8).join(',').toUpperCase());
  } catch (cause) {
    throw cause instanceof StoredFileError ? new StudyError(cause.message) : cause;
  }
}

/** A decimal comma between commas makes two cells of one. Only a first column, of row numbers, needs no name. */
function refuseStrayCells({ header, rows }: Sheet): void {
  for (const { line, cells } of rows) {
    const stray = cells.find((cell, column) => column > 0 && !header.cells[column] && cell && isMeantAsNumber(cell));
    if (!stray) continue;
    const hint = 'if a comma is the decimal mark, part the cells by semicolons';
    throw new StudyError(`line ${line} has "${stray}" in a column with no name; ${hint}`);
  }
}

function numberReader({ header, rows, typed, delimiter }: Sheet, used: readonly number[]) {
  const all = typed.flatMap(({ cells }) => used.map((column) => cells[column] ?? ''));
  const marks = decimalMarks(all, delimiter === ';');
  // One number such as 1,250.5 tells which mark is which.
  const isTold = all.some((cell) => cell.includes(',') && cell.includes('.'));
  return (row: number, column: number): number => {
    const { line } = rows[row];
    const place = `line ${line}, column ${header.cells[column]?.toUpperCase()}`;
    const cell = typed[row].cells[column];
    if (!cell) throw new StudyError(`${place}: the cell is empty`);
    let plain = rows[row].cells[column] ?? '';
    if (GROUPED_BY_BLANKS.test(cell)) plain = cell.replace(/[\s'’]/g, '').replace(',', '.');
    else if (!isTold && EITHER_WAY.test(cell)) {
      const doubts: Diagnostic[] = [];
      plain = withDecimalPoint(cell, marks, { line, text: cell }, doubts);
      if (doubts.length > 0) throw new StudyError(`${place}: ${doubts[0].message}; ${doubts[0].hint}`);
    }
    const value = NUMBER.test(plain) ? storedNumber(plain) : Number.NaN;
    if (Number.isNaN(value)) throw new StudyError(`${place}: "${cell}" is not a number`);
    return value;
  };
}
