import { parse } from 'csv-parse/sync';
import { isMeantAsNumber, StoredFileError } from '../stored.js';
import { isUnit, splitHeader, splitRow, withoutUnit } from './printout.js';

export interface SheetRow {
  /** Counting from 1. */
  readonly line: number;
  /** An empty cell is null. */
  readonly cells: readonly (string | null)[];
}

export interface Sheet {
  /** Names in lower case, without their units. */
  readonly header: SheetRow;
  readonly rows: readonly SheetRow[];
  /** The same rows, with their numbers as they were typed. */
  readonly typed: readonly SheetRow[];
  readonly delimiter: string;
}

const BLANKS = ' ';
const DELIMITERS = [',', ';', '\t', '|', BLANKS];

/** A number written with separators, and one whose only separators may be marks of thousands. */
const SEPARATED_NUMBER = /^[-+−–]?[\d.,]*\d[\d.,]*([ED]?[-+]?\d+)?$/i;
const GROUPED = /^[-+−–]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/;
/** A spreadsheet's error in a row's first cell, such as #DIV/0! or #N/A, or a column that is too narrow. It is no comment. */
const ERROR_CELL = /^(#([\p{Lu}/0]+[!?]|N\/[AD]|NV)(?=[,;|\s]|$)|#{3,}(?=[,;\t] *[-+"\d]))/u;
const SMALL_WORD = /^(and|of|the|for|in|by|against|versus|vs\.?)$/i;

/**
 * A table as spreadsheets save it, people type it and programs print it: with any usual delimiter or with blanks, titles
 * above the header, units, rules, comments, empty rows and decimal commas. Numbers come back with a decimal point.
 * @param names column names in lower case, by which the header is known
 * @param example a header, for the message that none was found
 */
export function readSheet(text: string, names: ReadonlySet<string>, example: string): Sheet {
  const lines = withPlainDigits(text)
    .split(/\r\n?|\n/)
    .map((line) => (isRule(line) ? '' : line.replace(ERROR_CELL, "'$&")));
  const start = headerIndex(lines, names);
  if (start < 0) throw new StoredFileError(`no line of it holds column names, such as ${example}`);
  const count = (delimiter: string): number => namesIn(uncommented(lines[start]), delimiter, names);
  // Below a lone name, a comma is a decimal mark.
  const candidates = /[,;\t|]/.test(lines[start]) ? DELIMITERS : [';', BLANKS];
  const delimiter = candidates.reduce((best, other) => (count(other) > count(best) ? other : best));
  refuseValuesAbove(lines.slice(0, start), delimiter);

  // The lines above stay as empty ones, so that lines are counted as the user counts them.
  const body = [...Array(start).fill(''), uncommented(lines[start]), ...lines.slice(start + 1)];
  const [first, ...below] = delimiter === BLANKS ? printedRows(body, start) : parseRows(body.join('\n'), delimiter);
  const header = { line: first.line, cells: first.cells.map((cell) => cell && columnName(cell)) };
  // A printout repeats its header on every page.
  const isHeader = ({ cells }: SheetRow): boolean => cells.join() === first.cells.join();
  const isUnits = ({ cells }: SheetRow, index: number): boolean =>
    (index === 0 || isHeader(below[index - 1])) && cells.every((cell) => cell === null || isUnit(cell));
  const rows = below.filter((row, index) => !isHeader(row) && !isUnits(row, index));
  return { header, rows: withPoints(rows, delimiter), typed: rows, delimiter };
}

/** East Asian keyboards type digits, points and signs at full width. */
function withPlainDigits(text: string): string {
  return text.replace(/[０-９．＋－]/g, (wide) => wide.normalize('NFKC'));
}

/** A line of dashes, or the fence of a block in Markdown. */
function isRule(line: string): boolean {
  return (/^[\s|+:=_-]*$/.test(line) && /[-=_]{2}/.test(line)) || /^```\w*\s*$/.test(line);
}

/** The first line with two column names, or else with one. It may be a comment, as NumPy writes it, if no other is. */
function headerIndex(lines: readonly string[], names: ReadonlySet<string>): number {
  for (const least of [2, 1]) {
    const isHeader = (line: string): boolean => DELIMITERS.some((mark) => namesIn(line, mark, names) >= least);
    const plain = lines.findIndex((line) => line[0] !== '#' && isHeader(line));
    const index = plain >= 0 ? plain : lines.findIndex((line) => isHeader(uncommented(line)));
    if (index >= 0) return index;
  }
  return -1;
}

function namesIn(line: string, delimiter: string, names: ReadonlySet<string>): number {
  const cells = delimiter === BLANKS ? splitHeader(line) : line.split(delimiter);
  const count = cells.filter((cell) => names.has(columnName(cell))).length;
  // A title may well speak of "ur and uz", but a header is mostly names.
  const isTitle = delimiter === BLANKS && (2 * count < cells.length || cells.some((cell) => SMALL_WORD.test(cell)));
  return isTitle ? 0 : count;
}

function columnName(cell: string): string {
  return withoutUnit(cell.replace(/["']/g, '').trim()).toLowerCase();
}

function uncommented(line: string): string {
  return line.replace(/^#/, '');
}

/** They would be lost as titles. */
function refuseValuesAbove(lines: readonly string[], delimiter: string): void {
  for (const [index, line] of lines.entries()) {
    const typed = line.split(delimiter === BLANKS ? /\s+/ : delimiter);
    const cells = typed.map((cell) => cell.trim()).filter(Boolean);
    if (cells.length > 1 && cells.every(isMeantAsNumber)) {
      throw new StoredFileError(`line ${index + 1} has values above the column names in line ${lines.length + 1}`);
    }
  }
}

function printedRows(lines: readonly string[], start: number): SheetRow[] {
  const header = splitHeader(lines[start]);
  return lines.flatMap((text, index) => {
    if (text.trim() === '' || text.trimStart()[0] === '#') return [];
    const line = index + 1;
    if (text.trim() === lines[start].trim()) return [{ line, cells: header }];
    const cells = splitRow(text, header.length);
    if (cells.length === header.length) return [{ line, cells }];
    if (cells.every(isUnit)) return [];
    const cause = `line ${line} has ${cells.length} cells under ${header.length} column names`;
    throw new StoredFileError(`${cause}; to leave a cell empty, part the cells by commas or tabs`);
  });
}

function parseRows(text: string, delimiter: string): SheetRow[] {
  const rows: SheetRow[] = [];
  try {
    parse(text, {
      delimiter,
      trim: delimiter !== '\t',
      comment: '#',
      comment_no_infix: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
      on_record(cells: string[], { lines }) {
        // The apostrophe is how a spreadsheet, and our own CSV, marks text.
        rows.push({ line: lines, cells: cells.map((cell) => cell.trim().replace(/^'/, '') || null) });
        return null;
      },
    });
  } catch (cause) {
    throw new StoredFileError(`it is not CSV: ${cause instanceof Error ? cause.message : cause}`);
  }
  return rows;
}

function withPoints(rows: readonly SheetRow[], delimiter: string): SheetRow[] {
  const point = decimalMark(rows, delimiter);
  const plain = (cell: string | null): string | null =>
    cell && SEPARATED_NUMBER.test(cell) ? withPoint(cell, point) : cell;
  return rows.map(({ line, cells }) => ({ line, cells: cells.map(plain) }));
}

/** The last separator of most numbers that leave no doubt, as 1,234 and 1.234 do. A few may be names, such as 6.10. */
function decimalMark(rows: readonly SheetRow[], delimiter: string): string {
  const numbers = rows
    .flatMap(({ cells }) => cells)
    .filter((cell): cell is string => cell !== null && /[.,]/.test(cell) && SEPARATED_NUMBER.test(cell));
  const plain = numbers.filter((cell) => !GROUPED.test(cell));
  const commas = plain.filter((cell) => cell.lastIndexOf(',') > cell.lastIndexOf('.')).length;
  if (plain.length > 0) return 2 * commas > plain.length ? ',' : '.';
  return delimiter !== ',' && numbers.some((cell) => cell.includes(',')) ? ',' : '.';
}

function withPoint(number: string, point: string): string {
  // No mark of thousands follows a lone zero: 0.001 is a fraction in any file.
  if (/^[-+−–]?0[.,]/.test(number)) return number.replace(',', '.');
  const thousands = point === ',' ? /\.(?=\d{3}(?!\d))/g : /,(?=\d{3}(?!\d))/g;
  return number.replace(thousands, '').replace(',', '.');
}
