import type { ColumnSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { FIELDS, SlabSeries, type Truncation } from '../../solvers/slab/slab-series.js';
import { chart, type Findings, tableOf } from '../shared/line/outcome.js';
import { springsInTension } from './limits.js';
import type { SlabModel } from './model.js';

const NAMES = ['u', 'v', 'w', 'sigma_x', 'sigma_y', 'sigma_z', 'tau_xy', 'tau_xz', 'tau_yz'];
const FIRST_STRESS = 3;
const MOST_HARMONICS = 2048;

const CHARTS = [
  chart('Horizontal stresses through the depth', 'stresses', 'z', ['sigma_x', 'sigma_y', 'tau_xy'], 'point'),
  chart('Vertical stress through the depth', 'stresses', 'z', ['sigma_z'], 'point'),
  chart('Transverse shear through the depth', 'stresses', 'z', ['tau_xz', 'tau_yz'], 'point'),
  chart('Deflection through the depth', 'displacements', 'z', ['w'], 'point'),
];

/** By point: the fields at its stations. */
type Sums = readonly Float64Array[];

export function analyse(model: SlabModel): Findings {
  const { a, b, points, loads, truncation, tolerance } = model;
  const series = new SlabSeries(model, Math.min(1e-6, tolerance / 100));
  const sumAt = (k: number, cut: Truncation): Float64Array => series.sum(points[k].x, points[k].y, cut);
  const tapered = (last: number): Truncation => ({ first: 1, last, isTapered: true });

  // Two sums that are both too short to see the smallest patch would agree by chance.
  const finest = loads.reduce((most, { x, y }) => Math.max(most, a / (x[1] - x[0]), b / (y[1] - y[0])), 1);
  let last = Math.min(MOST_HARMONICS / 2, 2 ** Math.ceil(Math.log2(Math.max(32, 2 * finest))));
  const best = points.map((_, k) => sumAt(k, tapered(last)));
  const before = [...best];
  let unsettled = points.map((_, k) => k);
  while (unsettled.length > 0 && last < MOST_HARMONICS) {
    last *= 2;
    for (const k of unsettled) [before[k], best[k]] = [best[k], sumAt(k, tapered(last))];
    const peaks = peaksOf(best);
    unsettled = points.flatMap((_, k) =>
      Math.max(...distances([before[k]], [best[k]], peaks)) > tolerance ? [k] : [],
    );
  }

  const shown = truncation ? points.map((_, k) => sumAt(k, truncation)) : best;
  const peaks = peaksOf(best);
  const [changes, shortfalls] = [distances(before, best, peaks), distances(shown, best, peaks)];
  const octaves = series.octaves.filter(Boolean);
  const solving = Math.max(...octaves.map(({ error }) => error));
  const condition = Math.max(...octaves.map((octave) => octave.condition));
  return {
    tables: tablesOf(model, shown, 1e-11 + 1e-14 * condition),
    accuracy: NAMES.map((name, field) => [name, Math.max(changes[field] + shortfalls[field], solving)]),
    condition,
    charts: CHARTS,
    warnings: springsInTension(model, series),
    advice: truncation
      ? 'raise HARMONICS, or leave it out'
      : 'the series converges slowly at the edge of a load or of the slab, and under a patch that is tiny beside PLAN',
  };
}

/** The largest displacement and the largest stress. */
function peaksOf(sums: Sums): number[] {
  const peaks = [0, 0];
  for (const values of sums) {
    for (const [entry, value] of values.entries()) {
      const kind = Number(entry % FIELDS >= FIRST_STRESS);
      peaks[kind] = Math.max(peaks[kind], Math.abs(value));
    }
  }
  return peaks;
}

/** By field: the largest difference, as a part of the peak of its kind. */
function distances(first: Sums, second: Sums, peaks: readonly number[]): number[] {
  const largest = NAMES.map(() => 0);
  for (const [k, values] of first.entries()) {
    for (const [entry, value] of values.entries()) {
      largest[entry % FIELDS] = Math.max(largest[entry % FIELDS], Math.abs(value - second[k][entry]));
    }
  }
  return largest.map((difference, field) => difference / peaks[Number(field >= FIRST_STRESS)] || 0);
}

function tablesOf({ points, layers }: SlabModel, sums: Sums, rounding: number): LazyTable[] {
  const stations = layers.flatMap(({ id, stations }) => stations.map((z) => ({ id, z })));
  const peaks = peaksOf(sums);
  const table = (name: string, heading: string, kind: number, first: number, end: number): LazyTable => {
    const quantity = kind ? 'stress' : 'displacement';
    const specs: ColumnSpec[] = [
      { name: 'point', quantity: 'text', key: true },
      { name: 'layer', quantity: 'text', key: true },
      { name: 'z', quantity: 'position', key: true },
      ...NAMES.slice(first, end).map((field) => ({ name: field, quantity, noise: rounding * peaks[kind] }) as const),
    ];
    const rows = points.flatMap((point, k) =>
      stations.map(({ id, z }, at) => [point.id, id, z, ...sums[k].subarray(at * FIELDS + first, at * FIELDS + end)]),
    );
    return tableOf(name, heading, specs, rows);
  };
  return [
    table('displacements', 'Displacements through the depth; z and w point down', 0, 0, FIRST_STRESS),
    table('stresses', 'Stresses through the depth, positive in tension', 1, FIRST_STRESS, FIELDS),
  ];
}
