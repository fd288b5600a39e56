import { type Column, type LazyTable, type NumberColumn, noiseAt } from '../../../results/table.js';
import { Role } from '../../../solvers/solid/model/model.js';
import { largestMagnitude } from '../../../solvers/solid/results/round-off.js';
import { axisNames } from './columns.js';
import { loadBasis, type Results, type ResultTable } from './results.js';

interface Entry {
  readonly quantity: string;
  readonly value: number;
  readonly noise: number;
  readonly at?: string;
}

/** Values this close, relative to a peak, tie with it. They print alike, and the first of them is named. */
const TIE = 1e-7;

/** The peaks of the given tables' results, the balance of loads against reactions, and the work. */
export function summaryTable(results: Results, tables: readonly ResultTable[]): LazyTable {
  const columns = (): Column[] => {
    const { work, workNoise } = results.reactions();
    const entries: Entry[] = [
      ...tables.flatMap(peaks),
      ...balance(results),
      { quantity: 'work', value: work, noise: workNoise },
    ];
    const noise = Float64Array.from(entries, (entry) => entry.noise);
    return [
      { name: 'quantity', quantity: 'text', key: true, values: entries.map(({ quantity }) => quantity) },
      { name: 'value', quantity: 'mixed', values: Float64Array.from(entries, ({ value }) => value), noise },
      { name: 'at', quantity: 'text', values: entries.map(({ at = '' }) => at) },
    ];
  };
  const heading = `Peak values, and loads against reactions; forces and work are ${loadBasis(results.solution.model)}`;
  return { name: 'summary', heading, columns };
}

function peaks(table: ResultTable): Entry[] {
  const columns = table.columns();
  const keys = columns.filter(({ key }) => key);
  return columns
    .filter(({ quantity }) => quantity !== 'id' && quantity !== 'position' && quantity !== 'angle')
    .map((column) => {
      const row = peakRow(column);
      const [value, noise] = [column.values[row], noiseAt(column, row)];
      const place = keys.map(({ name, values }) => `${name} ${values[row]}`).join(', ');
      return { quantity: `peak ${column.name}`, value, noise, at: Math.abs(value) > noise ? place : '' };
    });
}

/** The highest of the larger principal values, the lowest of the smaller, and otherwise the largest in size. */
function peakRow(column: NumberColumn): number {
  const { name, values } = column;
  const rank = name.endsWith('_max') ? Number : name.endsWith('_min') ? (value: number): number => -value : Math.abs;
  // The peak is at least this, whatever the round-off.
  let sure = -Infinity;
  for (let row = 0; row < values.length; row++) sure = Math.max(sure, rank(values[row]) - noiseAt(column, row));
  const least = sure - TIE * Math.abs(sure);
  return Math.max(
    0,
    values.findIndex((value) => rank(value) >= least),
  );
}

/** Radial forces on a ring are carried by hoop stress, so only the axial ones have to balance. */
function balance({ solution: { model, applied }, reactions }: Results): Entry[] {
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
