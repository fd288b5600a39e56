/** Compares the statics of the two methods. */

import { type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, QUANTITY_COLUMN, tableOf } from '../../../results/from-rows.js';
import type { Statics } from '../../../solvers/revolution/analyses/statics.js';
import { compareMethods } from '../../../solvers/revolution/sweep/cross-check.js';
import { roundedEstimate } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';

const COMPLAINTS = {
  disagree: { excess: 'their estimates allow', hint: 'trust neither beyond that difference; try a lower TOLERANCE' },
  unconverged: { excess: 'the tolerance', hint: 'the cross-check table shows which has the larger estimated error' },
};

export function comparison(
  { shell, request }: Problem,
  elements: Statics<unknown>,
  sweep: Statics<unknown>,
  at: Location,
): Results {
  const rows = compareMethods(shell, request, elements, sweep);

  const specs: ColumnSpec[] = [
    QUANTITY_COLUMN,
    ...['difference', 'elements_error', 'sweep_error'].map((name): ColumnSpec => ({ name, quantity: 'estimate' })),
    { name: 'verdict', quantity: 'text' },
  ];
  const heading = "The elements against the sweep, and the estimated error of each, as shares of each kind's peak";
  const cells = rows.map(({ name, difference, estimates, verdict }) => {
    return [name, ...[difference, ...estimates].map(roundedEstimate), verdict];
  });
  const diagnostics = Object.entries(COMPLAINTS).flatMap(([kind, { excess, hint }]) => {
    const apart = rows.filter(({ verdict }) => verdict === kind);
    const list = apart.map(({ name, difference }) => `${percent(difference)} in the ${name}`).join(', ');
    const message = `the elements and the sweep differ by ${list}, which is more than ${excess}`;
    return apart.length > 0 ? [warning('methods-disagree', message, at, hint)] : [];
  });
  return { tables: [tableOf('cross-check', heading, specs, () => cells)], diagnostics };
}
