/** What marks the results of a problem whose parameters a study has varied or found. */

import { type Diagnostic, isError, type Location, warning } from '../diagnostics/diagnostic.js';
import { type Column, type Result, rowCount, type Table } from '../results/table.js';

type Values = Readonly<Record<string, number>>;

export interface Varied {
  /** The place in its deck of the problem that was varied. */
  readonly origin: number;
  /** The study's parameters in lower case, with their cards if this problem has them. */
  readonly columns: readonly { readonly name: string; readonly at?: Location }[];
  readonly values: Values;
  /** The parameter whose value was found by a search. */
  readonly found?: string;
}

/** CSV puts these before every table's own columns. */
const LEADING = ['deck', 'problem'];

export function describePoint(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${name.toUpperCase()} = ${value}`)
    .join(', ');
}

/** An error that names the point's values. */
export function atPoint(diagnostic: Diagnostic, values: Values = {}): Diagnostic {
  const point = describePoint(values);
  return point && isError(diagnostic) ? { ...diagnostic, message: `for ${point}: ${diagnostic.message}` } : diagnostic;
}

/** The values lead every table. A problem that lacks a parameter has a blank, so that the columns of all agree. */
export function withVaried(result: Result, varied?: Varied): Result {
  if (!varied) return result;
  const { origin, values, found } = varied;
  const tables = result.tables.map((table) => {
    const rows = rowCount(table);
    const leading = varied.columns.map(({ name }): Column => {
      const has = Object.hasOwn(values, name);
      const cells = new Float64Array(rows).fill(has ? values[name] : 0);
      const blank = has ? undefined : new Uint8Array(rows).fill(1);
      return { name: columnName(name, table), quantity: 'datum', values: cells, blank };
    });
    return { ...table, columns: [...leading, ...table.columns] };
  });
  const point = describePoint(values);
  const title = point ? `${result.title} (${point})`.trim() : result.title;
  return { ...result, title, tables, parameters: values, study: { origin, title: result.title, found } };
}

/** For each parameter whose name a table of results has already. */
export function clashWarnings(tables: readonly Table[], varied?: Varied): Diagnostic[] {
  return (varied?.columns ?? []).flatMap(({ name, at }) => {
    const clashing = tables.filter((table) => !table.echo && columnName(name, table) !== name);
    if (!at || clashing.length === 0) return [];
    const where = clashing.map((table) => table.name).join(', ');
    const message = `there is a column ${name} already in ${where}, so the parameter's is ${columnName(name, clashing[0])}`;
    return [warning('doubtful-output', message, at, `give the parameter another name, such as ${name.toUpperCase()}0`)];
  });
}

function columnName(name: string, { columns }: Table): string {
  return LEADING.includes(name) || columns.some((column) => column.name.toLowerCase() === name)
    ? `param_${name}`
    : name;
}
