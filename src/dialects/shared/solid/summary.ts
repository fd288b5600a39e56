import type { LazyTable } from '../../../results/table.js';
import { balanceOf } from '../../../solvers/solid/results/balance.js';
import { peaksOf, type SummaryRow, summaryTable } from '../results/summary.js';
import { axisNames } from './columns.js';
import { loadBasis, type ResultTable, type SolidResults } from './results.js';

/** The peaks of the given tables' results, the balance of loads against reactions, and the work. */
export function solidSummary(results: SolidResults, tables: readonly ResultTable[]): LazyTable {
  const heading = `Peak values, and loads against reactions; forces and work are ${loadBasis(results.solution.model)}`;
  return summaryTable({ heading }, () => {
    const { work, workNoise } = results.reactions();
    return [...tables.flatMap(peaks), ...balance(results), { quantity: 'work', value: work, noise: workNoise }];
  });
}

function peaks(table: ResultTable): SummaryRow[] {
  return peaksOf(table.columns()).map((peak) => (Math.abs(peak.value) > peak.noise ? peak : { ...peak, at: '' }));
}

function balance({ solution, reactions }: SolidResults): SummaryRow[] {
  return balanceOf(solution, reactions()).flatMap(({ component, applied, appliedNoise, reaction, noise }) => {
    const force = `f${axisNames(solution.model.analysis)[component]}`;
    return [
      { quantity: `applied ${force}`, value: applied, noise: appliedNoise },
      { quantity: `reaction ${force}`, value: reaction, noise },
      { quantity: `imbalance ${force}`, value: applied + reaction, noise },
    ];
  });
}
