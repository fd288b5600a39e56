import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import type { LazyTable } from '../../../../results/table.js';
import { isMoment, SECTION_FORCES } from '../../../../solvers/revolution/attachments/section-forces.js';
import type { Shell } from '../../../../solvers/revolution/model/structure.js';
import { largestForce, memberAngles } from '../../../../solvers/revolution/results/member-forces.js';
import { DEGREE } from '../../../shared/cards/materials/read-sections.js';
import { tidy } from './columns.js';

/** @param least the size of a force, below a billionth of which even the largest member force is round-off */
export function memberTables(
  name: string,
  heading: string,
  shell: Shell,
  forces: Float64Array,
  least = 0,
  names = SECTION_FORCES,
): LazyTable[] {
  const { columns } = shell;
  if (columns.length === 0) return [];
  const length = Math.max(...columns.map(({ segment }) => segment.curve.length));
  const noise = 1e-9 * Math.max(least, largestForce(shell, forces));
  const specs: ColumnSpec[] = [
    { name: 'columns', quantity: 'text', key: true },
    { name: 'member', quantity: 'id', key: true },
    { name: 'theta', quantity: 'angle' },
    ...names.map(
      (force): ColumnSpec => ({
        name: force,
        quantity: isMoment(force) ? 'moment' : 'force',
        noise: noise * (isMoment(force) ? length : 1),
      }),
    ),
  ];
  const members = columns.flatMap((ring) =>
    memberAngles(ring).map((theta, j) => [ring.segment.id, j + 1, tidy(theta / DEGREE)]),
  );
  const rows = members.map((member, i) => [
    ...member,
    ...forces.subarray(i * SECTION_FORCES.length, i * SECTION_FORCES.length + names.length),
  ]);
  return [tableOf(name, `${heading}; out and in are the moments out of the wall and in it`, specs, () => rows)];
}
