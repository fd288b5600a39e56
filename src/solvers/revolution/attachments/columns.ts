/**
 * A ring of columns as the mean of its members' energy around the ring, which is exact below half their number.
 * Columns that have a width keep only their mass here, in those harmonics; their stiffness couples harmonics, and is in
 * `supports`. In higher harmonics they only hold an end that is off the wall.
 */

import { remembered } from '../../../collections/collections.js';
import { compile } from '../element/form.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { emptyPoint } from '../element/make-points.js';
import { BT, couple, DRILL, ES, EST, ET, GS, GT, KS, KST, KT, ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import { headCount } from '../model/discrete-supports.js';
import type { Columns, Point } from '../model/structure.js';
import { type Attachment, attachmentPlace, byHarmonic, OWN_FREEDOM } from './attachment.js';
import { DEFORMATIONS, Member } from './member.js';
import { type MemberMode, MemberModes } from './member-modes.js';

/** The rows that hold the even and the odd parts of the six deformations. */
export const EVEN_ROWS = [ES, ET, WS, KS, KT, GS];
export const ODD_PART_ROWS = [EST, WT, DRILL, KST, GT, BT];

/**
 * The row and the sign of the real parts of a displacement along r, θ and z, then of the imaginary ones. ET, ES and KS
 * hold how crossing members move against each other, which has inertia but meets no load.
 */
const MASS_ROWS = [
  [UR, 1],
  [ET, 1],
  [UZ, 1],
  [ES, 1],
  [UT, -1],
  [KS, 1],
];

const UNSTRAINED: readonly number[] = Array(2 * DEFORMATIONS).fill(0);

/** A mode of the members between their rings, whose amplitude is the attachment's own freedom. */
export interface ColumnMode extends Attachment {
  readonly mode: (n: number) => MemberMode;
}

export function isColumnMode<Found extends Attachment>(attachment: Found): attachment is Found & ColumnMode {
  return 'mode' in attachment;
}

/**
 * The members as their rings move them, and their own modes, of which a higher degree has more. In each, the first
 * integration point has the stiffness, and the others the mass.
 */
export function columnAttachments(
  columns: Columns,
  degree: number,
  isOnWall: (point: Point) => boolean,
): { members: Attachment; modes: ColumnMode[] } {
  const { segment, material, area, count } = columns;
  const member = new Member(columns);
  const motions = remembered((n: number) => member.motions(n));
  const perRadian = count / (2 * Math.PI);
  const isWide = columns.width > 0;
  const isAliased = (n: number): boolean => isWide && 2 * n > headCount(columns);
  const isStiff = (n: number, freedom: number): boolean =>
    !isWide || (isAliased(n) && !isOnWall(freedom < 4 ? segment.from : segment.to));
  const pointAt = (fraction: number, weight: number): IntegrationPoint =>
    emptyPoint(attachmentPlace(segment, member.place(fraction), degree), weight, compile({}, 0));

  const elastic: IntegrationPoint = {
    ...pointAt(0.5, perRadian),
    byHarmonic: byHarmonic((n) => {
      const byFreedom = motions(n).map((motion, i) => (isStiff(n, i) ? member.deformations(motion) : UNSTRAINED));
      const rows = [...EVEN_ROWS, ...ODD_PART_ROWS];
      return new Map(rows.map((row, i) => [row, byFreedom.map((parts) => (i < DEFORMATIONS ? parts[i] : -parts[i]))]));
    }),
  };
  for (const rows of [EVEN_ROWS, ODD_PART_ROWS]) {
    for (const [i, a] of rows.entries()) {
      for (const [j, b] of rows.entries()) elastic.stiffness[ROWS * a + b] = member.stiffness.get(i, j);
    }
  }
  if (!isWide) elastic.rise[ES] = member.stiffness.get(0, 0) * member.length * material.alpha1;

  const own = new MemberModes(member, material.density > 0 ? degree - 2 : 0);
  const imposed = own.points.map((fraction) =>
    remembered((n: number) => motions(n).map((motion) => member.displacement(motion, fraction, n).flat())),
  );
  /** @param share of the members' mass */
  const massPoints = (share: number, mode?: number): IntegrationPoint[] =>
    own.points.map((fraction, i): IntegrationPoint => {
      const ip = pointAt(fraction, share * perRadian * member.length * own.weights[i]);
      for (const [row] of MASS_ROWS) couple(ip.mass, row, row, material.density * area);
      const rowsOf = (n: number): Map<number, number[]> => {
        if (isAliased(n)) return new Map();
        const moved = mode === undefined ? [] : [own.of(n)[mode].shape.slice(6 * i, 6 * i + 6)];
        const byFreedom = [...imposed[i](n), ...moved];
        return new Map(MASS_ROWS.map(([row, sign], k) => [row, byFreedom.map((parts) => sign * parts[k])]));
      };
      return { ...ip, byHarmonic: byHarmonic(rowsOf) };
    });
  const between = { owner: columns, segment, points: [segment.from, segment.to] };
  const modes = Array.from({ length: own.count }, (_, k): ColumnMode => {
    const mode = (n: number): MemberMode => own.of(isAliased(n) ? 0 : n)[k];
    const rowsOf = (n: number): Map<number, number[]> =>
      new Map([[ES, [...Array(OWN_FREEDOM).fill(0), Math.sqrt(mode(n).stiffness)]]]);
    const spring = { ...pointAt(0.5, perRadian), byHarmonic: byHarmonic(rowsOf) };
    couple(spring.stiffness, ES, ES, 1);
    return { ...between, hasOwnFreedom: true, ips: [spring, ...massPoints(1, k)], mode };
  });
  // The modes are orthogonal, so each may carry the whole mass, if `members` takes back what is counted twice.
  return { members: { ...between, ips: [elastic, ...massPoints(1 - own.count)] }, modes };
}
