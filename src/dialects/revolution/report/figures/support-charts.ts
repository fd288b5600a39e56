import { rounded } from '../../../../diagnostics/numbers.js';
import { spaced } from '../../../../numerics/spacing.js';
import type { Chart } from '../../../../results/figure.js';
import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import {
  type Arcs,
  localStresses,
  Q,
  QUANTITIES,
  type ResultField,
  valuesAt,
} from '../../../../solvers/revolution/index.js';
import { DEGREE } from '../../../shared/cards/materials/read-sections.js';

const INTERVALS = 240;
const SPECS: ColumnSpec[] = [
  { name: 'distance', quantity: 'position', key: true },
  { name: 'theta', quantity: 'angle', key: true },
  { name: 'ns', quantity: 'force' },
];

/** How the force of the most heavily loaded support spreads into the wall, over the bay on each side of it. */
export function supportChart(fields: readonly ResultField[], arcs: Arcs): Chart {
  const stresses = localStresses(fields, arcs);
  const worst = stresses.reduce((a, b) => (Math.abs(b.membrane) > Math.abs(a.membrane) * (1 + 1e-6) ? b : a));
  const bay = Math.min(Math.PI, (2 * Math.PI) / arcs.count);
  const angles = Array.from(spaced(worst.theta - bay, worst.theta + bay, INTERVALS));
  const rows = stresses
    .filter(({ support, segment }) => support === worst.support && segment === worst.segment)
    .flatMap((gauge) => {
      const values = valuesAt(fields, [gauge], angles);
      return angles.map((theta, a) => [
        rounded(gauge.distance, 3),
        theta / DEGREE,
        values[a * QUANTITIES.length + Q.ns],
      ]);
    });
  const { name, heading, columns } = tableOf('over-supports', '', SPECS, rows);
  return {
    kind: 'chart',
    title: `The meridional force in ${worst.segment.id}, near the support at ${arcs.point.id}, θ = ${rounded(worst.theta / DEGREE, 4)}°`,
    table: { name, heading, columns: columns() },
    x: 'theta',
    y: ['ns'],
    by: ['distance'],
  };
}
