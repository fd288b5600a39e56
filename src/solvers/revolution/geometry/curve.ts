/**
 * Meridians by arc length. The tangent is t = (tr, tz), and the normal n = (tz, -tr) lies to the right of travel.
 * The curvature k is positive when the curve turns away from n, as a dome's does: dt/ds = -k n.
 */

export interface Position {
  readonly r: number;
  readonly z: number;
}

export interface CurvePoint extends Position {
  readonly tr: number;
  readonly tz: number;
  readonly k: number;
}

export interface Curve {
  readonly length: number;
  /** Inner places where the curve is less than smooth, and an element must end. */
  readonly knots: readonly number[];
  at(s: number): CurvePoint;
}

/** Why there is no such curve. */
export interface Misfit {
  readonly cause: string;
  readonly hint?: string;
}

/** How far, as a share of its size, a curve may miss its points: enough for coordinates typed to four digits. */
export const FIT_TOLERANCE = 1e-3;

export function distance(a: Position, b: Position): number {
  return Math.hypot(b.r - a.r, b.z - a.z);
}

export function line(from: Position, to: Position): Curve {
  const length = distance(from, to);
  const [tr, tz] = [(to.r - from.r) / length, (to.z - from.z) / length];
  return { length, knots: [], at: (s) => ({ r: from.r + s * tr, z: from.z + s * tz, tr, tz, k: 0 }) };
}

const SEARCH_INTERVALS = 256;

/** The places where a smooth function of the curve changes sign. */
export function crossings(curve: Curve, f: (point: CurvePoint) => number): number[] {
  const found: number[] = [];
  const step = curve.length / SEARCH_INTERVALS;
  let wasPositive = f(curve.at(0)) > 0;
  for (let i = 1; i <= SEARCH_INTERVALS; i++) {
    if (f(curve.at(i * step)) > 0 === wasPositive) continue;
    let [before, after] = [(i - 1) * step, i * step];
    for (let halving = 0; halving < 44; halving++) {
      const middle = (before + after) / 2;
      if (f(curve.at(middle)) > 0 === wasPositive) before = middle;
      else after = middle;
    }
    found.push(after);
    wasPositive = !wasPositive;
  }
  return found;
}

/** The least radius at the places between the ends where the curve turns back from the axis. */
export function narrowest(curve: Curve): number {
  const isInside = (s: number): boolean => s > 1e-9 * curve.length && s < (1 - 1e-9) * curve.length;
  const turns = crossings(curve, ({ tr }) => tr).filter(isInside);
  return Math.min(curve.at(curve.length / 2).r, ...turns.map((s) => curve.at(s).r));
}

/** Of the two halves of a closed curve, the one that keeps off the axis. */
export function onlyPossibleHalf(halves: readonly Curve[]): Curve | Misfit {
  const possible = halves.filter((half) => narrowest(half) > 0);
  if (possible.length === 1) return possible[0];
  return { cause: 'the two ways round are equally long', hint: 'split the segment in two at a point on the way' };
}
