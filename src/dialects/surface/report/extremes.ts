/** The peaks of statics at the nodes: in the whole shell, and in each of its parts. */

import { groupBy, remembered } from '../../../collections/collections.js';
import { rounded } from '../../../diagnostics/numbers.js';
import { norm, vecAt } from '../../../numerics/space-vectors.js';
import type { Field } from '../../../results/figure.js';
import {
  type ColumnSpec,
  columnsFromRows,
  idSpec,
  QUANTITY_COLUMN,
  textKey,
  textSpec,
} from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import type { Mesh, StaticStates } from '../../../solvers/surface/index.js';
import type { Bound } from '../../shared/results/envelope.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import { coordinate, partName, positionColumns } from './columns.js';
import { staticFields } from './fields.js';

interface Peak {
  readonly quantity: string;
  readonly sense: 'min' | 'max';
  readonly value: number;
  readonly noise: number;
  readonly station: number;
}

/** @param isFinal false for the last state of a path that fell short of the full load */
export function extremesResults(results: StaticStates, isFinal: boolean): Results {
  const { mesh } = results.shell;
  const fieldsOf = remembered((state: number) => staticFields(results, state));
  const fields = (): Field[] => fieldsOf(results.last);
  const tables = [extremesTable(results, fields)];
  if (!isFinal) return { tables };
  const place = [idSpec('node'), ...positionColumns(mesh)];
  return {
    tables,
    peaks: () => summaryRows(results, fields()),
    bounds: { part: 'part', place, list: () => boundsOf(mesh, fields()) },
  };
}

function peaksOf(
  { name, values, noise = 0 }: Pick<Field, 'name' | 'values' | 'noise'>,
  stations: readonly number[],
): Peak[] {
  return (name === 'von_mises' ? [1] : [-1, 1]).map((sign): Peak => {
    const peak = stations.reduce((most, station) => Math.max(most, sign * values[station]), -Infinity);
    // Of the nodes that tie to within round-off, the first is named.
    const least = peak - Math.max(noise, 1e-7 * Math.abs(peak));
    const station = stations.find((own) => !(sign * values[own] < least)) ?? stations[0];
    return { quantity: name, sense: sign < 0 ? 'min' : 'max', value: sign * peak, noise, station };
  });
}

function nodeCells(mesh: Mesh, station: number): number[] {
  const { node } = mesh.stations[station];
  return [mesh.nodeIds[node], ...[0, 1, 2].map((k) => coordinate(mesh, node, k))];
}

function extremesTable({ shell: { mesh }, last }: StaticStates, fields: () => readonly Field[]): LazyTable {
  const heading = `The least and greatest values at the nodes${last > 0 ? ', at the last step' : ''}`;
  const columns: LazyTable['columns'] = () => {
    const stations = [...mesh.stations.keys()];
    const peaks = fields().flatMap((field) => peaksOf(field, stations));
    const rows = peaks.map(({ quantity, sense, value, station }): Cell[] => {
      return [quantity, sense, value, partName(mesh, mesh.stations[station].part), ...nodeCells(mesh, station)];
    });
    const value: ColumnSpec = { name: 'value', quantity: 'mixed', noise: Float64Array.from(peaks, (own) => own.noise) };
    const place = [textSpec('part'), idSpec('node'), ...positionColumns(mesh)];
    return columnsFromRows([QUANTITY_COLUMN, textKey('extreme'), value, ...place], rows);
  };
  return { name: 'extremes', heading, columns };
}

function boundsOf(mesh: Mesh, fields: readonly Field[]): Bound[] {
  const byPart = groupBy(mesh.stations.keys(), (station) => mesh.stations[station].part);
  return [...byPart]
    .sort(([a], [b]) => a - b)
    .flatMap(([part, stations]) =>
      fields
        .flatMap((field) => peaksOf(field, stations))
        .map(({ value, station, ...peak }): Bound => {
          const find = () => ({ value, place: nodeCells(mesh, station) });
          return { ...peak, part: partName(mesh, part), range: [value, value], find };
        }),
    );
}

function summaryRows(results: StaticStates, fields: readonly Field[]): SummaryRow[] {
  const { mesh } = results.shell;
  const { motion } = results.states[results.last];
  const values = Float64Array.from(mesh.stations, ({ node }) => norm(vecAt(motion, 2 * node)));
  const greatest = (quantity: string, field: Pick<Field, 'name' | 'values' | 'noise'>): SummaryRow[] =>
    peaksOf(field, [...mesh.stations.keys()])
      .filter(({ sense }) => sense === 'max')
      .map(({ value, noise, station }) => {
        const [node, ...position] = nodeCells(mesh, station);
        const where = position.map((own, k) => `${'xyz'[k]} ${rounded(own, 4)}`).join(', ');
        return {
          quantity,
          value,
          noise,
          at: `part ${partName(mesh, mesh.stations[station].part)}, node ${node}, ${where}`,
        };
      });
  return [
    ...fields.flatMap((field) => (field.name === 'von_mises' ? greatest('greatest von Mises stress', field) : [])),
    ...greatest('greatest displacement', { name: 'displacement', values, noise: results.noise('displacement') }),
  ];
}
