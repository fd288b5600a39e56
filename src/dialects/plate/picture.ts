import type { Field, MeshView } from '../../results/figure.js';
import { isCorner } from '../../solvers/plate/analyses/refine.js';
import type { Bent } from '../../solvers/plate/analyses/statics.js';
import { FIELDS } from '../../solvers/plate/model/plate.js';
import type { Pair, Quadrilateral } from '../../solvers/plate/model/quadrilateral.js';
import { noiseOf, quantityOf } from './columns.js';
import { gridOf } from './report-statics.js';

const CELLS = 40;

/** The plate from above, with its fields. */
export function pictureOf(shape: Quadrilateral, bent: Bent): MeshView {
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
