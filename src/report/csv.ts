import { stringify } from 'csv-stringify/sync';
import { type Column, type Result, rowCount, type Table } from '../results/table.js';
import type { CsvStyle } from './locale.js';

const PLAIN: CsvStyle = { delimiter: ',', decimalMark: '.' };
const BYTE_ORDER_MARK = '\uFEFF';

/** One problem's share of a CSV file. */
export interface CsvPart {
  readonly result: Result;
  readonly table: Table;
}

/** Each echo leaves out its own blank columns. They come back where another problem of the same file fills them. */
export function withEchoesAligned(parts: readonly CsvPart[]): readonly CsvPart[] {
  if (!parts.every(({ table }) => table.echo)) return parts;
  const names = [...new Set(parts.flatMap(({ table }) => table.columns.map(({ name }) => name)))];
  return parts.map(({ result, table }) => {
    const blank = (name: string): Column => ({ name, quantity: 'text', values: Array(rowCount(table)).fill('') });
    const columns = names.map((name) => table.columns.find((column) => column.name === name) ?? blank(name));
    return { result, table: { ...table, columns } };
  });
}

export function haveSameColumns(parts: readonly CsvPart[]): boolean {
  return new Set(parts.map(({ table }) => table.columns.map(({ name }) => name).join())).size <= 1;
}

/**
 * Tables with the same columns as one CSV file, line by line, with numbers in their shortest round-trip form.
 * @param style that of a locale's spreadsheets, if the file is meant for them
 */
export function* csv(parts: readonly CsvPart[], withDeck: boolean, style?: CsvStyle): Generator<string> {
  if (parts.length === 0) return;
  const { delimiter, decimalMark } = style ?? PLAIN;
  const names = [...(withDeck ? ['deck'] : []), 'problem', ...parts[0].table.columns.map(({ name }) => name)];
  // Excel takes a file without the mark for its own code page. ASCII is the same in all, and scripts trip on the mark.
  if (style && !parts.every((part) => isAscii(part, withDeck))) yield BYTE_ORDER_MARK;
  yield stringify([names], { delimiter });
  for (const { result, table } of parts) {
    const lead = withDeck ? `${textCell(result.deck)}${delimiter}${result.problem}` : String(result.problem);
    const writers = table.columns.map((column) => cellWriter(column, decimalMark));
    for (let row = 0, rows = rowCount(table); row < rows; row++) {
      let line = lead;
      for (const write of writers) line += delimiter + write(row);
      yield `${line}\n`;
    }
  }
}

function isAscii({ result, table }: CsvPart, withDeck: boolean): boolean {
  const texts = table.columns.flatMap((column) => [column.name, ...(column.quantity === 'text' ? column.values : [])]);
  return ![withDeck ? result.deck : '', ...texts].some((text) => /[\u0080-\uffff]/.test(text));
}

/** Numbers need no quoting, so they bypass the library; text goes through it once for each distinct value. */
function cellWriter(column: Column, decimalMark: string): (row: number) => string {
  if (column.quantity !== 'text') {
    const plain = (row: number): string => (column.blank?.[row] ? '' : String(column.values[row]));
    return decimalMark === '.' ? plain : (row) => plain(row).replace('.', decimalMark);
  }
  const quoted = new Map([...new Set(column.values)].map((text) => [text, textCell(text)]));
  return (row) => quoted.get(column.values[row]) ?? '';
}

/** Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text. */
function textCell(text: string): string {
  return stringify([[text]], { escape_formulas: true, quoted_match: /[;\t\r]/, eof: false });
}
