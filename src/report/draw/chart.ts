import { scaleLinear } from 'd3-scale';
import { groupBy } from '../../collections/collections.js';
import type { Chart } from '../../results/figure.js';
import { formatCell } from '../../results/format-cell.js';
import { type Column, cellAt, type NumberColumn, noiseAt, rowCount, type Table } from '../../results/table.js';
import type { Labels } from '../units/labels.js';
import { axisLabel, largestSize, rangeOf } from './numbers.js';
import type { Curve, Plot } from './plot.js';

/** The curves that a chart names, or nothing if its table or its rows are missing. */
export function plotOf(chart: Chart, tables: readonly Table[], labels?: Labels): Plot | undefined {
  const table = typeof chart.table === 'string' ? tables.find(({ name }) => name === chart.table) : chart.table;
  if (!table) return undefined;
  const named = (names: readonly (string | undefined)[]): Column[] =>
    names.flatMap((name) => table.columns.filter((column) => column.name === name));
  const [[x], ys] = [[chart.x], chart.y].map((names) => named(names).filter((column) => column.quantity !== 'text'));
  const filters = named(Object.keys(chart.where ?? {}));
  const rows = Array.from({ length: rowCount(table) }, (_, row) => row).filter((row) =>
    filters.every((column) => cellAt(column, row) === chart.where?.[column.name]),
  );
  if (!x || ys.length === 0 || rows.length === 0) return undefined;

  const by = named(chart.by ?? []);
  const groupOf = (row: number): string => by.map((column) => `${column.name} ${formatCell(column, row)}`).join(', ');
  const groups = [...groupBy(rows, groupOf)];
  const courses = groups.map(([, members]) => courseOf(members, x, named([chart.parts])[0]));
  const all = groups.flatMap(([group], i) =>
    ys.map((y): Curve => {
      const name = [ys.length > 1 ? y.name : '', groups.length > 1 ? group : ''].filter(Boolean).join(', ');
      return { name, x: courses[i].x, y: courses[i].rows.map((row) => valueAt(y, row)) };
    }),
  );
  // A curve that is zero throughout only hides the axis.
  const moving = all.filter(({ y }) => largestSize(y) > 0);
  const curves = moving.length > 0 && ys.length > 1 ? moving : all;
  const whole = (): number[] =>
    scaleLinear(rangeOf(curves.map(({ x }) => x)), [0, 1])
      .ticks(10)
      .filter(Number.isInteger);
  // The label of an angle says degrees already.
  const unitOf = (columns: readonly Column[]) =>
    columns[0].quantity === 'angle' ? '' : labels?.shared(table, columns);
  return {
    title: chart.title,
    notes: groups.length === 1 && groups[0][0] ? [`For ${groups[0][0]}.`] : [],
    xLabel: chart.xLabel ?? axisLabel([x]),
    yLabel: chart.yLabel ?? axisLabel(ys),
    xUnit: unitOf([x]),
    yUnit: unitOf(ys),
    curves,
    parts: courses[0].parts,
    dots: chart.dots,
    xTicks: x.quantity === 'id' ? whole() : undefined,
  };
}

/** Round-off is drawn as the zero that it stands for. */
function valueAt(column: NumberColumn, row: number): number {
  if (row < 0 || column.blank?.[row]) return Number.NaN;
  return Math.abs(column.values[row]) <= noiseAt(column, row) ? 0 : column.values[row];
}

/** The rows with -1 between parts, and their x. A part whose x starts again is laid after the one before. */
function courseOf(members: readonly number[], column: NumberColumn, partColumn?: Column) {
  const [rows, x]: number[][] = [[], []];
  const parts: { name: string; from: number; to: number }[] = [];
  let offset = 0;
  for (const row of members) {
    const value = valueAt(column, row);
    const name = partColumn ? formatCell(partColumn, row) : '';
    const last = parts.at(-1);
    if (last?.name !== name) {
      if (last) {
        offset = Math.max(offset, last.to - value);
        rows.push(-1);
        x.push(Number.NaN);
      }
      parts.push({ name, from: value + offset, to: 0 });
    }
    parts[parts.length - 1].to = value + offset;
    rows.push(row);
    x.push(value + offset);
  }
  return { rows, x, parts };
}
