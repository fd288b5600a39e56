/** Places and directions on the meridian, as a sketch gives them. */
import type { Vector } from '../../../../results/geometry.js';
import {
  allSegments,
  type Components,
  type CurvePoint,
  type Point,
  placeOf,
  type Segment,
  type Shell,
} from '../../../../solvers/revolution/index.js';

export const PIECES = 64;

export function at({ r, z }: { r: number; z: number }): Vector {
  return [r, z, 0];
}

export function middles({ curve }: Segment, count = PIECES): (CurvePoint & { s: number })[] {
  const places = Array.from({ length: count }, (_, i) => ((i + 0.5) * curve.length) / count);
  return places.map((s) => ({ ...curve.at(s), s }));
}

export function geometryOf(shell: Shell, point: Point): CurvePoint {
  const { segment, s } = placeOf(allSegments(shell), point);
  return segment.curve.at(s);
}

export function resolved({ r = 0, z = 0, t = 0, s = 0, n = 0 }: Components, { tr, tz }: CurvePoint, scale = 1): Vector {
  return [scale * (r + s * tr + n * tz), scale * (z + s * tz - n * tr), scale * t];
}

/** A note that names some parts, if there are any. */
export function listed(what: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${what} ${[...new Set(names)].join(', ')}.`] : [];
}
