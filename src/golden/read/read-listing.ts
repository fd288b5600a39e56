import { END_MARK, START_MARK } from '../../results/listing-marks.js';
import { StoredFileError, type StoredProblem, type StoredTable } from '../stored.js';

interface OpenTable {
  readonly name: string;
  readonly lines: string[][];
}

/** The tables of a listing. Headings, titles and any other unindented text are for people, and are not compared. */
export function readListing(text: string): StoredProblem[] {
  const problems: { problem: number; tables: OpenTable[] }[] = [];
  const lines = text.split(/\r\n?|\n/);
  refuseCut(lines);
  for (const [index, line] of lines.entries()) {
    const tables = problems.at(-1)?.tables;
    const banner = /^Problem (\d+),/.exec(line);
    const heading = /^\[([^\]]+)\]/.exec(line);
    if (banner) problems.push({ problem: Number(banner[1]), tables: [] });
    else if (heading) tables?.push({ name: heading[1], lines: [] });
    else if (/^\s+\S/.test(line)) addRow(tables?.at(-1), line, index + 1);
  }
  if (problems.length === 0 || problems.some(({ tables }) => tables.length === 0)) {
    throw new StoredFileError('it is not a whole listing');
  }
  return problems.map(({ problem, tables }) => ({ problem, tables: tables.map(closeTable) }));
}

export function isListing(text: string): boolean {
  return /^Problem \d+, [A-Z]/m.test(text);
}

/** A listing of version 0.1 has no marks, but it too ends with a whole row. */
function refuseCut(lines: readonly string[]): void {
  const marks = lines.map((line) => line.trimEnd()).filter((line) => line === START_MARK || line === END_MARK);
  if (marks.some((mark, index) => mark === START_MARK && marks[index + 1] !== END_MARK)) {
    throw new StoredFileError(`it is cut short: its last line, "${END_MARK}", is missing`);
  }
  const last = lines[lines.length - 1];
  const isBrokenOff = /^(\[[^\]]*| +)$/.test(last) || (last !== '' && 'Problem '.startsWith(last));
  if (marks.length === 0 && isBrokenOff) throw new StoredFileError(`it is cut short in line ${lines.length}`);
}

function addRow(table: OpenTable | undefined, line: string, number: number): void {
  if (!table) return;
  const cells = line.trim().split(/\s{2,}/);
  const expected = table.lines[0]?.length ?? cells.length;
  if (cells.length !== expected) {
    throw new StoredFileError(`line ${number} has ${cells.length} cells where ${table.name} has ${expected} columns`);
  }
  table.lines.push(cells);
}

function closeTable({ name, lines }: OpenTable): StoredTable {
  if (lines.length < 2) throw new StoredFileError(`table ${name} has lost its column names`);
  return { name, columns: lines[0], rows: lines.slice(2), complete: true };
}
