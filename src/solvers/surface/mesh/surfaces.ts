/** Surfaces as maps from the unit square (a, b). The wall's axis s runs the way of a, and t lies to the side of b. */

import { across, add, cross, minus, norm, scaled, unit, type Vec } from '../../../numerics/space-vectors.js';

export interface SurfacePoint {
  readonly position: Vec;
  /** Unit vectors. */
  readonly normal: Vec;
  readonly along: Vec;
}

export interface Surface {
  /** 1 if (s, t, n) is right-handed. */
  readonly hand: 1 | -1;
  at(a: number, b: number): SurfacePoint;
}

/** The origin and the axes of a patch's own coordinates. */
export interface Placing {
  readonly origin: Vec;
  readonly axes: readonly Vec[];
}

/** A plane, or a hyperbolic paraboloid, ruled between four corners. The axis s keeps to the first side's direction. */
export function ruled([first, second, third, fourth]: readonly Vec[]): Surface {
  const [alongA, alongB] = [minus(second, first), minus(fourth, first)];
  const twist = minus(minus(third, fourth), alongA);
  const isTriangle = norm(minus(third, fourth)) === 0;
  return {
    hand: 1,
    at(a, b) {
      const tangent = add(alongA, twist, b);
      const normal = unit(cross(isTriangle ? alongA : tangent, add(alongB, twist, a)));
      return { position: add(add(first, tangent, a), alongB, b), normal, along: unit(across(alongA, normal)) };
    },
  };
}

/** r, z and a vector along the curve. The normal is to the right of travel, with r drawn to the right and z up. */
export type Meridian = (a: number) => readonly [r: number, z: number, dr: number, dz: number];

export function straight(r1: number, z1: number, r2: number, z2: number): Meridian {
  return (a) => [r1 + a * (r2 - r1), z1 + a * (z2 - z1), r2 - r1, z2 - z1];
}

/** A circle about (r, 0), between two angles that rise from the direction of r towards that of z. */
export function circular(r: number, radius: number, from: number, to: number): Meridian {
  return (a) => {
    const angle = from + a * (to - from);
    return [r + radius * Math.cos(angle), radius * Math.sin(angle), -Math.sin(angle), Math.cos(angle)];
  };
}

export function revolved(meridian: Meridian, from: number, to: number): Surface {
  return {
    hand: -1,
    at(a, b) {
      const [r, z, dr, dz] = meridian(a);
      const [c, s] = [Math.cos(from + b * (to - from)), Math.sin(from + b * (to - from))];
      return { position: [r * c, r * s, z], normal: unit([dz * c, dz * s, -dr]), along: unit([dr * c, dr * s, dz]) };
    },
  };
}

const STEP = 1e-5;

/** Any smooth map. Its slopes are differences of second order that stay within the square. */
export function mapped(position: (a: number, b: number) => Vec): Surface {
  const slope = (at: (x: number) => Vec, x: number): Vec => {
    const step = x < 0.5 ? STEP : -STEP;
    if (x >= STEP && x <= 1 - STEP) return minus(at(x + STEP), at(x - STEP));
    const here = at(x);
    return scaled(add(minus(here, at(x + 2 * step)), minus(at(x + step), here), 4), Math.sign(step));
  };
  const slopes = (a: number, b: number): Vec[] => [slope((x) => position(x, b), a), slope((x) => position(a, x), b)];
  return {
    hand: 1,
    at(a, b) {
      let [s, t] = slopes(a, b);
      // At a pole one slope vanishes, and the normal is that of the surface just beside it.
      if (Math.min(norm(s), norm(t)) < 1e-8 * Math.max(norm(s), norm(t))) {
        [s, t] = slopes(a + STEP * (0.5 - a), b + STEP * (0.5 - b));
      }
      return { position: position(a, b), normal: unit(cross(s, t)), along: unit(s) };
    },
  };
}

export function placed(surface: Surface, { origin, axes }: Placing): Surface {
  const turned = (v: Vec): Vec => add(add(scaled(axes[0], v[0]), axes[1], v[1]), axes[2], v[2]);
  return {
    hand: surface.hand,
    at(a, b) {
      const { position, normal, along } = surface.at(a, b);
      return { position: add(origin, turned(position)), normal: turned(normal), along: turned(along) };
    },
  };
}
