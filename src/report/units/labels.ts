import type { Field, Units } from '../../results/figure.js';
import { ECHO_PREFIX } from '../../results/listing-marks.js';
import type { Column, Result, Table } from '../../results/table.js';
import { unitLabel } from './dimension.js';
import { dimensionOfField } from './of-cards.js';
import { dimensionOf, dimensionsByRow } from './of-results.js';

/** The units of one problem's numbers. Each is empty where it is not known. */
export class Labels {
  constructor(private readonly problem: { result: Pick<Result, 'dialect' | 'tables'>; units?: Units }) {}

  get length(): string {
    return this.of('L');
  }

  of(dimension: string | undefined): string {
    return unitLabel(dimension, this.problem.units);
  }

  ofField(field: Pick<Field, 'name' | 'quantity'>): string {
    return this.of(dimensionOf(this.problem.result.dialect, field));
  }

  /** One for the column, or one for each row if they differ. */
  ofColumn(table: Table, column: Column): string | readonly string[] {
    const { result, units } = this.problem;
    if (!units) return '';
    if (table.echo) return this.of(dimensionOfField(result.dialect, table.name.slice(ECHO_PREFIX.length), column.name));
    const byRow = dimensionsByRow(result.dialect, table, column, result.tables)?.map((one) => this.of(one));
    if (!byRow) return this.of(dimensionOf(result.dialect, column, table.name));
    return new Set(byRow).size > 1 ? byRow : (byRow[0] ?? '');
  }

  /** For an axis: the unit that all these columns have, if there is one. */
  shared(table: Table, columns: readonly Column[]): string {
    return commonUnit(columns.flatMap((column) => this.ofColumn(table, column)));
  }
}

export function commonUnit(units: readonly string[]): string {
  return units.every((unit) => unit === units[0]) ? (units[0] ?? '') : '';
}
