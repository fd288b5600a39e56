/** How far a ring of members leans on being linear and on being taken as smooth. */

import type { Eigenmode } from '../analyses/eigenmodes.js';
import { Member } from '../attachments/member.js';
import { F, SECTION_FORCES } from '../attachments/section-forces.js';
import type { Columns, Shell } from '../model/structure.js';
import { cornerStresses } from '../results/column-stress.js';
import { memberForcesOf } from '../results/member-forces.js';
import { unloaded } from '../results/recovery.js';
import { columnHeads, faceStress } from './column-heads.js';

/** The section forces of each member of one ring, from those of all. */
export function membersOf({ columns }: Shell, ring: number, forces: Float64Array): Float64Array[] {
  const first = columns.slice(0, ring).reduce((sum, { count }) => sum + count, 0);
  const width = SECTION_FORCES.length;
  return Array.from({ length: columns[ring].count }, (_, j) =>
    forces.subarray((first + j) * width, (first + j + 1) * width),
  );
}

function largest(members: readonly Float64Array[], name: string): number {
  return Math.max(...members.map((forces) => Math.abs(forces[F[name]])));
}

/** Euler's load of one member. Pairs brace each other, and single members sway. */
export function eulerLoad(columns: Columns): number {
  const { length, bendingRigidities, isPaired } = new Member(columns);
  const pins = columns.joints.filter((joint) => joint !== 'fixed').length;
  const factor = (isPaired ? [0.5, 0.7, 1] : [1, 2, 1])[pins];
  return (Math.PI ** 2 * Math.min(...bendingRigidities)) / (factor * length) ** 2;
}

/** The greatest stress in members of a solid rectangular section. */
export function memberStress(columns: Columns, members: readonly Float64Array[]): number {
  return Math.max(...members.flatMap((forces) => cornerStresses(columns, forces)));
}

/**
 * The wall's peak stress on a smooth support, and what single columns add to it, where they add the greatest share.
 * @param scales the peaks of the wall's quantities
 */
export function localStress(
  shell: Shell,
  columns: Columns,
  members: readonly Float64Array[],
  scales: readonly number[],
): { smooth: number; further: number } | undefined {
  const stresses = columnHeads(shell, columns).map(({ side, thickness, stresses }) => {
    const parts = ['axial', 'shear_out', 'out'].map((name, i) => stresses[i] * largest(members, `${name}_${side}`));
    return { smooth: faceStress(scales, thickness), further: Math.max(...parts) };
  });
  return stresses.sort((a, b) => b.further * a.smooth - a.further * b.smooth)[0];
}

/** The wall's give under each member, and the share by which a frequency would fall if the columns had it. */
export function missedGive({ space, vector, value }: Eigenmode, ring: number): { give: number; fall: number } {
  const { shell } = space.grid;
  const columns = shell.columns[ring];
  const heads = columnHeads(shell, columns);
  const give = ['start', 'end'].reduce((sum, end) => sum + (heads.find(({ side }) => side === end)?.give ?? 0), 0);
  const forces = memberForcesOf([unloaded(space, vector)]);
  const squares = membersOf(shell, ring, forces).reduce((sum, member) => sum + member[F.axial] ** 2, 0);
  const softening = (Math.max(0, give - columns.give) * squares) / (2 * Math.PI * value ** 2);
  return { give, fall: value > 0 ? 1 - 1 / Math.sqrt(1 + softening) : 0 };
}
