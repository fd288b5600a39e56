/** Rectangular, cylindrical and spherical systems. Angles are in degrees, and a sphere's θ is measured from its z axis. */

import {
  AXES,
  across,
  cross,
  dot,
  minus,
  norm,
  unit,
  type Vec,
  weighted,
  ZERO,
} from '../../../numerics/space-vectors.js';

export interface System {
  readonly kind: string;
  readonly origin: Vec;
  readonly axes: readonly Vec[];
}

export const BASIC: System = { kind: 'R', origin: ZERO, axes: AXES };
export const DEGREE = Math.PI / 180;

/** Undefined if the three places lie in a line. */
export function systemThrough(kind: string, [origin, onZ, inXZ]: readonly Vec[]): System | undefined {
  const z = unit(minus(onZ, origin));
  const x = across(minus(inXZ, origin), z);
  if (!(norm(minus(onZ, origin)) > 0 && norm(x) > 1e-9 * norm(minus(inXZ, origin)))) return undefined;
  return { kind, origin, axes: [unit(x), cross(z, unit(x)), z] };
}

/** Exact at the multiples of a right angle. */
export function cosSin(degrees: number): [cos: number, sin: number] {
  const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  return degrees % 90 === 0 ? [Math.round(cos), Math.round(sin)] : [cos, sin];
}

export function positionIn({ kind, origin, axes }: System, [a, b, c]: Vec): Vec {
  if (kind === 'R') return weighted(axes, [a, b, c], origin);
  const [cos, sin] = cosSin(b);
  if (kind === 'C') return weighted(axes, [a * cos, a * sin, c], origin);
  const [x, y] = cosSin(c);
  return weighted(axes, [a * sin * x, a * sin * y, a * cos], origin);
}

/** The system's three directions at a place. On its z axis they are the rectangular ones. */
export function axesAt({ kind, origin, axes }: System, position: Vec): readonly Vec[] {
  if (kind === 'R') return axes;
  const arm = minus(position, origin);
  const outward = across(arm, axes[2]);
  if (!(norm(outward) > 1e-9 * (norm(arm) + norm(origin)))) return axes;
  const around = cross(axes[2], unit(outward));
  return kind === 'C' ? [unit(outward), around, axes[2]] : [unit(arm), cross(around, unit(arm)), around];
}

export function componentsOn(axes: readonly Vec[], vector: Vec): number[] {
  return axes.map((axis) => dot(axis, vector));
}
