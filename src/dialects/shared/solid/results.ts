import type { LazyTable, NumberColumn } from '../../../results/table.js';
import {
  balanceOf,
  type ElementStates,
  findElementStates,
  findReactions,
  precision,
  type Reactions,
  type RecoveredStresses,
  Role,
  recoverStresses,
  Shape,
  type SolidModel,
  type SolidSolution,
} from '../../../solvers/solid/index.js';
import { peaksOf, type SummaryRow, summaryTable } from '../results/summary.js';
import { atNodes, axisNames, everyIndex, idColumn, nodeColumns, positionColumns, tensorColumns } from './columns.js';

/** A table of numbers whose first column is a node or an element. */
export interface ResultTable extends LazyTable {
  readonly columns: () => readonly NumberColumn[];
}

/** What both dialects derive from a solution. Each part is computed when it is first asked for. */
export interface SolidResults {
  readonly solution: SolidSolution;
  readonly states: () => ElementStates;
  readonly recovered: () => RecoveredStresses;
  readonly reactions: () => Reactions;
  readonly hasSolids: boolean;
}

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

export function resultsOf(solution: SolidSolution): SolidResults {
  const states = once(() => findElementStates(solution));
  return {
    solution,
    states,
    recovered: once(() => recoverStresses(solution, states())),
    reactions: once(() => findReactions(solution)),
    hasSolids: solution.model.elements.shape.some((shape) => shape !== Shape.shell),
  };
}

/** What a nodal force is totalled over. */
export function loadBasis({ analysis, extent }: SolidModel): string {
  if (analysis !== 'axisymmetric') return 'per unit thickness';
  return extent === 1 ? 'per radian' : 'totals for the whole ring';
}

export function displacementTable({ solution }: SolidResults): ResultTable {
  const { analysis, nodes } = solution.model;
  const columns = once(() => {
    const rows = everyIndex(nodes.count).filter((node) => nodes.role[node] !== Role.moment);
    const noise = precision(solution) * solution.reach;
    const component = (i: number): NumberColumn => {
      const values = atNodes(solution.u, rows, i);
      return { name: `u${axisNames(analysis)[i]}`, quantity: 'displacement', values, noise };
    };
    return [...nodeColumns(solution.model, rows), component(0), component(1)];
  });
  return { name: 'displacements', heading: 'Nodal displacements, on the global axes', columns };
}

/** The columns that say which solid element a row is, and where. */
export function elementColumns({ solution, states }: SolidResults): NumberColumn[] {
  return [idColumn('element', states().elements), ...positionColumns(solution.model.analysis, states().position)];
}

export function stressTable(results: SolidResults): ResultTable {
  const { analysis } = results.solution.model;
  return {
    name: 'stresses',
    heading: `Stresses at element centres, tension positive; angle is from ${axisNames(analysis)[0]} to sigma_max`,
    columns: once(() => [...elementColumns(results), ...tensorColumns(analysis, 'stress', results.states().stress)]),
  };
}

export function reactionTable({ solution: { model }, reactions }: SolidResults): ResultTable {
  const component = (i: number): NumberColumn => {
    const { forces, nodes, noise } = reactions();
    return { name: `f${axisNames(model.analysis)[i]}`, quantity: 'force', values: atNodes(forces, nodes, i), noise };
  };
  return {
    name: 'reactions',
    heading: `Forces that the supports apply, on the global axes, ${loadBasis(model)}`,
    columns: () => [idColumn('node', reactions().nodes), component(0), component(1)],
  };
}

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
