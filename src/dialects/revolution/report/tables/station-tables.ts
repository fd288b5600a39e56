/** The results along the meridian. */

import { wallAt } from '../../../../materials/wall.js';
import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../../results/table.js';
import {
  DISPLACEMENTS,
  fibresAt,
  Q,
  QUANTITIES,
  type QuantityName,
  RESULTANTS,
  type Shell,
  type Statics,
  sizeOf,
  valuesAt,
  type YieldedShell,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { cornersUnsound } from '../warnings/corner-warnings.js';
import {
  columnsOfKind,
  placeCells,
  placeColumns,
  ROUND_OFF,
  resultColumns,
  STEP_COLUMNS,
  THETA_COLUMN,
} from './columns.js';

/** Gives the rest of the rows of one station and angle, from the quantities in `values` from `at` on. */
type RowMaker = (values: Float64Array, at: number, station: number, angle: number) => Cell[][];

export function stationTables(problem: Problem, statics: Statics<unknown>): LazyTable[] {
  const { shell, request } = problem;
  const { steps, scales } = statics;
  const keys = [...STEP_COLUMNS, ...placeColumns(sizeOf(shell)), THETA_COLUMN];
  let sampled: Float64Array[] | undefined;
  const rowsOf = (makerOf: (step: number) => RowMaker): Cell[][] => {
    sampled ??= steps.map(({ fields }) => valuesAt(fields, request.stations, request.angles));
    return sampled.flatMap((values, step) =>
      stationRows(problem, values, makerOf(step), [step + 1, steps[step].factor]),
    );
  };
  const plain = (name: string, heading: string, names: readonly QuantityName[]): LazyTable =>
    tableOf(name, heading, [...keys, ...resultColumns(names, scales)], () => rowsOf(() => quantityRows(names)));
  const stressColumns: ColumnSpec[] = [
    { name: 'layer', quantity: 'text', key: true },
    { name: 'face', quantity: 'text', key: true },
    ...columnsOfKind(['sigma_s', 'sigma_t', 'tau_st', 'von_mises'], 'stress', stressNoise(shell, scales)),
  ];
  const onFaces = `On the -n and +n faces of each layer, in the wall's axes${cornersUnsound(shell)}`;
  const stresses = tableOf('stresses', onFaces, [...keys, ...stressColumns], () =>
    rowsOf((step) => stressRows(problem, steps[step].yielded?.())),
  );
  return [
    plain('displacements', 'un is along the normal; rotation is counter-clockwise, in radians', DISPLACEMENTS),
    plain(
      'resultants',
      `Forces and moments per unit length; a positive moment stretches the +n face${cornersUnsound(shell)}`,
      RESULTANTS,
    ),
    { ...stresses, unlisted: steps.length > 1 },
  ];
}

/** For every angle and station: the `first` cells, the place and the angle, and then what `make` gives. */
export function stationRows(problem: Problem, values: Float64Array, make: RowMaker, first: Cell[] = []): Cell[][] {
  const places = problem.request.stations.map(placeCells);
  return problem.degrees.flatMap((theta, a) =>
    places.flatMap((place, station) => {
      const at = (station * problem.degrees.length + a) * QUANTITIES.length;
      return make(values, at, station, a).map((cells) => [...first, ...place, theta, ...cells]);
    }),
  );
}

export function quantityRows(names: readonly QuantityName[]): RowMaker {
  return (values, at) => [names.map((name) => values[at + Q[name]])];
}

export function stressNoise({ segments }: Shell, scales: readonly number[]): number {
  const t = Math.min(...segments.map(({ section, curve }) => wallAt(section, 0.5, curve.length).thickness));
  return ROUND_OFF * Math.max(scales[Q.ns] / t, (6 * scales[Q.ms]) / t ** 2);
}

function stressRows({ request }: Problem, yielded?: YieldedShell): RowMaker {
  const fibres = request.stations.map((place) => fibresAt(place).filter(({ source }) => source === 'given'));
  const stress = new Float64Array(4);
  return (values, at, station, angle) =>
    fibres[station].map((fibre) => {
      if (!yielded?.stress(request.stations[station], request.angles[angle], fibre, stress))
        fibre.stress(values, at, stress);
      return [fibre.layer, fibre.face, ...stress];
    });
}
