/** The static forces in supports and rings. */

import { tableOf } from '../../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../../results/table.js';
import {
  balanceOf,
  type Gauges,
  heldPoints,
  Q,
  reactionAround,
  type Statics,
  sizeOf,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { columnsOfKind, POINT_COLUMN, ROUND_OFF, STEP_COLUMNS, THETA_COLUMN } from './columns.js';

export function supportTables<Part>(
  { shell, request, degrees, nonlinear }: Problem,
  { steps, scales }: Statics<Part>,
  gauges: Gauges<Part>,
): LazyTable[] {
  if (steps.length === 0) return [];
  const size = sizeOf(shell);
  const force = 10 * ROUND_OFF * Math.max(scales[Q.ns], scales[Q.qs]);
  const held = heldPoints(shell);

  const reactions = tableOf(
    'reactions',
    'What supports and springs exert, per unit length of circumference; at a pole, in all',
    [
      ...[...STEP_COLUMNS, POINT_COLUMN, THETA_COLUMN],
      ...columnsOfKind(['fr', 'fz', 'ft'], 'force', force),
      ...columnsOfKind(['moment'], 'moment', 10 * ROUND_OFF * scales[Q.ms]),
    ],
    () =>
      steps.flatMap(({ factor, parts }, step) =>
        held.flatMap((point) => {
          const terms = gauges.reactionAt(parts, point);
          const around = request.angles.map((angle) => {
            const discrete = gauges.supportsAround?.(parts, point, angle);
            return reactionAround(terms, point, angle).map((force, i) => (discrete ? force + discrete[i] : force));
          });
          return around.map((forces, a) => [step + 1, factor, point.id, degrees[a], ...forces]);
        }),
      ),
  );

  const rings = tableOf(
    'rings',
    "Each ring's hoop force, the moments of its stress weighted by dr and by dz, and its torque",
    [
      ...STEP_COLUMNS,
      { name: 'ring', quantity: 'id', key: true },
      { name: 'point', quantity: 'text' },
      THETA_COLUMN,
      ...columnsOfKind(['force'], 'force', force * size),
      ...columnsOfKind(['in_plane', 'out_of_plane', 'torque'], 'moment', 10 * ROUND_OFF * scales[Q.ms] * size),
    ],
    () =>
      steps.flatMap(({ factor, parts }, step) =>
        shell.rings.flatMap((ring, index) =>
          gauges
            .ringForces(parts, ring, request.angles)
            .map((forces, a) => [step + 1, factor, index + 1, ring.point.id, degrees[a], ...forces]),
        ),
      ),
  );

  const reach = Math.max(size, ...shell.points.map(({ z }) => Math.abs(z)));
  const when = nonlinear ? ', at the last step; deflection turns pressures and moves the arms of forces' : '';
  const balance = tableOf(
    'balance',
    `Total forces, and moments about the origin, with x towards theta = 0${when}`,
    [
      { name: 'source', quantity: 'text', key: true },
      ...columnsOfKind(['fx', 'fy', 'fz'], 'force', 10 * force * size),
      ...columnsOfKind(['mx', 'my', 'mz'], 'moment', 10 * force * size * reach),
    ],
    () => {
      const sources = balanceOf(shell, steps[steps.length - 1].parts, gauges);
      return [...sources].map(([source, totals]): Cell[] => [source, ...totals]);
    },
  );
  return [reactions, ...(shell.rings.length > 0 ? [rings] : []), balance];
}
