/** What every dialect's COLLAPSE says alike. */

import { type Diagnostic, error, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { type Chart, chart } from '../../../results/figure.js';
import type { ColumnSpec } from '../../../results/from-rows.js';

export const COLLAPSE_COLUMNS: readonly ColumnSpec[] = [
  { name: 'kind', quantity: 'text' },
  { name: 'factor', quantity: 'factor' },
];

export const PATH_COLUMNS: readonly ColumnSpec[] = [
  { name: 'increment', quantity: 'id', key: true },
  { name: 'factor', quantity: 'factor' },
  { name: 'displacement', quantity: 'displacement' },
];

export const PATH_CHART: Chart = {
  ...chart('The path to collapse', 'collapse-path', 'displacement', ['factor']),
  dots: true,
  xLabel: 'greatest displacement',
  yLabel: 'load factor',
};

/** For a path that ends while the shell is still stable. */
export function withoutCollapse(end: 'beyond' | 'lost', factor: number, at: Location): Diagnostic {
  if (end === 'lost') {
    const message = `the path was lost at factor ${inBrief(factor)}, where the shell is still stable`;
    return error(
      'no-convergence',
      message,
      at,
      'that is no collapse load; the collapse-path table shows the path so far',
    );
  }
  const message = `the shell still carries more at factor ${inBrief(factor)}, where its strains or rotations outgrow the theory`;
  const hint = 'there is no limit point or bifurcation up to there; judge it by the collapse-path table';
  return warning('no-buckling', message, at, hint);
}
