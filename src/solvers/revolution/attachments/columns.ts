/**
 * A ring of columns as the mean of its members' energy around the ring, which is exact below half their number.
 * Columns that have a width keep only their mass here, in those harmonics; on the wall they stand on their heads,
 * and their stiffness is in `supports`. In higher harmonics they only hold an end that is off the wall.
 */

import { remembered } from '../../../collections/collections.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import { compile } from '../element/form.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { emptyPoint } from '../element/make-points.js';
import { BT, couple, DRILL, ES, EST, ET, GS, GT, KS, KST, KT, ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import type { Columns, Point } from '../model/structure.js';
import { type Attachment, attachmentPlace, byHarmonic, OWN_FREEDOM } from './attachment.js';
import { HEAD_FREEDOMS, type HeadFreedom, isFelt } from './heads.js';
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
 * The members as their rings move them, their own modes, of which a higher degree has more, and their heads' freedoms.
 * In each, the first integration point has the stiffness, and the others the mass.
 */
export function columnAttachments(
  columns: Columns,
  degree: number,
  isOnWall: (point: Point) => boolean,
): { members: Attachment; modes: (ColumnMode | HeadFreedom)[] } {
  const { segment, material, area, count } = columns;
  const member = new Member(columns);
  const motions = remembered((n: number) => member.motions(n));
  const perRadian = count / (2 * Math.PI);
  const isWide = columns.width > 0;
  const isAliased = (n: number): boolean => isWide && !isFelt(columns, n);
  const headSides = [0, 1].filter((side) => isWide && isOnWall([segment.from, segment.to][side]));
  const isOnHead = (freedom: number): boolean => headSides.includes(Math.floor(freedom / 4));
  const isStiff = (n: number, freedom: number): boolean => !isWide || (isAliased(n) && !isOnHead(freedom));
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
  const atRest = Array(MASS_ROWS.length).fill(0);
  const displaced = (motion: Vec[][], i: number, n: number) => member.displacement(motion, own.points[i], n).flat();
  const imposed = own.points.map((_, i) =>
    remembered((n: number) => motions(n).map((motion, k) => (isOnHead(k) ? atRest : displaced(motion, i, n)))),
  );
  /**
   * @param share of the members' mass
   * @param byOwn what the own freedom displaces point i by
   */
  const massPoints = (share: number, byOwn?: (i: number, n: number) => readonly number[]): IntegrationPoint[] =>
    own.points.map((fraction, i): IntegrationPoint => {
      const ip = pointAt(fraction, share * perRadian * member.length * own.weights[i]);
      for (const [row] of MASS_ROWS) couple(ip.mass, row, row, material.density * area);
      const rowsOf = (n: number): Map<number, number[]> => {
        if (isAliased(n)) return new Map();
        const byFreedom = [...imposed[i](n), ...(byOwn ? [byOwn(i, n)] : [])];
        return new Map(MASS_ROWS.map(([row, sign], k) => [row, byFreedom.map((parts) => sign * parts[k])]));
      };
      return { ...ip, byHarmonic: byHarmonic(rowsOf) };
    });
  const ownSpring = (stiffnessIn: (n: number) => number): IntegrationPoint => {
    const rowsOf = (n: number) => new Map([[ES, [...Array(OWN_FREEDOM).fill(0), Math.sqrt(stiffnessIn(n))]]]);
    const spring = { ...pointAt(0.5, perRadian), byHarmonic: byHarmonic(rowsOf) };
    couple(spring.stiffness, ES, ES, 1);
    return spring;
  };
  const between = { owner: columns, segment, points: [segment.from, segment.to] };
  const modes = Array.from({ length: own.count }, (_, k): ColumnMode => {
    const mode = (n: number): MemberMode => own.of(isAliased(n) ? 0 : n)[k];
    const inertia = massPoints(1, (i, n) => mode(n).shape.slice(6 * i, 6 * i + 6));
    return { ...between, hasOwnFreedom: true, ips: [ownSpring((n) => mode(n).stiffness), ...inertia], mode };
  });
  const heads = headSides.flatMap((side) => {
    const headMotions = remembered((n: number) => member.headMotions(n, side));
    return Array.from({ length: HEAD_FREEDOMS }, (_, component): HeadFreedom => {
      const motion = (n: number): Vec[][] => headMotions(n)[component];
      const idle = ownSpring((n) => (isAliased(n) ? member.stiffness.get(0, 0) : 0));
      const inertia = material.density > 0 ? massPoints(1, (i, n) => displaced(motion(n), i, n)) : [];
      return { ...between, hasOwnFreedom: true, ips: [idle, ...inertia], side, component, motion };
    });
  });
  // Each own freedom may carry the whole mass, if `members` takes back what is counted twice. That leaves out the mass
  // between two of them, which is zero for modes; for heads, `supports` adds it.
  const members = { ...between, ips: [elastic, ...massPoints(1 - own.count - heads.length)] };
  return { members, modes: [...modes, ...heads] };
}
