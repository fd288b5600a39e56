/** Which rows of a table a report prints. Whatever is left out is said, with the way to get it. */
import { groupBy } from '../../collections/collections.js';
import { counted } from '../../results/format-cell.js';
import { textsOf } from '../../results/lead.js';
import { findTable, type Result, rowCount, type Table } from '../../results/table.js';

export interface Chosen {
  /** None, if the table is only named. */
  readonly rows: readonly number[];
  readonly note: string;
}

/** The cells that one table shows. This is what keeps the report of a large model small. */
const MOST_CELLS = 15_000;
/** The rows of a table by cases: about a page and a half. */
const MOST_ROWS_OF_CASES = 100;
/** These are for comparing the cases. */
const ACROSS_CASES = ['summary', 'case-summary', 'envelope', 'accuracy', 'balance', 'buckling', 'collapse'];

export function chosenRows(table: Table, result: Result, full = false): Chosen {
  const all = Array.from({ length: rowCount(table) }, (_, row) => row);
  const cases = textsOf(table, 'case');
  const isLong = all.length > MOST_ROWS_OF_CASES && new Set(cases).size > 1;
  if (isLong && !full && !table.echo && !ACROSS_CASES.includes(table.name)) {
    if (table.name === 'equivalent-stresses') {
      const note = `Of its ${all.length} rows, each stress is shown in the case that governs it; --full gives them all.`;
      return { rows: greatestRows(table, result), note };
    }
    const governing = governingCase(result);
    const rows = all.filter((row) => cases[row] === governing);
    if (rows.length > MOST_ROWS_OF_CASES) return { rows: [], note: '' };
    return { rows, note: `Of its ${all.length} rows, those of case ${governing} are shown; --full gives them all.` };
  }
  const most = Math.floor(MOST_CELLS / table.columns.length);
  if (all.length <= most) return { rows: all, note: '' };
  return {
    rows: all.slice(0, most),
    note: `The first ${most} of ${counted(all.length, 'row')} are shown; --csv --table ${table.name} gives them all.`,
  };
}

/** For each value of the other keys, the row whose value is greatest: among the combinations, if there are any. */
function greatestRows(table: Table, result: Result): number[] {
  const combinations = textsOf(findTable(result, 'input-combine'), 'id');
  const rivals = textsOf(table, 'case').flatMap((id, row) =>
    combinations.length === 0 || combinations.includes(id) ? row : [],
  );
  const keys = table.columns.filter(({ key, name }) => key && name !== 'case');
  const values = table.columns.find(({ name }) => name === 'value')?.values ?? [];
  const groups = groupBy(rivals, (row) => keys.map((key) => key.values[row]).join());
  return [...groups.values()].map((rows) => rows.reduce((best, row) => (values[row] > values[best] ? row : best)));
}

/** That of the first row of the summary that names one. */
function governingCase(result: Result): string | undefined {
  return textsOf(findTable(result, 'summary'), 'case').find(Boolean);
}
