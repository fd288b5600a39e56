import { columnsFromRows } from '../../results/from-rows.js';
import { type Column, type LazyTable, type NumberColumn, noiseAt } from '../../results/table.js';
import { UZ } from '../../solvers/cones/model.js';
import type { ConePath } from '../../solvers/cones/solve.js';
import type { Noise } from './noise.js';
import type { AxishlProblem } from './read-problem.js';

type Entry = readonly [quantity: string, value: number, at: string, noise: number];

/** Values this close, relative to a peak, tie with it. They print alike, and the first of them is named. */
const TIE = 1e-7;

export function summaryTable(
  problem: AxishlProblem,
  path: ConePath,
  noise: Noise,
  tables: readonly (() => NumberColumn[])[],
): LazyTable {
  const columns = (): Column[] => {
    const entries: Entry[] =
      path.increments.length === 0
        ? []
        : [...tables.flatMap((table) => peaks(table())), ...balance(problem, path, noise)];
    if (path.outcome === 'limit') entries.push(['limit factor', path.reached * problem.factors[0], '', 0]);
    return columnsFromRows(
      [
        { name: 'quantity', quantity: 'text', key: true },
        { name: 'value', quantity: 'mixed', noise: Float64Array.from(entries, (entry) => entry[3]) },
        { name: 'at', quantity: 'text' },
      ],
      entries,
    );
  };
  return { name: 'summary', heading: 'Peak values, and the last axial loads against their reactions', columns };
}

function peaks(columns: readonly NumberColumn[]): Entry[] {
  const keys = columns.filter(({ key }) => key);
  return columns
    .filter(({ quantity }) => quantity !== 'id' && quantity !== 'factor' && quantity !== 'position')
    .map((column) => {
      const { name, values } = column;
      // The peak is at least this, whatever the round-off.
      let sure = 0;
      for (let row = 0; row < values.length; row++) sure = Math.max(sure, Math.abs(values[row]) - noiseAt(column, row));
      const row = values.findIndex((value) => Math.abs(value) >= sure * (1 - TIE));
      const place = keys.map((key) => `${key.name} ${key.values[row]}`).join(', ');
      return [`peak ${name}`, values[row] ?? 0, sure > 0 ? place : '', noiseAt(column, Math.max(0, row))];
    });
}

/** Radial forces on a ring are carried by hoop stress, so only the axial ones have to balance. */
function balance({ nodes }: AxishlProblem, { increments }: ConePath, { ringForce }: Noise): Entry[] {
  const { load, excess } = increments[increments.length - 1];
  const applied = nodes.reduce((sum, _, node) => sum + load[3 * node + UZ], 0);
  const reaction = nodes.reduce((sum, { held }, node) => sum + (held[UZ] ? excess[3 * node + UZ] : 0), 0);
  const [at, noise] = [`step ${increments.length}`, ringForce * Math.sqrt(nodes.length)];
  return [
    ['applied fz', applied, at, noise],
    ['reaction fz', reaction, at, noise],
    ['imbalance fz', applied + reaction, at, noise],
  ];
}
