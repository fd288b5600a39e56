import { rounded } from '../../../../diagnostics/numbers.js';
import { spaced } from '../../../../numerics/spacing.js';
import { type Chart, chart } from '../../../../results/figure.js';
import { columnsFromRows } from '../../../../results/from-rows.js';
import {
  crestOf,
  type Eigenmode,
  peakAt,
  Q,
  QUANTITIES,
  shapeOf,
  valuesAt,
} from '../../../../solvers/revolution/index.js';
import { THETA_COLUMN } from '../tables/columns.js';

const INTERVALS = { least: 360, aWave: 12 };

/** A buckle of many harmonics, round the circle on which it is largest. */
export function buckleChart(mode: Eigenmode, noun = 'buckle'): Chart {
  const fields = shapeOf(mode);
  const crest = crestOf(mode.space, mode.vector);
  const degrees = Array.from(spaced(-180, 180, Math.max(INTERVALS.least, 2 * INTERVALS.aWave * mode.harmonic)));
  const angles = degrees.map((theta) => (theta * Math.PI) / 180);
  const values = valuesAt(fields, [crest], angles);
  const peak = peakAt(fields, crest);
  const rows = degrees.map((theta, k) => [theta, values[k * QUANTITIES.length + Q.un] / peak]);
  const heading = `The lowest ${noun} round the ring, at segment ${crest.segment.id}, s ${rounded(crest.s, 3)}`;
  const table = {
    name: 'buckle',
    heading,
    columns: columnsFromRows([THETA_COLUMN, { name: 'un', quantity: 'ratio' }], rows),
  };
  return { ...chart(heading, 'buckle', 'theta', ['un']), table, yLabel: 'un, for a peak of 1' };
}
