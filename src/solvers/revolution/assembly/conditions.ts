/** The conditions that poles and supports put on a node's freedoms in harmonic n. */

import { type Combination, type Constraint, times } from '../../../fem/numbering/constraints.js';
import type { CurvePoint } from '../geometry/curve.js';
import { allSegments, type Direction, type Point, placeOf, type Shell, type Support } from '../model/structure.js';
import { type EndFreedoms, FREEDOM } from './node-freedoms.js';

export interface Condition extends Constraint {
  /** A support holds its row at the settlement and exerts a reaction. A pole just makes its row vanish. */
  readonly direction?: Direction;
}

const only = (freedom: number): Combination => [[freedom, 1]];
const [ur, uz, ut, rotation] = Object.values(FREEDOM).map(only);

/** A pole whose wall is tilted less than this is smooth. */
const LEVEL = 1e-2;

/** What keeps every strain finite as r goes to 0, at the tip of a cone too. */
export function poleConditions(ends: readonly EndFreedoms[], n: number): Condition[] {
  if (n === 0) return [ur, ut, rotation, ...ends.map(({ gt }) => gt)].map((row) => ({ row }));
  const rows = n === 1 ? [uz, [...ur, ...ut]] : [ur, uz, ut];
  for (const { end, es, ut1, ws, gt } of ends) {
    const isSmooth = Math.abs(end.tz) < LEVEL;
    const { tr, tz } = isSmooth && n > 1 ? { tr: Math.sign(end.tr), tz: 0 } : end;
    const tilt = [...gt, ...times(n / tr, ws), ...times(tz / tr, ut1)];
    const drill = [...ut1, ...times(n / (2 * tr), es)];
    rows.push([...times(n, tilt), ...times(tr, rotation)]);
    if (n > 1 || !isSmooth) rows.push([...times(-n, rotation), ...times(-tr, tilt), ...times(tz, drill)]);
  }
  return rows.map((row) => ({ row }));
}

/** What a support needs to know of the first wall, or else the columns, at its point. */
type FirstEnd = Pick<EndFreedoms, 'gt'> & { readonly end: CurvePoint };

export function columnEnd(shell: Shell, point: Point): FirstEnd {
  return { end: placeOf(allSegments(shell), point).segment.curve.at(0), gt: [] };
}

export function supportConditions(shell: Shell, point: Point, first: FirstEnd, n: number): Condition[] {
  const { tr, tz } = point.axes ?? first.end;
  const un = [...times(tz, ur), ...times(-tr, uz)];
  // Without a shear strain of its own, the normal's tilt around the ring follows from the displacements.
  const hasTilt = first.gt.length > 0 && point.r > 0;
  const rows: Record<Direction, Combination> = {
    UR: ur,
    UZ: uz,
    UT: ut,
    US: [...times(tr, ur), ...times(tz, uz)],
    UN: un,
    ROT: rotation,
    TWIST: hasTilt ? [...first.gt, ...times(n / point.r, un), ...times(tz / point.r, ut)] : [],
  };
  return heldDirections(shell, point, first).map((direction) => ({ direction, row: rows[direction] }));
}

/** A point held both ways in the meridian's plane is held along two square axes: those in which it settles. */
export function heldDirections({ supports, loadDemand }: Shell, point: Point, first: FirstEnd): Direction[] {
  const end = point.axes ?? first.end;
  const directionsOf = (list: readonly Support[]): Direction[] =>
    list.filter((support) => support.point === point).map(({ direction }) => direction);
  const settled = directionsOf(loadDemand.settled);
  const held = [...new Set([...settled, ...directionsOf(supports)])];
  const axes: Partial<Record<Direction, number[]>> = {
    UR: [1, 0],
    UZ: [0, 1],
    US: [end.tr, end.tz],
    UN: [end.tz, -end.tr],
  };
  const [axis, ...others] = held.flatMap((direction) => (axes[direction] ? [axes[direction]] : []));
  if (!others.some(([r, z]) => Math.abs(r * axis[1] - z * axis[0]) > 1e-6)) return held;
  const pair: Direction[] = settled.includes('US') || settled.includes('UN') ? ['US', 'UN'] : ['UR', 'UZ'];
  return [...pair, ...held.filter((direction) => !axes[direction])];
}
