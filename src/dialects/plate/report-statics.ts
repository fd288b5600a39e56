import { rounded } from '../../diagnostics/numbers.js';
import { spaced } from '../../numerics/spacing.js';
import type { Field, MeshView } from '../../results/figure.js';
import { idKey, QUANTITY_COLUMN, tableOf } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { type Bent, FIELDS, FIRST_FORCE, isCorner, type Pair, type Quadrilateral } from '../../solvers/plate/index.js';
import { largestByQuantity } from '../shared/results/largest.js';
import type { EstimatedResults } from '../shared/results/single-analysis.js';
import {
  cellsOf,
  errorsOf,
  fieldColumns,
  noiseOf,
  PLACE_COLUMNS,
  POINT_COLUMN,
  quantityOf,
  summaryOf,
} from './columns.js';
import { type Comparison, comparisonTable } from './compare.js';
import type { PlateModel } from './read-plate.js';

const FIRST_STRESS = FIELDS.indexOf('sigma_x');
const CELLS = 40;
const RESULTANTS = 'Moments and shear forces per length; blank where a corner leaves no settled value';
const STRESSES = 'Bending stresses on the +z face, and transverse shear stresses at mid-depth';

/** Row by row from the first edge. */
export function gridOf(intervals: number): Pair[] {
  const places = spaced(0, 1, intervals);
  return places.flatMap((eta) => places.map((xi): Pair => [xi, eta]));
}

/** `bent` holds the points and then the grid. */
export function reportStatics(model: PlateModel, bent: Bent): EstimatedResults {
  const { plate, points, intervals, comparison } = model;
  // A peak is flat, so its place is known far less well than its value.
  const unit = 10 ** (Math.floor(Math.log10(Math.min(...plate.shape.lengths))) - 3);
  const snapped = (coordinate: number): number => rounded(Math.round(coordinate / unit) * unit, 12);
  const onGrid = (name: string, heading: string, first: number, end: number): LazyTable => {
    const rows = gridOf(intervals).map((place, k) => [
      ...place.map((s) => Math.round(s * intervals)),
      ...plate.shape.inPlan(place),
      ...cellsOf(bent.rows[points.length + k], first, end),
    ]);
    return tableOf(name, heading, [idKey('i'), idKey('j'), ...PLACE_COLUMNS, ...fieldColumns(bent, first, end)], rows);
  };
  const atPoints = tableOf(
    'points',
    'Results at the points; a positive moment stretches the +z face, where sigma and tau_xy are taken',
    [POINT_COLUMN, ...PLACE_COLUMNS, ...fieldColumns(bent)],
    points.map(({ id, x, y }, k) => [id, x, y, ...cellsOf(bent.rows[k])]),
  );
  const peaks = tableOf(
    'peaks',
    'The values of largest size; moments and stresses within 5% of a corner are left out',
    [
      QUANTITY_COLUMN,
      { name: 'value', quantity: 'mixed', noise: Float64Array.from(bent.peaks, ({ field }) => noiseOf(bent, field)) },
      ...PLACE_COLUMNS,
    ],
    bent.peaks.map(({ field, value, place }) => [FIELDS[field], value, ...plate.shape.inPlan(place).map(snapped)]),
  );
  const tables = [
    atPoints,
    peaks,
    ...(comparison ? [compared(model, bent, comparison)] : []),
    onGrid('displacements', 'Deflections, and the tilt of the normal towards x and y', 0, FIRST_FORCE),
    onGrid('resultants', RESULTANTS, FIRST_FORCE, FIRST_STRESS),
    { ...onGrid('stresses', STRESSES, FIRST_STRESS, FIELDS.length), unlisted: true },
  ];
  const advice = `${summaryOf(bent)}; forces converge slowly near corners, steps and narrow loads`;
  return {
    tables,
    peaks: () => largestByQuantity(peaks),
    summaryHeading: peaks.heading,
    errors: errorsOf(bent),
    figures: () => [pictureOf(plate.shape, bent)],
    advice,
  };
}

function compared({ points }: PlateModel, bent: Bent, comparison: Comparison): LazyTable {
  const places = [...points, { id: '(peak)', place: bent.peaks[0].place }];
  const values = comparison.deflections(places.map(({ place }) => place));
  const rows = places.map(({ id, place }, k) => [id, values[k], bent.deflection(place)[0]]);
  return comparisonTable(comparison, bent, [POINT_COLUMN], rows);
}

/** The plate from above, with its fields. */
function pictureOf(shape: Quadrilateral, bent: Bent): MeshView {
  const grid = gridOf(CELLS);
  // An unbounded value at a corner would take up the whole colour scale.
  const inset = ([xi, eta]: Pair): Pair => [Math.abs(xi - 0.5 / CELLS), Math.abs(eta - 0.5 / CELLS)];
  const rows = grid.map((place) => {
    const row = bent.deflection(place);
    if (isCorner(place)) row.set(bent.deflection(inset(place)).subarray(1), 1);
    return row;
  });
  const points = Float64Array.from(grid.flatMap((place) => [...shape.inPlan(place), 0]));
  const cells = Int32Array.from(
    grid.flatMap(([xi, eta], k) => (xi < 1 && eta < 1 ? [k, k + 1, k + CELLS + 2, k + CELLS + 1] : [])),
  );
  const fields = FIELDS.map((name, k): Field => {
    const values = Float64Array.from(rows, (row) => row[k]);
    return { name, quantity: quantityOf(k), noise: noiseOf(bent, k), at: 'points', values };
  });
  return {
    kind: 'mesh',
    name: 'static',
    series: 'steps',
    mesh: { space: 'plane', points, cells },
    frames: [{ title: '', fields }],
    contours: ['w', 'mx', 'my', 'mxy', 'qx', 'qy', 'sigma_x', 'sigma_y'],
  };
}
