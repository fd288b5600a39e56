import type { LazyTable, NumberColumn } from '../../results/table.js';
import { UZ } from '../../solvers/cones/model.js';
import type { Noise } from '../../solvers/cones/noise.js';
import type { ConePath } from '../../solvers/cones/solve.js';
import { peaksOf, type SummaryRow, summaryTable } from '../shared/results/summary.js';
import type { AxishlProblem } from './read-problem.js';

export function pathSummary(
  problem: AxishlProblem,
  path: ConePath,
  noise: Noise,
  tables: readonly (() => NumberColumn[])[],
): LazyTable {
  return summaryTable({ heading: 'Peak values, and the last axial loads against their reactions' }, () => {
    const rows = path.increments.length === 0 ? [] : [...tables.flatMap(peaks), ...balance(problem, path, noise)];
    if (path.outcome === 'limit') rows.push({ quantity: 'limit factor', value: path.reached * problem.factors[0] });
    return rows;
  });
}

function peaks(columns: () => NumberColumn[]): SummaryRow[] {
  return peaksOf(columns()).map((peak) => (peak.lowerBound > 0 ? peak : { ...peak, at: '' }));
}

/** Radial forces on a ring are carried by hoop stress, so only the axial ones have to balance. */
function balance({ nodes }: AxishlProblem, { increments }: ConePath, { ringForce }: Noise): SummaryRow[] {
  const { load, excess } = increments[increments.length - 1];
  const applied = nodes.reduce((sum, _, node) => sum + load[3 * node + UZ], 0);
  const reaction = nodes.reduce((sum, { held }, node) => sum + (held[UZ] ? excess[3 * node + UZ] : 0), 0);
  const at = `step ${increments.length}`;
  const noise = ringForce * Math.sqrt(nodes.length);
  return [
    { quantity: 'applied fz', value: applied, at, noise },
    { quantity: 'reaction fz', value: reaction, at, noise },
    { quantity: 'imbalance fz', value: applied + reaction, at, noise },
  ];
}
