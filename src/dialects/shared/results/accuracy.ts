import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../../diagnostics/numbers.js';
import { type Errors, worst } from '../../../fem/refinement/errors.js';
import { type ColumnSpec, QUANTITY_COLUMN, tableOf } from '../../../results/from-rows.js';
import { stackedTables } from '../../../results/stack-tables.js';
import type { LazyTable } from '../../../results/table.js';

export interface AccuracyStyle {
  readonly heading: string;
  /** An estimate as the table gives it. Without this: `roundedEstimate`. */
  readonly shown?: (estimate: number) => number;
  /** More columns of estimates, by their names, each from the estimated error. */
  readonly beside?: Readonly<Record<string, (error: number) => number>>;
}

/** No estimate is smaller than the round-off that results are cleared of. */
export function roundedEstimate(estimate: number): number {
  return rounded(Math.max(estimate, 1e-9), 2);
}

export function accuracyTable({ heading, shown = roundedEstimate, beside }: AccuracyStyle, errors: Errors): LazyTable {
  const columns = { estimated_error: (error: number) => error, ...beside };
  const specs = Object.keys(columns).map((name): ColumnSpec => ({ name, quantity: 'estimate' }));
  return tableOf('accuracy', heading, [QUANTITY_COLUMN, ...specs], () =>
    Object.keys(errors).map((name) => [name, ...Object.values(columns).map((column) => shown(column(errors[name])))]),
  );
}

export function accuracyByCase(style: AccuracyStyle, errorsByCase: ReadonlyMap<string, Errors>): LazyTable {
  const parts = [...errorsByCase].map(([label, errors]) => ({ label, table: accuracyTable(style, errors) }));
  return stackedTables('case', parts);
}

/** @param wording is given the estimates that exceed the tolerance */
export function unmetTolerance(
  errors: Errors,
  tolerance: number,
  at: Location,
  hint?: string,
  wording: (unmet: readonly [name: string, error: number][], tolerance: number) => string = inPercent,
): Diagnostic[] {
  if (worst(errors) <= tolerance) return [];
  const unmet = Object.entries(errors).filter(([, error]) => error > tolerance);
  return [warning('not-converged', wording(unmet, tolerance), at, hint)];
}

function inPercent(unmet: readonly [string, number][], tolerance: number): string {
  const list = unmet.map(([name, error]) => `${percent(error)} in the ${name}`).join(', ');
  return `the estimated error is ${list}; the tolerance is ${percent(tolerance)}`;
}
