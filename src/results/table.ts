/**
 * What a column measures. Columns of one quantity in one table share a scale when results are compared,
 * except `datum` and `mixed`, whose every cell stands alone.
 */
export type Quantity =
  | 'id'
  | 'position'
  | 'angle'
  | 'time'
  | 'factor'
  /** A value echoed from the deck. */
  | 'datum'
  /** A result whose unit changes from row to row, as in a summary. */
  | 'mixed'
  /** An error estimate: only its order of magnitude means anything. */
  | 'estimate'
  | 'displacement'
  | 'rotation'
  | 'acceleration'
  | 'strain'
  | 'stress'
  | 'force'
  | 'moment'
  | 'energy'
  | 'frequency'
  | 'mass'
  | 'temperature'
  | 'ratio';

interface ColumnName {
  readonly name: string;
  /** The key columns together tell a table's rows apart. */
  readonly key?: boolean;
}

export interface NumberColumn extends ColumnName {
  readonly quantity: Quantity;
  readonly values: Float64Array | Int32Array;
  /** Below this size, for the column or row by row, a value or a difference is round-off. */
  readonly noise?: number | Float64Array;
  /** Values this far apart are the same, as directions 180 degrees apart are. */
  readonly period?: number;
  /** 1 where a row has no value. */
  readonly blank?: Uint8Array;
}

export interface TextColumn extends ColumnName {
  readonly quantity: 'text';
  readonly values: readonly string[];
}

export type Column = NumberColumn | TextColumn;

export type Cell = number | string | null;

export interface Table {
  readonly name: string;
  /** One line that says what the table holds, with its basis or signs where they matter. */
  readonly heading: string;
  readonly columns: readonly Column[];
  /** True for a table of detail, which the listing leaves out and `--table` prints. */
  readonly unlisted?: boolean;
  /** @internal True for a table that echoes cards, and holds no result. */
  readonly echo?: boolean;
}

/** A table whose columns are computed only when somebody asks for it. */
export interface LazyTable extends Omit<Table, 'columns'> {
  readonly columns: () => readonly Column[];
  /** @internal Its length, where the cards alone do not tell, so that it can be refused before it is computed. */
  readonly rows?: number;
  /** @internal Of a table that holds several cases: their ids, and a test that computes no more of them than it must. */
  readonly stack?: { readonly labels: readonly string[]; isLongerThan(rows: number): boolean };
}

/** The tables of one solved problem. */
export interface Result {
  readonly deck: string;
  /** The problem's place in its deck, counting from 1. */
  readonly problem: number;
  readonly title: string;
  readonly dialect: string;
  /** The name of the table that CSV gives unless another is asked for. */
  readonly main: string;
  readonly tables: readonly Table[];
  /** In a study: the values that were varied or found, by name in lower case. They also lead every table. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** @internal With them: the place and title of the problem that was varied, and the parameter that was found. */
  readonly study?: { readonly origin: number; readonly title: string; readonly found?: string };
  /** @internal Absent unless the tables of the listing were asked for. */
  readonly lead?: Lead;
}

/** @internal What a reader needs first of a problem. */
export interface Lead {
  /** The rows of `summary`. `at` and `case` may be empty. */
  readonly governing: readonly { quantity: string; value: number; at: string; case: string }[];
  /** The largest estimate of `accuracy`, if there is one. */
  readonly accuracy?: { error: number; quantity: string; case: string };
  /** Every warning of the reading and of the analysis, and the error of an analysis that stopped on its way. */
  readonly remarks: readonly {
    severity: 'error' | 'warning';
    code: string;
    message: string;
    hint?: string;
    line?: number;
    card?: string;
  }[];
  /** The echoes that are too long for the listing. */
  readonly unlistedEchoes: readonly string[];
  /** The tables that were not computed, since a short listing leaves them out. */
  readonly spared?: readonly string[];
}

export function rowCount(table: Table): number {
  return table.columns[0]?.values.length ?? 0;
}

export function cellAt(column: Column, row: number): Cell {
  return column.quantity !== 'text' && column.blank?.[row] ? null : column.values[row];
}

export function noiseAt({ noise = 0 }: NumberColumn, row: number): number {
  return typeof noise === 'number' ? noise : noise[row];
}

export function findTable(result: Result, name: string): Table | undefined {
  return result.tables.find((table) => table.name === name);
}
