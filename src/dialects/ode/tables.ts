import { type ColumnSpec, tableOf } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import type { OdeSolution } from '../../solvers/ode/model.js';

export function solutionTable(
  components: readonly { name: string }[],
  { stations: rows, noise }: OdeSolution,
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

export function seriesTable({ coefficients, noise }: NonNullable<OdeSolution['series']>): LazyTable {
  const specs: ColumnSpec[] = [
    { name: 'n', quantity: 'id', key: true },
    { name: 'coefficient', quantity: 'mixed', noise: 100 * noise },
  ];
  const rows = Array.from(coefficients, (coefficient, n) => [n, coefficient]);
  return tableOf('coefficients', 'The series of Chebyshev polynomials in tanh((x - centre) / (2 length))', specs, rows);
}
