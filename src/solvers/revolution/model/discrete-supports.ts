/** What holds a shell at some places around a ring, and so couples its harmonics. */

import { wallAt } from '../../../materials/wall.js';
import type { CurvePoint } from '../geometry/curve.js';
import {
  type Columns,
  type Direction,
  isOnWall,
  type Place,
  type Point,
  type Structure,
  segmentsAt,
} from './structure.js';

/** Equal arcs of a ring on the wall, where supports or the heads of columns meet it. */
export interface Arcs {
  readonly point: Point;
  readonly count: number;
  /** The angle that each spans. */
  readonly span: number;
  /** Whether they lie half a bay from θ = 0. Otherwise the first is centred there. */
  readonly isStaggered?: boolean;
}

/** A direction's factors of ur, uz, ut and the rotation. TWIST has none. */
export function alongOf(direction: Direction, { tr, tz }: CurvePoint): number[] {
  const inPlane: Partial<Record<Direction, number[]>> = { UR: [1, 0], UZ: [0, 1], US: [tr, tz], UN: [tz, -tr] };
  return [...(inPlane[direction] ?? [0, 0]), direction === 'UT' ? 1 : 0, direction === 'ROT' ? 1 : 0];
}

export function wideColumns({ columns }: Structure): Columns[] {
  return columns.filter(({ width }) => width > 0);
}

export function isDiscretelyHeld(structure: Structure): boolean {
  return structure.arcSupports.length + wideColumns(structure).length > 0;
}

/** The number of heads around the ring. The two members of a V or an X share theirs. */
export function headCount({ count, skew }: Columns): number {
  return skew === 0 ? count : count / 2;
}

/** At each end of the columns that is on the wall. */
export function headsOf(structure: Structure, columns: Columns): Arcs[] {
  const { from, to } = columns.segment;
  const count = headCount(columns);
  const isStaggered = Math.round((columns.skew * count) / Math.PI) % 2 === 1;
  const ends = [{ point: from }, { point: to, isStaggered }].filter(({ point }) => isOnWall(structure, point));
  return ends.map((end) => ({ ...end, count, span: columns.width / end.point.r }));
}

export function arcsOf(structure: Structure): Arcs[] {
  return [...structure.arcSupports, ...wideColumns(structure).flatMap((columns) => headsOf(structure, columns))];
}

export function centresOf({ count, isStaggered }: Arcs): number[] {
  return Array.from({ length: count }, (_, m) => (2 * Math.PI * (isStaggered ? m + 0.5 : m)) / count);
}

/** A place on a segment that meets a supported ring, at some distance from the ring. */
export interface WallGauge extends Place {
  readonly distance: number;
}

/** The stress at a rigid support's corners is infinite, so the wall is judged from √(r t) on, or from its segment's end. */
export function gaugesNear(structure: Structure, point: Point, multiple = 1): WallGauge[] {
  return segmentsAt(structure, point).map((segment) => {
    const { length } = segment.curve;
    const isStart = segment.from === point;
    const { thickness } = wallAt(segment.section, isStart ? 0 : 1, point.r);
    const distance = Math.min(multiple * Math.sqrt(point.r * thickness), length);
    return { segment, s: isStart ? distance : length - distance, distance };
  });
}
