/** The forces in the columns, and on the ground. */

import { inBrief } from '../../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import type { LazyTable } from '../../../../results/table.js';
import {
  baseLevel,
  isMoment,
  largestForce,
  memberAngles,
  SECTION_FORCES,
  type Shell,
  sizeOf,
} from '../../../../solvers/revolution/index.js';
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
    ...names.map((force) => forceColumn(force, isMoment(force), noise, length)),
  ];
  const members = columns.flatMap((ring) =>
    memberAngles(ring).map((theta, j) => [ring.segment.id, j + 1, tidy(theta / DEGREE)]),
  );
  const rows = members.map((member, i) => [
    ...member,
    ...forces.subarray(i * SECTION_FORCES.length, i * SECTION_FORCES.length + names.length),
  ]);
  return [tableOf(name, `${heading}; out and in are the moments out of the wall and in it`, specs, rows)];
}

export function baseColumns(shell: Shell, peaks: Float64Array): ColumnSpec[] {
  const lever = (i: number): number => (i < 3 ? 1 : sizeOf(shell));
  const noise = 1e-9 * Math.max(...peaks.map((peak, i) => peak / lever(i)));
  return ['fx', 'fy', 'fz', 'mx', 'my', 'mz'].map((name, i) => forceColumn(name, i >= 3, noise, lever(i)));
}

export function baseTable(name: string, shell: Shell, peaks: Float64Array): LazyTable {
  const heading = `Peak sizes of the base shear (fx, fy), the vertical force and the overturning moment (mx, my) at z = ${inBrief(baseLevel(shell))}`;
  const specs: ColumnSpec[] = [{ name: 'value', quantity: 'text', key: true }, ...baseColumns(shell, peaks)];
  return tableOf(name, heading, specs, () => [['peak', ...peaks]]);
}

/** @param noise that of a force, which `lever` makes that of a moment */
function forceColumn(name: string, turns: boolean, noise: number, lever: number): ColumnSpec {
  return turns ? { name, quantity: 'moment', noise: noise * lever } : { name, quantity: 'force', noise };
}
