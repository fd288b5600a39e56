/** Offsets of the wall along its normal, and how the points at which walls meet must move to keep them joined. */

import { wallAt } from '../../../materials/wall.js';
import { spaced } from '../../../numerics/spacing.js';
import type { Position } from '../geometry/curve.js';
import type { Profile } from '../model/profile.js';
import type { Point, Segment } from '../model/structure.js';

/** A function of the arc length on one segment of the perfect meridian. */
export interface Piecewise<Value> {
  readonly segment: Segment;
  at(s: number): Value;
  /** Where it is less than smooth, and elements must end. */
  readonly knots: readonly number[];
  /** Further ends of the pieces that a polynomial can follow. */
  readonly marks: readonly number[];
}

export type Offset = Piecewise<number>;

/** A kink is rounded over this share of the thickness to either side, or of the radius if that is more. */
const ROUNDING = { thickness: 0.5, radius: 5e-4 };
/** A break is looked at from this share of the segment away. */
const BESIDE = 1e-8;
/** Walls that meet at less than this angle count as one smooth wall. */
const SMOOTH = Math.PI / 18;
const SAMPLES_A_PIECE = 12;

/** A kink, as every point of a table makes, becomes a parabola about as long as the wall is thick. */
export function offsetOf(segment: Segment, value: number | Profile): Offset {
  if (typeof value === 'number') return { segment, at: () => value, knots: [], marks: [] };
  const { curve, section } = segment;
  const beside = BESIDE * curve.length;
  const stops = [0, ...value.breaks, curve.length];
  const kinks = value.breaks.map((s, i) => {
    const { r } = curve.at(s);
    const wanted = Math.max(ROUNDING.thickness * wallAt(section, s / curve.length, r).thickness, ROUNDING.radius * r);
    const reach = Math.min(wanted, (s - stops[i]) / 3, (stops[i + 2] - s) / 3);
    return { s, reach, turn: value.slopeAt(s + beside) - value.slopeAt(s - beside) };
  });
  const kinkAt = (s: number) => kinks.find((kink) => Math.abs(s - kink.s) < kink.reach);
  return {
    segment,
    at(s) {
      const kink = kinkAt(s);
      const rounding = kink ? (kink.turn * (kink.reach - Math.abs(s - kink.s)) ** 2) / (4 * kink.reach) : 0;
      return value.at(s) + rounding;
    },
    knots: kinks.flatMap(({ s, reach }) => [s - reach, s + reach]),
    marks: value.pieces.map(({ from }) => from).filter((s) => s > 0 && !kinkAt(s)),
  };
}

export function scaledOffset(offset: Offset, factor: number): Offset {
  return { ...offset, at: (s) => factor * offset.at(s) };
}

/** The largest step that a formula takes within its segment. */
export function largestJump({ segment, breaks, at }: Profile): { s: number; size: number } | undefined {
  const beside = BESIDE * segment.curve.length;
  const jumps = breaks.map((s) => ({ s, size: Math.abs(at(s + beside) - at(s - beside)) }));
  return jumps.sort((a, b) => b.size - a.size)[0];
}

/** Arc lengths, rising, that lie close enough to show all of it. */
export function samplesOf({ segment, knots, marks }: Piecewise<unknown>, length = segment.curve.length): number[] {
  const ends = [...new Set([0, ...knots, ...marks, length])].sort((a, b) => a - b);
  return [0, ...ends.slice(1).flatMap((end, i) => spaced(ends[i], end, SAMPLES_A_PIECE).slice(1))];
}

export function largestOffset(offset: Offset): number {
  return samplesOf(offset).reduce((most, s) => Math.max(most, Math.abs(offset.at(s))), 0);
}

export interface Joining {
  readonly move: Position;
  /** How far the worst of the walls still lies from the point. */
  readonly gap: number;
}

/** The least move that gives each wall its offset, or comes nearest to it. At a fold the walls slide along each other. */
export function joiningAt(point: Point, segments: readonly Segment[], offsets: readonly Offset[]): Joining {
  const ends = segments
    .filter(({ from, to }) => from === point || to === point)
    .map((segment) => {
      const s = segment.from === point ? 0 : segment.curve.length;
      const { tr, tz } = segment.curve.at(s);
      const wanted = offsets.reduce((sum, offset) => sum + (offset.segment === segment ? offset.at(s) : 0), 0);
      return { nr: tz, nz: -tr, wanted };
    });
  const sum = (term: (end: (typeof ends)[number]) => number): number => ends.reduce((all, end) => all + term(end), 0);
  const [rr, rz, zz] = [sum(({ nr }) => nr * nr), sum(({ nr, nz }) => nr * nz), sum(({ nz }) => nz * nz)];
  const [alongR, alongZ] = [sum(({ nr, wanted }) => nr * wanted), sum(({ nz, wanted }) => nz * wanted)];
  const determinant = rr * zz - rz * rz;
  const solved = (): Position => {
    if (point.r === 0) return { r: 0, z: alongZ / zz };
    if (determinant < Math.sin(SMOOTH) ** 2) return { r: alongR / ends.length, z: alongZ / ends.length };
    return { r: (zz * alongR - rz * alongZ) / determinant, z: (rr * alongZ - rz * alongR) / determinant };
  };
  const move = solved();
  return { move, gap: Math.max(...ends.map(({ nr, nz, wanted }) => Math.abs(nr * move.r + nz * move.z - wanted))) };
}
