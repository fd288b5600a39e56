import { stringify } from 'csv-stringify/sync';
import { type Column, type Result, rowCount, type Table } from '../results/table.js';

/** One problem's share of a CSV file. */
export interface CsvPart {
  readonly result: Result;
  readonly table: Table;
}

export function haveSameColumns(parts: readonly CsvPart[]): boolean {
  return new Set(parts.map(({ table }) => table.columns.map(({ name }) => name).join())).size <= 1;
}

/** Tables with the same columns as one CSV file, line by line, with numbers in their shortest round-trip form. */
export function* csv(parts: readonly CsvPart[], withDeck: boolean): Generator<string> {
  if (parts.length === 0) return;
  yield stringify([[...(withDeck ? ['deck'] : []), 'problem', ...parts[0].table.columns.map(({ name }) => name)]]);
  for (const { result, table } of parts) {
    const lead = withDeck ? `${textCell(result.deck)},${result.problem}` : String(result.problem);
    const writers = table.columns.map(cellWriter);
    for (let row = 0, rows = rowCount(table); row < rows; row++) {
      let line = lead;
      for (const write of writers) line += `,${write(row)}`;
      yield `${line}\n`;
    }
  }
}

/** Numbers need no quoting, so they bypass the library; text goes through it once for each distinct value. */
function cellWriter(column: Column): (row: number) => string {
  if (column.quantity !== 'text') return (row) => (column.blank?.[row] ? '' : String(column.values[row]));
  const quoted = new Map([...new Set(column.values)].map((text) => [text, textCell(text)]));
  return (row) => quoted.get(column.values[row]) ?? '';
}

/** Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text. */
function textCell(text: string): string {
  return stringify([[text]], { escape_formulas: true, quoted_match: /[;\t\r]/, eof: false });
}
