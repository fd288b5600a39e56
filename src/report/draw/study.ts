/** The summary of a study against its parameter, for the report. */

import { groupBy } from '../../collections/collections.js';
import type { Illustrated } from '../../results/figure.js';
import { type ColumnSpec, columnsFromRows, datumSpec, idKey } from '../../results/from-rows.js';
import { textsOf } from '../../results/lead.js';
import { summaryValues } from '../../results/summary-values.js';
import { findTable, type Result, type Table } from '../../results/table.js';
import { Labels } from '../units/labels.js';
import { type Curve, drawPlot } from './plot.js';
import type { Drawing, Size } from './svg.js';

/** One problem of a deck, at all its points. */
export interface StudyView {
  readonly points: readonly Illustrated[];
  /** A row for each point: its parameters, then its summary. */
  readonly table: Table;
  /** One for each row of the summary. */
  readonly charts: readonly Drawing[];
  /** Of the summary's rows, where they are known. */
  readonly units: ReadonlyMap<string, string>;
}

/** A point as it is charted. */
interface Row {
  readonly problem: number;
  readonly given: Readonly<Record<string, number>>;
  /** The parameter that was found, if any, and the rows of the summary. */
  readonly outcomes: ReadonlyMap<string, number>;
}

const PANEL: Size = { width: 540, height: 440 };

export function studiesIn(problems: readonly Illustrated[]): StudyView[] {
  const points = problems.filter(({ result }) => Object.keys(rowOf(result).given).length > 0);
  const studies = groupBy(points, ({ result }) => JSON.stringify([result.deck, result.study?.origin]));
  return [...studies.values()].map((members) => {
    const units = new Map(members.flatMap(unitsOf));
    const rows = members.map((member) => rowOf(member.result));
    const quantities = [...new Set(rows.flatMap(({ outcomes }) => [...outcomes.keys()]))];
    return {
      points: members,
      table: tableOf(rows, quantities),
      charts: rows.length > 1 ? chartsOf(rows, quantities, units) : [],
      units,
    };
  });
}

function rowOf(result: Result): Row {
  const values = Object.entries(result.parameters ?? {}).map(([name, value]) => ({
    entry: [name.toUpperCase(), value] as const,
    isFound: name === result.study?.found,
  }));
  const entries = (found: boolean) => values.filter(({ isFound }) => isFound === found).map(({ entry }) => entry);
  return {
    problem: result.problem,
    given: Object.fromEntries(entries(false)),
    outcomes: new Map([...entries(true), ...summaryValues(result)]),
  };
}

function unitsOf(point: Illustrated): [string, string][] {
  const summary = findTable(point.result, 'summary');
  const values = summary?.columns.find(({ name }) => name === 'value');
  if (!summary || !values) return [];
  const units = new Labels(point).ofColumn(summary, values);
  return textsOf(summary, 'quantity').map((name, row) => [name, typeof units === 'string' ? units : units[row]]);
}

function tableOf(rows: readonly Row[], quantities: readonly string[]): Table {
  const names = Object.keys(rows[0].given);
  const specs: ColumnSpec[] = [
    idKey('problem'),
    ...names.map(datumSpec),
    ...quantities.map((name): ColumnSpec => ({ name, quantity: 'mixed' })),
  ];
  const cells = rows.map(({ problem, given, outcomes }) => [
    problem,
    ...names.map((name) => given[name]),
    ...quantities.map((quantity) => outcomes.get(quantity) ?? null),
  ]);
  return { name: 'study', heading: 'The summary of each point', columns: columnsFromRows(specs, cells) };
}

/**
 * The parameter with the most values runs along the axis, and each combination of the others has a curve. The rows of
 * a spreadsheet may share no such combination: they are then dots, which are not joined.
 */
function chartsOf(rows: readonly Row[], quantities: readonly string[], units: StudyView['units']): Drawing[] {
  const countOf = (name: string): number => new Set(rows.map(({ given }) => given[name])).size;
  const [across, ...rest] = Object.keys(rows[0].given).sort((a, b) => countOf(b) - countOf(a));
  const others = rest.filter((name) => countOf(name) > 1);
  const sorted = rows.toSorted((a, b) => a.given[across] - b.given[across]);
  const families = [...groupBy(sorted, ({ given }) => others.map((name) => `${name} = ${given[name]}`).join(', '))];
  const isScattered = 2 * families.length > rows.length;
  return quantities.map((quantity) => {
    const curveOf = (name: string, members: readonly (Row | undefined)[]): Curve => ({
      name,
      x: members.map((row) => row?.given[across] ?? Number.NaN),
      y: members.map((row) => row?.outcomes.get(quantity) ?? Number.NaN),
    });
    const apart = sorted.flatMap((row) => [row, undefined]);
    const curves = isScattered ? [curveOf('', apart)] : families.map(([name, members]) => curveOf(name, members));
    const title = `${quantity[0].toUpperCase()}${quantity.slice(1)} against ${across}`;
    const notes = isScattered && others.length > 0 ? [`The points differ in ${others.join(', ')} too.`] : [];
    const yLabel = units.get(quantity) ? `${quantity} (${units.get(quantity)})` : quantity;
    return drawPlot({ title, notes, xLabel: across, yLabel, curves, dots: true }, PANEL);
  });
}
