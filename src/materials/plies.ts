/** Classical lamination (Jones 1975), with strains in the order εs, εθ, γ. */

import { gaussLegendre } from '../numerics/gauss.js';
import type { Layer } from './section.js';

/** A layer at one place, in the wall's axes. */
export interface Ply {
  readonly bottom: number;
  readonly top: number;
  /** Plane-stress moduli, 3 × 3 by rows. */
  readonly Q: readonly number[];
  /** The stresses that a unit rise of temperature would relieve. */
  readonly thermal: readonly number[];
  /** Transverse shear moduli along the meridian and around the ring. */
  readonly G: readonly [number, number];
  /** The modulus that couples the two transverse shears in a single ply at an angle. */
  readonly crossG: number;
  readonly density: number;
}

export function pliesAt(layers: readonly Layer[], fraction: number): Ply[] {
  const thicknesses = layers.map(({ thickness: [start, end] }) => start + fraction * (end - start));
  let top = -thicknesses.reduce((sum, t) => sum + t, 0) / 2;
  return layers.map(({ material, angle, single }, index) => {
    const { E1, E2, nu12, G12, G13, G23, alpha1, alpha2, density } = material;
    const [cc, ss] = [Math.cos(angle) ** 2, Math.sin(angle) ** 2];
    const Q11 = E1 / (1 - (nu12 * nu12 * E2) / E1);
    const [Q22, Q12] = [(Q11 * E2) / E1, (nu12 * Q11 * E2) / E1];
    const mixed = cc * ss * (Q11 + Q22 - 2 * Q12 - 4 * G12);
    const [b1, b2] = [Q11 * alpha1 + Q12 * alpha2, Q12 * alpha1 + Q22 * alpha2];
    const [along, around] = [cc * Q11 + ss * Q22 - mixed, ss * Q11 + cc * Q22 - mixed];
    const cs = single ? Math.cos(angle) * Math.sin(angle) : 0;
    const [k1, k2] = [Q11 - Q12 - 2 * G12, Q22 - Q12 - 2 * G12];
    const [Q16, Q26] = [cs * (cc * k1 - ss * k2), cs * (ss * k1 - cc * k2)];
    const bottom = top;
    top += thicknesses[index];
    return {
      bottom,
      top,
      Q: [along, Q12 + mixed, Q16, Q12 + mixed, around, Q26, Q16, Q26, G12 + mixed],
      thermal: [cc * b1 + ss * b2, ss * b1 + cc * b2, cs * (b1 - b2)],
      G: [cc * G13 + ss * G23, ss * G13 + cc * G23],
      crossG: cs * (G13 - G23),
      density,
    };
  });
}

/** The integrals of 1, ζ and ζ² through a ply. */
export function moments({ bottom, top }: Ply): number[] {
  return [1, 2, 3].map((power) => (top ** power - bottom ** power) / power);
}

/**
 * The stiffness whose energy equals that of the shear stresses of cylindrical bending (Whitney 1973), so that a
 * sandwich gets its core's. It is scaled to G t for a solid wall, ready for the shear factor.
 */
export function transverseShear(plies: readonly Ply[], direction: 0 | 1): number {
  const modulus = (ply: Ply): number => ply.Q[4 * direction];
  const [A, B, D] = [0, 1, 2].map((k) => plies.reduce((sum, ply) => sum + modulus(ply) * moments(ply)[k], 0));
  const neutral = B / A;
  const { points, weights } = gaussLegendre(3);
  let [flowBelow, compliance] = [0, 0];
  for (const ply of plies) {
    const flow = (z: number): number =>
      flowBelow + (modulus(ply) * ((z - neutral) ** 2 - (ply.bottom - neutral) ** 2)) / 2;
    const half = (ply.top - ply.bottom) / 2;
    for (let i = 0; i < points.length; i++) {
      compliance += (weights[i] * half * flow(ply.bottom + half * (1 + points[i])) ** 2) / ply.G[direction];
    }
    flowBelow = flow(ply.top);
  }
  return ((6 / 5) * (D - B * neutral) ** 2) / compliance;
}

/** The off-diagonal transverse shear stiffness, as a share of the geometric mean of the two diagonal ones. */
export function shearCoupling(plies: readonly Ply[]): number {
  const total = (modulus: (ply: Ply) => number): number =>
    plies.reduce((sum, ply) => sum + modulus(ply) * (ply.top - ply.bottom), 0);
  return total((ply) => ply.crossG) / Math.sqrt(total((ply) => ply.G[0]) * total((ply) => ply.G[1]));
}
