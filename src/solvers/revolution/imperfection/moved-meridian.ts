/**
 * An imperfection that is the same all around the ring is just another meridian. So it is exact at any slope, and every
 * analysis and method takes it as it takes any other shape.
 */

import { isApart, keptApart } from '../../../fem/grading/breaks.js';
import { type Curve, line, type Position } from '../geometry/curve.js';
import { fitted } from '../geometry/fitted.js';
import type { Point, Segment } from '../model/structure.js';
import { joiningAt, type Offset, type Piecewise } from './offset.js';
import type { Shift } from './weld.js';

export interface MovedMeridian {
  /** Only the points and the segments that move. */
  readonly points: ReadonlyMap<Point, Position>;
  readonly curves: ReadonlyMap<Segment, Curve>;
  /** The whole move of each of those segments. */
  readonly shifts: readonly Shift[];
}

/** A mark is dropped if it would cut off less than this share of the piece beside it. */
const SLIVER = 0.15;
const LEAST_GAP = 1e-6;

export function movedMeridian(
  segments: readonly Segment[],
  offsets: readonly Offset[],
  welds: readonly Shift[],
): MovedMeridian {
  const touched = new Set([...offsets, ...welds].flatMap(({ segment }) => [segment.from, segment.to]));
  const moves = new Map([...touched].map((point) => [point, moveOf(point, segments, offsets, welds)]));
  for (const [point, { r, z }] of moves) if (r === 0 && z === 0) moves.delete(point);
  const points = new Map([...moves].map(([point, { r, z }]) => [point, { r: point.r + r, z: point.z + z }]));
  const curves = new Map<Segment, Curve>();
  const shifts: Shift[] = [];
  for (const segment of segments) {
    const { from, to, curve } = segment;
    const isOwn = (part: Piecewise<unknown>): boolean => part.segment === segment;
    const isBent = offsets.some(isOwn) || welds.some(isOwn);
    if (!isBent && !moves.has(from) && !moves.has(to)) continue;
    const shift = shiftOf(segment, offsets.filter(isOwn), welds.filter(isOwn), moves);
    const isStraight = !isBent && curve.knots.length === 0 && curve.at(curve.length / 2).k === 0;
    const placeAt = (s: number): Position => sumOf([curve.at(s), shift.at(s)]);
    curves.set(
      segment,
      isStraight ? line(points.get(from) ?? from, points.get(to) ?? to) : fitted(placeAt, boundsOf([shift], curve)),
    );
    shifts.push(shift);
  }
  return { points, curves, shifts };
}

/** The ends of pieces on which the curve and all these are smooth. */
export function boundsOf(parts: readonly Piecewise<unknown>[], { length, knots }: Curve): number[] {
  const bounds = keptApart([0, length, ...knots, ...parts.flatMap((part) => part.knots)], LEAST_GAP * length);
  const marks = keptApart([0, length, ...parts.flatMap((part) => part.marks)], LEAST_GAP * length);
  for (let i = 1; i < marks.length - 1; i++) {
    const longer = Math.max(marks[i] - marks[i - 1], marks[i + 1] - marks[i]);
    const own = parts.find((part) => part.marks.includes(marks[i]))?.marks ?? [];
    const nearest = Math.min(longer, ...own.map((mark) => Math.abs(mark - marks[i]) || longer));
    if (isApart(marks[i], bounds, SLIVER * nearest)) bounds.push(marks[i]);
  }
  return bounds.sort((a, b) => a - b);
}

function moveOf(point: Point, segments: readonly Segment[], offsets: readonly Offset[], welds: readonly Shift[]) {
  const wall = segments.find(({ from, to }) => from === point || to === point);
  const own = welds.filter(({ segment }) => segment === wall);
  const { r, z } = sumOf(own.map(({ segment, at }) => at(segment.from === point ? 0 : segment.curve.length)));
  return sumOf([joiningAt(point, segments, offsets).move, { r: point.r > 0 ? r : 0, z }]);
}

/** What the ends lack of their points' moves is spread along the segment. Nearly all of that lies along the wall. */
function shiftOf(
  segment: Segment,
  offsets: readonly Offset[],
  welds: readonly Shift[],
  moves: ReadonlyMap<Point, Position>,
): Shift {
  const { curve } = segment;
  const shifted = (s: number, along: number, across: number): Position => {
    const { tr, tz } = curve.at(s);
    const normal = offsets.reduce((sum, { at }) => sum + at(s), across);
    return sumOf([{ r: along * tr + normal * tz, z: along * tz - normal * tr }, ...welds.map(({ at }) => at(s))]);
  };
  const [first, last] = [segment.from, segment.to].map((point, side) => {
    const { tr, tz } = curve.at(side * curve.length);
    const own = shifted(side * curve.length, 0, 0);
    const { r = 0, z = 0 } = moves.get(point) ?? {};
    return { along: (r - own.r) * tr + (z - own.z) * tz, across: (r - own.r) * tz - (z - own.z) * tr };
  });
  const parts = [...offsets, ...welds];
  return {
    segment,
    at(s) {
      const share = s / curve.length;
      const along = first.along + share * (last.along - first.along);
      return shifted(s, along, first.across + share * (last.across - first.across));
    },
    knots: parts.flatMap(({ knots }) => knots),
    marks: parts.flatMap(({ marks }) => marks),
  };
}

function sumOf(terms: readonly Position[]): Position {
  return terms.reduce((sum, { r, z }) => ({ r: sum.r + r, z: sum.z + z }), { r: 0, z: 0 });
}
