import type { ColumnSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { tableOf } from '../shared/line/outcome.js';

export interface Row {
  readonly x: number;
  /** L before a jump and R after it. */
  readonly side: string;
  readonly values: readonly number[];
}

export function solutionTable(
  components: readonly { name: string }[],
  rows: readonly Row[],
  noise: ArrayLike<number>,
): LazyTable {
  const hasJumps = rows.some(({ side }) => side !== '');
  const specs: ColumnSpec[] = [
    { name: 'x', quantity: 'position', key: true },
    ...components.map(({ name }, i): ColumnSpec => ({ name, quantity: 'mixed', noise: 100 * noise[i] })),
  ];
  if (hasJumps) specs.push({ name: 'side', quantity: 'text', key: true });
  const cells = rows.map(({ x, side, values }) => [x, ...values, side]);
  return tableOf('solution', 'The unknowns and their derivatives', specs, cells);
}
