/** A curve that is known by its places alone. Each smooth piece is interpolated at Lobatto's points, in a Legendre series. */

import { gaussLobatto } from '../../../numerics/gauss.js';
import { legendreValues } from '../../../numerics/legendre.js';
import { byArcLength, type Coordinate } from './by-arc-length.js';
import type { Curve, Position } from './curve.js';

const DEGREE = 14;
/** A piece is halved while the last terms of its series exceed this share of its length, but only so often. */
const TOLERANCE = 1e-9;
const MOST_HALVINGS = 3;

/** The series are counted from the piece's start, so that a coordinate that does not change has no round-off. */
interface Piece {
  readonly start: Position;
  readonly r: Float64Array;
  readonly z: Float64Array;
}

/** @param marks the ends of the smooth pieces, rising, in the parameter of `placeAt` */
export function fitted(placeAt: (s: number) => Position, marks: readonly number[]): Curve {
  const pieces = marks.slice(1).flatMap((to, i) => piecesOf(placeAt, marks[i], to, MOST_HALVINGS));
  return byArcLength((u) => {
    const i = Math.min(pieces.length - 1, Math.max(0, Math.floor(u) || 0));
    const { start, r, z } = pieces[i];
    const x = 2 * (u - i) - 1;
    return { r: coordinateOf(start.r, r, x), z: coordinateOf(start.z, z, x) };
  }, pieces.length);
}

function piecesOf(placeAt: (s: number) => Position, from: number, to: number, halvings: number): Piece[] {
  const places = Array.from(gaussLobatto(DEGREE + 1).points, (x) => placeAt(from + ((to - from) * (1 + x)) / 2));
  const [start] = places;
  const r = seriesOf(places.map((place) => place.r - start.r));
  const z = seriesOf(places.map((place) => place.z - start.z));
  const tail = Math.hypot(r[DEGREE], r[DEGREE - 1], z[DEGREE], z[DEGREE - 1]);
  if (halvings === 0 || tail <= TOLERANCE * (to - from)) return [{ start, r, z }];
  const middle = (from + to) / 2;
  return [...piecesOf(placeAt, from, middle, halvings - 1), ...piecesOf(placeAt, middle, to, halvings - 1)];
}

function seriesOf(values: readonly number[]): Float64Array {
  const { points, weights } = gaussLobatto(DEGREE + 1);
  const series = new Float64Array(DEGREE + 1);
  for (const [i, x] of points.entries()) {
    const P = legendreValues(DEGREE, x);
    // Lobatto's rule gives the last polynomial a norm of its own.
    for (let k = 0; k <= DEGREE; k++) series[k] += (k < DEGREE ? k + 0.5 : k / 2) * weights[i] * P[k] * values[i];
  }
  return series;
}

/** The derivatives are by the curve's parameter, which runs half as fast as x. */
function coordinateOf(start: number, series: Float64Array, x: number): Coordinate {
  let [P, slope, bend] = [1, 0, 0];
  let [lastP, lastSlope, lastBend] = [0, 0, 0];
  let [value, first, second] = [series[0], 0, 0];
  for (let k = 1; k <= DEGREE; k++) {
    const nextP = ((2 * k - 1) * x * P - (k - 1) * lastP) / k;
    const nextSlope = (2 * k - 1) * P + lastSlope;
    const nextBend = (2 * k - 1) * slope + lastBend;
    lastP = P;
    lastSlope = slope;
    lastBend = bend;
    P = nextP;
    slope = nextSlope;
    bend = nextBend;
    value += series[k] * P;
    first += series[k] * slope;
    second += series[k] * bend;
  }
  return [start + value, 2 * first, 4 * second];
}
