import type { LazyTable } from '../../../results/table.js';
import { Role } from '../../../solvers/solid/model/model.js';
import { largestMagnitude } from '../../../solvers/solid/results/round-off.js';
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

/** Radial forces on a ring are carried by hoop stress, so only the axial ones have to balance. */
function balance({ solution: { model, applied }, reactions }: SolidResults): SummaryRow[] {
  const { forces, nodes, noise: each } = reactions();
  const loads = applied.map((force, slot) => (model.nodes.role[slot >> 1] === Role.point ? force : 0));
  const loadNoise = 4 * Number.EPSILON * model.nodes.count * largestMagnitude(loads);
  const noise = each * Math.sqrt(nodes.length) + loadNoise;
  return (model.analysis === 'axisymmetric' ? [1] : [0, 1]).flatMap((component) => {
    const sum = (bySlot: Float64Array): number =>
      bySlot.reduce((total, force, slot) => (slot % 2 === component ? total + force : total), 0);
    const force = `f${axisNames(model.analysis)[component]}`;
    return [
      { quantity: `applied ${force}`, value: sum(loads), noise: loadNoise },
      { quantity: `reaction ${force}`, value: sum(forces), noise },
      { quantity: `imbalance ${force}`, value: sum(loads) + sum(forces), noise },
    ];
  });
}
