import { dot, vecAt } from '../../../numerics/space-vectors.js';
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
import { greatestVonMises, type Mesh, RESULTANTS, type StaticStates } from '../../../solvers/surface/index.js';
import { coordinate, partName, positionColumns, quantityOf, RESULTANT_NAMES } from './columns.js';

/** Fields have a value for each station, so that they may jump at a fold. */
export function motionFields({ stations, directors }: Mesh, motion: Float64Array, noise: number): Field[] {
  return ['ux', 'uy', 'uz', 'un'].map((name, k) => {
    const values = new Float64Array(stations.length).map((_, i) => {
      const { node, slots } = stations[i];
      return k < 3 ? motion[6 * node + k] : dot(vecAt(motion, 2 * node), vecAt(directors, slots[0]));
    });
    return { name, quantity: 'displacement', at: 'points', noise, values };
  });
}

export function staticFields(results: StaticStates, state: number): Field[] {
  const { mesh } = results.shell;
  const resultants = results.resultants(state);
  const field = (name: string, values: Float64Array): Field => {
    const quantity = quantityOf(name);
    return { name, quantity, at: 'points', noise: results.noise(quantity), values };
  };
  const component = (k: number) => new Float64Array(mesh.stations.length).map((_, i) => resultants[RESULTANTS * i + k]);
  return [
    ...motionFields(mesh, results.states[state].motion, results.noise('displacement')),
    ...RESULTANT_NAMES.map((name, k) => field(name, component(k))),
    field('von_mises', greatestVonMises(mesh, resultants)),
  ];
}

export function extremesTable(results: StaticStates): LazyTable {
  const { mesh } = results.shell;
  const heading = `The least and greatest values at the nodes${results.last > 0 ? ', at the last step' : ''}`;
  const columns: LazyTable['columns'] = () => {
    const noises: number[] = [];
    const rows = staticFields(results, results.last).flatMap(({ name, values, noise = 0 }) =>
      (name === 'von_mises' ? [1] : [-1, 1]).map((sense): Cell[] => {
        const peak = values.reduce((most, value) => Math.max(most, sense * value), -Infinity);
        // Of the nodes that tie to within round-off, the first is named.
        const station = values.findIndex((value) => !(sense * value < peak - Math.max(noise, 1e-7 * Math.abs(peak))));
        const { node, part } = mesh.stations[station];
        noises.push(noise);
        const position = [0, 1, 2].map((k) => coordinate(mesh, node, k));
        return [name, sense < 0 ? 'min' : 'max', sense * peak, partName(mesh, part), mesh.nodeIds[node], ...position];
      }),
    );
    const value: ColumnSpec = { name: 'value', quantity: 'mixed', noise: Float64Array.from(noises) };
    const place = [textSpec('part'), idSpec('node'), ...positionColumns(mesh)];
    return columnsFromRows([QUANTITY_COLUMN, textKey('extreme'), value, ...place], rows);
  };
  return { name: 'extremes', heading, columns };
}
