import { spaced } from '../../numerics/spacing.js';
import { chart } from '../../results/figure.js';
import { type ColumnSpec, QUANTITY_COLUMN, tableOf } from '../../results/from-rows.js';
import { type Duration, FIELDS, type Motion, PEAKED } from '../../solvers/plate/index.js';
import { largestByQuantity } from '../shared/results/largest.js';
import type { EstimatedResults } from '../shared/results/single-analysis.js';
import { cellsOf, errorsOf, fieldColumns, noiseOf, POINT_COLUMN, summaryOf } from './columns.js';
import { comparisonTable } from './compare.js';
import type { PlateModel } from './read-plate.js';

const TIME_COLUMN: ColumnSpec = { name: 'time', quantity: 'time', key: true };

const CHARTS = [
  chart('Deflection in time', 'history', 'time', ['w'], 'point'),
  chart('Moments in time', 'history', 'time', ['mx', 'my', 'mxy'], 'point'),
  chart('Stresses on the +z face in time', 'history', 'time', ['sigma_x', 'sigma_y', 'tau_xy'], 'point'),
];

export function reportMotion(
  { points, comparison }: PlateModel,
  { end, intervals }: Duration,
  motion: Motion,
): EstimatedResults {
  const times = spaced(0, end, intervals);
  const history = tableOf(
    'history',
    'Results in time; a positive moment stretches the +z face, where sigma and tau_xy are taken',
    [TIME_COLUMN, POINT_COLUMN, ...fieldColumns(motion)],
    times.flatMap((time, n) => points.map(({ id }, k) => [time, id, ...cellsOf(motion.rows[k][n])])),
  );
  const found = points.flatMap(({ id }, k) =>
    PEAKED.map((field) => {
      const [sizes, noise] = [motion.rows[k].map((row) => Math.abs(row[field])), noiseOf(motion, field)];
      const least = Math.max(...sizes) - noise;
      const n = sizes.findIndex((size) => size >= least);
      return { noise, cells: [id, FIELDS[field], ...(n < 0 ? [null, null] : [motion.rows[k][n][field], times[n]])] };
    }),
  );
  const peaks = tableOf(
    'peaks',
    'The values of largest size among the reported times',
    [
      POINT_COLUMN,
      QUANTITY_COLUMN,
      { name: 'value', quantity: 'mixed', noise: Float64Array.from(found, ({ noise }) => noise) },
      { name: 'time', quantity: 'time' },
    ],
    found.map(({ cells }) => cells),
  );
  const tables = [history, peaks];
  if (comparison) {
    const series = motion.inLegendre(comparison.terms);
    const rows = times.flatMap((time, n) =>
      points.map(({ id }, k) => [time, id, series[k][n][0], motion.rows[k][n][0]]),
    );
    tables.push(comparisonTable(comparison, motion, [TIME_COLUMN, POINT_COLUMN], rows));
  }
  const advice = `${summaryOf(motion)}; a sudden or brief load excites every mode: ramp it, or shorten the run`;
  return {
    tables,
    peaks: () => largestByQuantity(peaks),
    summaryHeading: 'The values of largest size at the points, among the reported times',
    errors: errorsOf(motion),
    figures: () => CHARTS,
    advice,
  };
}
