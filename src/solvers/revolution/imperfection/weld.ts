/**
 * The depression at a circumferential weld, after Rotter and Teng (1989): the wall lies δ e^(-u) (cos u + k sin u) nearer
 * to the axis, with k = 1 for type A and 0 for type B. u grows by π in each half wave of bending, which is
 * π √(R t) / ∜(3 (1 - ν²)) for a plain wall. It is counted on from the weld through every wall that is joined to it, each
 * with its own half wave. All of them move the same way, so that they stay joined at folds and branches.
 */

import { bendingStiffness, wallAt } from '../../../materials/wall.js';
import type { Position } from '../geometry/curve.js';
import type { Point, Segment } from '../model/structure.js';
import type { Piecewise } from './offset.js';

export interface Weld {
  readonly point: Point;
  readonly depth: number;
  readonly type: 'A' | 'B';
}

/** A move of the wall in the meridian's plane. */
export type Shift = Piecewise<Position>;

/** The depression ends here, where it has fallen to 3.5E-6 of its depth. */
const REACH = 4 * Math.PI;
const MARKS = [Math.PI / 2, Math.PI, 2 * Math.PI];
/** A wall that is flatter than this has no side that faces the axis, and no half wave of its own. */
const LEAST_TILT = 0.1;

/** The normal of the steepest wall at a point, towards the axis. None if all are level. */
export function weldDirection(segments: readonly Segment[], point: Point): Position | undefined {
  const ends = segments.flatMap(({ from, to, curve }) => [
    ...(from === point ? [curve.at(0)] : []),
    ...(to === point ? [curve.at(curve.length)] : []),
  ]);
  const [steepest] = ends.sort((a, b) => Math.abs(b.tz) - Math.abs(a.tz));
  if (!steepest || Math.abs(steepest.tz) < LEAST_TILT) return undefined;
  return { r: -Math.abs(steepest.tz), z: Math.sign(steepest.tz) * steepest.tr };
}

export function weldShifts(segments: readonly Segment[], { point, depth, type }: Weld): Shift[] {
  const direction = weldDirection(segments, point) ?? { r: 0, z: 0 };
  const shape = (u: number): number => Math.exp(-u) * (Math.cos(u) + (type === 'A' ? Math.sin(u) : 0));
  const depthAt = (u: number): number => (u < REACH ? (depth * (shape(u) - shape(REACH))) / (1 - shape(REACH)) : 0);
  const phases = phasesFrom(segments, point);
  return segments.flatMap((segment): Shift[] => {
    const { length } = segment.curve;
    const [atStart, atEnd] = [segment.from, segment.to].map((end) => phases.get(end) ?? Number.POSITIVE_INFINITY);
    if (Math.min(atStart, atEnd) >= REACH) return [];
    // The wall takes its half wave from the end that is nearer to the weld.
    const isForward = atStart <= atEnd;
    const rate = rateOf(segment, isForward ? segment.from : segment.to);
    const phaseAt = (s: number): number => Math.min(atStart + rate * s, atEnd + rate * (length - s));
    const placesOf = (phase: number): number[] =>
      [(phase - atStart) / rate, length - (phase - atEnd) / rate].filter(
        (s) => s > 0 && s < length && Math.abs(phaseAt(s) - phase) < 1e-9,
      );
    const at = (s: number): Position => {
      const here = depthAt(phaseAt(s));
      return { r: here * direction.r, z: here * direction.z };
    };
    return [{ segment, at, knots: [], marks: [...MARKS, REACH].flatMap(placesOf) }];
  });
}

/** The least u at each point that the depression may reach. */
function phasesFrom(segments: readonly Segment[], weld: Point): Map<Point, number> {
  const phases = new Map([[weld, 0]]);
  const open = [weld];
  for (const point of open) {
    for (const segment of segments.filter(({ from, to }) => from === point || to === point)) {
      const other = segment.from === point ? segment.to : segment.from;
      const phase = (phases.get(point) ?? 0) + rateOf(segment, point) * segment.curve.length;
      if (phase >= (phases.get(other) ?? REACH)) continue;
      phases.set(other, phase);
      open.push(other);
    }
  }
  return phases;
}

/** du/ds, which is the fourth root of the wall's hoop stiffness over 4 D R². */
function rateOf({ from, curve, section }: Segment, end: Point): number {
  const { tz } = curve.at(end === from ? 0 : curve.length);
  const r = Math.max(end.r, 1e-3 * curve.length);
  const wall = wallAt(section, end === from ? 0 : 1, r);
  const [along, poisson, around] = [0, 1, 7].map((at) => wall.stiffness[at]);
  const radius = r / Math.max(Math.abs(tz), LEAST_TILT);
  const rate = ((around - poisson ** 2 / along) / (4 * bendingStiffness(wall, 0) * radius ** 2)) ** 0.25;
  return rate > 0 && Number.isFinite(rate) ? rate : 1 / Math.sqrt(radius * wall.thickness);
}
