/** An arc of any conic is a rational quadratic Bézier curve, whose middle control point is where the end tangents meet. */

import { inBrief } from '../../../diagnostics/numbers.js';
import { byArcLength, type Coordinate } from './by-arc-length.js';
import { type Curve, distance, FIT_TOLERANCE, line, type Misfit, onlyPossibleHalf, type Position } from './curve.js';

/** A z² + B r z + C r² + D z + E r + F = 0 */
export type ConicEquation = Readonly<Record<'A' | 'B' | 'C' | 'D' | 'E' | 'F', number>>;

export function conic(from: Position, to: Position, { A, B, C, D, E, F }: ConicEquation): Curve | Misfit {
  const quadratic = (r: number, z: number): number => A * z * z + B * r * z + C * r * r;
  const chord = { r: to.r - from.r, z: to.z - from.z };
  const size = distance(from, to);
  const normals: Position[] = [];
  for (const [{ r, z }, name] of [[from, 'first'] as const, [to, 'second'] as const]) {
    const gradient = { r: B * z + 2 * C * r + E, z: 2 * A * z + B * r + D };
    const slope = Math.hypot(gradient.r, gradient.z);
    const miss = Math.abs(quadratic(r, z) + D * z + E * r + F) / slope;
    if (slope === 0) return { cause: `the conic has no tangent at its ${name} point`, hint: 'check A to F' };
    if (!Number.isFinite(miss))
      return { cause: `the conic overflows at its ${name} point`, hint: 'check the exponents' };
    if (!(miss <= FIT_TOLERANCE * size)) {
      const hint = 'the + card holds A to F of A z^2 + B r z + C r^2 + D z + E r + F = 0';
      return { cause: `the conic misses its ${name} point by about ${inBrief(miss)}`, hint };
    }
    normals.push({ r: gradient.r / slope, z: gradient.z / slope });
  }
  const [first, second] = normals;
  const offset = second.r * chord.r + second.z * chord.z;
  if (Math.abs(offset) < 1e-9 * size || (A === 0 && B === 0 && C === 0)) return line(from, to);

  // In homogeneous coordinates from the first point, since parallel tangents meet at infinity.
  const corner = { r: -first.z * offset, z: first.r * offset, w: first.r * second.z - first.z * second.r };
  const legs = quadratic(corner.r, corner.z) + quadratic(corner.r - corner.w * chord.r, corner.z - corner.w * chord.z);
  const weight = Math.sqrt(quadratic(chord.r, chord.z) / (2 * legs)) * (corner.w < 0 ? -1 : 1);
  if (!Number.isFinite(weight)) return { cause: 'the points lie on different branches of the conic' };
  const through = (w: number): Curve =>
    byArcLength((u) => {
      const denominator = bezier(1, w * corner.w, 1, u);
      return {
        r: quotient(from.r, bezier(0, w * corner.r, chord.r, u), denominator),
        z: quotient(from.z, bezier(0, w * corner.z, chord.z, u), denominator),
      };
    }, 1);
  return weight * corner.w > FIT_TOLERANCE ? through(weight) : onlyPossibleHalf([through(weight), through(-weight)]);
}

function bezier(a: number, b: number, c: number, u: number): Coordinate {
  const bend = a - 2 * b + c;
  return [a + u * (2 * (b - a) + u * bend), 2 * (b - a + u * bend), 2 * bend];
}

function quotient(origin: number, x: Coordinate, w: Coordinate): Coordinate {
  const value = x[0] / w[0];
  const slope = (x[1] - value * w[1]) / w[0];
  return [origin + value, slope, (x[2] - 2 * slope * w[1] - value * w[2]) / w[0]];
}
