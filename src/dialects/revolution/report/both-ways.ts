/** Static results to which a spectrum is added both ways: each row stands twice, as its least and its greatest. */

import { type Chart, chart } from '../../../results/figure.js';
import { stackedTables } from '../../../results/stack-tables.js';
import type { Column, LazyTable, Quantity } from '../../../results/table.js';
import {
  elementGauges,
  fibresAt,
  type ModalState,
  raiseToCorners,
  readTerms,
  type Statics,
  type Swing,
  valuesAt,
} from '../../../solvers/revolution/index.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { columnTables } from './foundation.js';
import { supportResults } from './supports.js';
import { stationTables } from './tables/station-tables.js';
import { supportTables } from './tables/support-tables.js';

const LINEAR: readonly (Quantity | 'text')[] = ['displacement', 'rotation', 'force', 'moment', 'stress'];
const SWUNG = [
  'displacements',
  'resultants',
  'stresses',
  'reactions',
  'rings',
  'supports',
  'columns',
  'columns-with-weight',
];

/** Round-off is judged against the spectrum's results too. */
export function scaledForSwing<Part>({ swing }: Problem, statics: Statics<Part>): Statics<Part> {
  return swing ? { ...statics, scales: statics.scales.map((scale, q) => scale + swing.scales[q]) } : statics;
}

/** Peaks that come at different times are not in balance, and have no one shape to draw. */
export function bothWays<Found extends Results>(
  problem: Problem,
  statics: Statics<unknown>,
  results: Found,
  ofModes = elementGauges(false),
): Found {
  const { swing } = problem;
  if (!swing) return results;
  const ofMode = ({ parts, fields }: ModalState, name: string): readonly Column[] => {
    const alone: Statics = { ...statics, steps: [{ factor: 1, parts, fields }] };
    const tables = name.startsWith('columns')
      ? columnTables(problem, alone)
      : [
          ...stationTables(problem, alone),
          ...supportTables(problem, alone, ofModes),
          ...(supportResults(problem, alone, ofModes).tables ?? []),
        ];
    return tables.find((table) => table.name === name)?.columns() ?? [];
  };
  const tables = (results.tables ?? []).flatMap((table): LazyTable[] => {
    if (!SWUNG.includes(table.name)) return table.name === 'balance' ? [] : [table];
    const columns = (): readonly Column[] => {
      const peaks = swing.peaks((mode) => linearValues(ofMode(mode, table.name)));
      const bounds = table.name === 'stresses' ? vonMisesBounds(problem, statics, swing) : undefined;
      return twice(table, peaks, bounds);
    };
    return [{ ...table, columns }];
  });
  return { ...results, tables, figures: () => rangeCharts(problem) };
}

function linearValues(columns: readonly Column[]): Float64Array {
  const linear = columns.flatMap((column) =>
    column.quantity !== 'text' && LINEAR.includes(column.quantity) ? column : [],
  );
  const rows = linear[0]?.values.length ?? 0;
  const values = new Float64Array(linear.length * rows);
  for (const [c, column] of linear.entries()) values.set(column.values, c * rows);
  return values;
}

function twice(table: LazyTable, peaks: Float64Array, vonMises?: Float64Array): Column[] {
  const still = table.columns();
  const linear = still.filter(({ quantity }) => LINEAR.includes(quantity));
  const shifted = (sign: number): Column[] =>
    still.map((column) => {
      if (column.quantity === 'text' || !linear.includes(column)) return column;
      if (vonMises && column.name === 'von_mises') return { ...column, values: vonMises };
      const start = linear.indexOf(column) * column.values.length;
      return { ...column, values: Float64Array.from(column.values, (value, row) => value + sign * peaks[start + row]) };
    });
  const [extreme, ...others] = stackedTables('extreme', [
    { label: 'min', table: { ...table, columns: () => shifted(-1) } },
    { label: 'max', table: { ...table, columns: () => shifted(1) } },
  ]).columns();
  return [...others, extreme];
}

/** For each row of the stresses, the greatest that any signs of the three components can give. */
function vonMisesBounds({ request }: Problem, { steps: [{ fields }] }: Statics<unknown>, swing: Swing): Float64Array {
  const terms = new Float64Array(3);
  const bounds = request.angles.flatMap((theta) =>
    request.stations.flatMap((place) => {
      const values = valuesAt(fields, [place], [theta]);
      return fibresAt(place)
        .filter(({ source }) => source === 'given')
        .map(({ reading }) => {
          const bound = new Float64Array(1);
          readTerms(reading, values, 1, terms);
          raiseToCorners(reading, terms, swing.around(place, [theta], reading), 1, bound);
          return bound[0];
        });
    }),
  );
  return Float64Array.from(bounds);
}

function rangeCharts({ degrees: [theta] }: Problem): Chart[] {
  const range = (what: string, table: string, y: readonly string[]): Chart => ({
    ...chart(`Least and greatest ${what} at θ = ${theta}°`, table, 's', y, 'extreme'),
    where: { theta },
    parts: 'segment',
  });
  return [
    range('membrane forces', 'resultants', ['ns', 'nt']),
    range('moments', 'resultants', ['ms', 'mt']),
    range('displacements', 'displacements', ['ur', 'uz']),
  ];
}
