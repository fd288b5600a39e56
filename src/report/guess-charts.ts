import type { Chart } from '../results/figure.js';
import { formatCell } from '../results/format-cell.js';
import { type Cell, type Column, type Quantity, type Result, rowCount, type Table } from '../results/table.js';

const PLOTTED: readonly Quantity[] = ['displacement', 'rotation', 'force', 'moment', 'stress', 'strain', 'energy'];
const MOST_CURVES = 6;

/** Charts for the tables that run along one line, in time, or over harmonics. Those of the main table come first. */
export function guessCharts({ tables, main }: Result): Chart[] {
  const listed = tables.filter((table) => !table.unlisted && !table.echo && rowCount(table) > 1);
  return listed.toSorted((a, b) => Number(b.name === main) - Number(a.name === main)).flatMap(chartsOf);
}

function chartsOf(table: Table): Chart[] {
  const varying = table.columns.filter((column) => distinct(column) > 1);
  const x = abscissa(varying);
  if (!x) return [];
  const by: string[] = [];
  const where: Record<string, Cell> = {};
  const chosen: string[] = [];
  let parts: string | undefined;
  for (const key of varying.filter((column) => column.key && column !== x)) {
    const count = distinct(key);
    // A key that changes with nearly every row only numbers the places.
    if (count > rowCount(table) / 2 && count >= distinct(x) - 1) continue;
    if (x.quantity === 'position' && ['segment', 'span'].includes(key.name)) parts = key.name;
    else if (count <= MOST_CURVES) by.push(key.name);
    else {
      const row = key.name === 'step' || key.quantity === 'time' ? rowCount(table) - 1 : 0;
      where[key.name] = key.values[row];
      chosen.push(`${key.name} ${formatCell(key, row)}`);
    }
  }
  const dots = x.quantity === 'id' || x.quantity === 'factor';
  return ordinates(table, x).map((y) => {
    const title = [`${table.name[0].toUpperCase()}${table.name.slice(1)}: ${y.join(', ')}`, ...chosen].join('; ');
    return { kind: 'chart', title, table: table.name, x: x.name, y, by, where, parts, dots };
  });
}

function abscissa(varying: readonly Column[]): Column | undefined {
  const positions = varying.filter(({ quantity }) => quantity === 'position');
  const keyed = positions.filter(({ key }) => key);
  if (keyed.length > 0 || positions.length === 1) return keyed[0] ?? positions[0];
  if (positions.length > 1) return undefined;
  return (
    varying.find(({ quantity }) => quantity === 'time') ??
    varying.find(({ name }) => name === 'harmonic') ??
    varying.find(({ name }) => name === 'mode') ??
    varying.find(({ quantity }) => quantity === 'factor')
  );
}

/** Lists of columns that can share an axis. */
function ordinates({ columns }: Table, x: Column): string[][] {
  const results = columns.filter((column) => !column.key && column !== x);
  const names = (wanted: string): string[] =>
    results.filter(({ quantity }) => quantity === wanted).map(({ name }) => name);
  const eigenvalues = x.quantity === 'id' ? [names('frequency').slice(-1), names('factor').slice(0, 1)] : [];
  const alone = names('mixed').map((name) => [name]);
  return [...eigenvalues, ...PLOTTED.map(names), ...alone].filter((list) => list.length > 0);
}

function distinct({ values }: Column): number {
  return new Set<Cell>(values).size;
}
