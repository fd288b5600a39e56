import { type ColumnSpec, idKey, tableOf, unlisted } from '../../results/from-rows.js';
import type { LazyTable, NumberColumn } from '../../results/table.js';
import { balanceOf, type ConeSolution, UZ } from '../../solvers/cones/index.js';
import { peaksOf, type SummaryRow, summaryTable } from '../shared/results/summary.js';
import type { AxishlProblem } from './read-problem.js';

/** How well each increment is balanced. The count of its iterations is left out, since round-off can change it. */
export function balanceTable({ factors }: AxishlProblem, solution: ConeSolution): LazyTable {
  const heading = 'Root sum of squares of the loads and reactions, and the share left out of balance';
  const specs: ColumnSpec[] = [
    idKey('step'),
    { name: 'factor', quantity: 'factor' },
    { name: 'load', quantity: 'force', noise: noiseOfSums(solution) },
    { name: 'out_of_balance', quantity: 'estimate' },
  ];
  return tableOf('balance', `${heading}; "--table iterations" gives every cycle`, specs, () =>
    balanceOf(solution).map(({ load, outOfBalance }, step) => [step + 1, factors[step], load, outOfBalance]),
  );
}

export function iterationTable({ factors }: AxishlProblem, { increments, noise }: ConeSolution): LazyTable {
  const heading = "Newton's cycles: the out-of-balance force before each, and its correction as a share of the motion";
  const specs: ColumnSpec[] = [
    ...['step', 'substep', 'cycle'].map(idKey),
    { name: 'factor', quantity: 'factor' },
    { name: 'out_of_balance', quantity: 'force', noise: noise.ringForce },
    { name: 'correction', quantity: 'estimate' },
  ];
  const rows = () =>
    increments.flatMap(({ substeps }, step) =>
      substeps.flatMap(({ factor, outOfBalance, corrections }, substep) => {
        const level = substep === substeps.length - 1 ? factors[step] : factor * factors[0];
        return outOfBalance.map((force, cycle) => [step + 1, substep + 1, cycle + 1, level, force, corrections[cycle]]);
      }),
    );
  return unlisted(tableOf('iterations', heading, specs, rows));
}

function noiseOfSums({ model, noise }: ConeSolution): number {
  return noise.ringForce * Math.sqrt(model.nodes.length);
}

export function pathSummary(
  problem: AxishlProblem,
  solution: ConeSolution,
  tables: readonly (() => NumberColumn[])[],
): LazyTable {
  return summaryTable({ heading: 'Peak values, and the last axial loads against their reactions' }, () => {
    const rows = solution.increments.length === 0 ? [] : [...tables.flatMap(peaks), ...axialBalance(solution)];
    if (solution.outcome === 'limit')
      rows.push({ quantity: 'limit factor', value: solution.reached * problem.factors[0] });
    return rows;
  });
}

function peaks(columns: () => NumberColumn[]): SummaryRow[] {
  return peaksOf(columns()).map((peak) => (peak.lowerBound > 0 ? peak : { ...peak, at: '' }));
}

/** Radial forces on a ring are carried by hoop stress, so only the axial ones have to balance. */
function axialBalance(solution: ConeSolution): SummaryRow[] {
  const { model, increments } = solution;
  const { load, excess } = increments[increments.length - 1];
  const applied = model.nodes.reduce((sum, _, node) => sum + load[3 * node + UZ], 0);
  const reaction = model.nodes.reduce((sum, { held }, node) => sum + (held[UZ] ? excess[3 * node + UZ] : 0), 0);
  const at = `step ${increments.length}`;
  const noise = noiseOfSums(solution);
  return [
    { quantity: 'applied fz', value: applied, at, noise },
    { quantity: 'reaction fz', value: reaction, at, noise },
    { quantity: 'imbalance fz', value: applied + reaction, at, noise },
  ];
}
