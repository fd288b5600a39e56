/** Results as an Excel workbook: a sheet a table, with the columns of its CSV. */
import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/node';
import { groupBy } from '../collections/collections.js';
import { type Cell, type Column, cellAt, type Result, rowCount, type Table } from '../results/table.js';
import type { CsvPart } from './csv.js';
import { RenderError } from './render.js';

/** Excel's limits. The rows are those below the header. */
const EXCEL = { rows: 1_048_575, nameLength: 31, textLength: 32_767 };
/** The library holds every sheet as text in memory. */
const MOST_CELLS = 5_000_000;
/** In characters. */
const WIDTH = { number: 13, least: 8, most: 60 };

/**
 * The problems follow one another down each sheet, and a table that is too long for one runs on over more.
 * @param withDeck whether a first column names the decks
 */
export async function workbook(results: readonly Result[], withDeck: boolean, sheetRows = EXCEL.rows) {
  const parts = results.flatMap((result) => result.tables.map((table) => ({ result, table })));
  refuseTooLarge(parts.map(({ table }) => table));
  const taken = new Set<string>();
  const sheets = [...groupBy(parts, ({ table }) => table.name)].flatMap(([name, named]) => {
    const { header, rows } = joined(named, withDeck);
    const columns = header.map((title, index) => ({ width: widthOf(title, rows, index) }));
    const head = header.map((title): SheetCell => ({ value: asText(title), fontWeight: 'bold' }));
    return Array.from({ length: Math.max(1, Math.ceil(rows.length / sheetRows)) }, (_, page) => ({
      sheet: sheetName(name, taken),
      data: [head, ...rows.slice(page * sheetRows, (page + 1) * sheetRows).map((row) => row.map(sheetCell))],
      columns,
      stickyRowsCount: 1,
    }));
  });
  return new Uint8Array(await writeExcelFile(sheets).toBuffer());
}

function refuseTooLarge(tables: readonly Table[]): void {
  const sizeOf = (some: readonly Table[]): number =>
    some.reduce((sum, table) => sum + rowCount(table) * table.columns.length, 0);
  if (sizeOf(tables) <= MOST_CELLS) return;
  const [[largest]] = [...groupBy(tables, ({ name }) => name)].sort(([, a], [, b]) => sizeOf(b) - sizeOf(a));
  const [cells, limit] = [sizeOf(tables), MOST_CELLS].map((count) => count.toLocaleString('en'));
  throw new RenderError(
    `the workbook would have ${cells} cells, and the limit is ${limit}; its largest table is ${largest}. ` +
      'Choose one table with --table, or write CSV files with --out-dir',
  );
}

/** Where the problems' columns differ, the sheet has them all, and a row is empty in those that its problem lacks. */
function joined(parts: readonly CsvPart[], withDeck: boolean): { header: string[]; rows: Cell[][] } {
  const names: string[] = [];
  for (const { table } of parts) {
    const own = labelsOf(table.columns);
    // A column that is new goes before the one that follows it in its own table.
    for (let index = own.length - 1; index >= 0; index--) {
      const place = index + 1 < own.length ? names.indexOf(own[index + 1]) : names.length;
      if (!names.includes(own[index])) names.splice(place, 0, own[index]);
    }
  }
  const rows = parts.flatMap(({ result, table }) => {
    const lead = withDeck ? [result.deck, result.problem] : [result.problem];
    const own = labelsOf(table.columns);
    const columns = names.map((name): Column | undefined => table.columns[own.indexOf(name)]);
    const cells = (row: number): Cell[] => columns.map((column) => (column ? cellAt(column, row) : null));
    return Array.from({ length: rowCount(table) }, (_, row) => [...lead, ...cells(row)]);
  });
  return { header: [...(withDeck ? ['deck'] : []), 'problem', ...names.map((name) => name.trimEnd())], rows };
}

/** Names that tell the columns apart: one that is repeated, as a parameter's may be, gets trailing blanks. */
function labelsOf(columns: readonly Column[]): string[] {
  const names = columns.map(({ name }) => name);
  return names.map((name, index) => name + ' '.repeat(names.slice(0, index).filter((other) => other === name).length));
}

/** The format "@" keeps 007 and =A1 text even when the cell is edited. */
function sheetCell(cell: Cell): SheetCell {
  return typeof cell === 'string' && cell !== '' ? { value: asText(cell), type: String, format: '@' } : cell;
}

/** In a workbook _xHHHH_ stands for a character. */
function asText(text: string): string {
  const coded = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  // The library looks texts up in a plain object, where it would find "constructor". It drops the NUL as it writes.
  if (text in Object.prototype) return `${text}\0`;
  return text.slice(0, EXCEL.textLength).replace(/_(?=x[\da-f]{4}_)/gi, coded);
}

function widthOf(title: string, rows: readonly Cell[][], index: number): number {
  const lengthOf = (cell: Cell): number =>
    typeof cell === 'string' ? cell.length : Math.min(WIDTH.number, String(cell ?? '').length);
  const longest = rows.reduce((most, row) => Math.max(most, lengthOf(row[index])), title.length);
  return Math.min(WIDTH.most, Math.max(WIDTH.least, 1.2 * longest + 2));
}

/** The table's name, as far as Excel allows it. It tells names apart without regard to case. */
function sheetName(table: string, taken: Set<string>): string {
  const stem = table.replace(/[[\]/\\:*?']/g, '_');
  for (let count = 1; ; count++) {
    const ending = count > 1 ? ` (${count})` : '';
    const name = stem.slice(0, EXCEL.nameLength - ending.length) + ending;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}
