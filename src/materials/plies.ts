/** Classical lamination (Jones 1975), with strains in the order εs, εθ, γ. */

import { gaussLegendre } from '../numerics/gauss.js';
import { planeStressModuli } from './elasticity.js';
import type { Material } from './material.js';
import { turnModuli, turnTensor, X, XY, Y } from './rotation.js';
import type { Layer } from './section.js';

/** A material in plane stress, turned in its plane. */
export interface PlyLaw {
  /** Plane-stress moduli, 3 × 3 by rows. */
  readonly Q: readonly number[];
  /** The stresses that a unit rise of temperature would relieve. */
  readonly thermal: readonly number[];
  /** Transverse shear moduli along the meridian and around the ring. */
  readonly G: readonly [number, number];
  /** The modulus that couples the two transverse shears in a single ply at an angle. */
  readonly crossG: number;
}

/** A layer at one place, in the wall's axes. */
export interface Ply extends PlyLaw {
  readonly bottom: number;
  readonly top: number;
  readonly density: number;
}

const turned = new Float64Array(16);
const beta = new Float64Array(4);
const transverse = new Float64Array(3);

/** The law of a single ply at `angle` radians, or else the mean of those at +angle and -angle. */
export function plyLaw(material: Material, angle: number, single = false): PlyLaw {
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  turnModuli(planeStressModuli(material), 3, c, s, turned, beta);
  turnTensor(material.G13, material.G23, c, s, transverse);
  const even = (i: number, j: number): number => turned[4 * i + j];
  const odd = (value: number): number => (single ? value : 0);
  const Q16 = odd(turned[4 * X + XY]);
  const Q26 = odd(turned[4 * Y + XY]);
  return {
    Q: [even(X, X), even(X, Y), Q16, even(Y, X), even(Y, Y), Q26, Q16, Q26, even(XY, XY)],
    thermal: [beta[X], beta[Y], odd(beta[XY])],
    G: [transverse[X], transverse[Y]],
    crossG: odd(transverse[XY]),
  };
}

export function pliesAt(layers: readonly Layer[], fraction: number): Ply[] {
  const thicknesses = layers.map(({ thickness: [start, end] }) => start + fraction * (end - start));
  let top = -thicknesses.reduce((sum, t) => sum + t, 0) / 2;
  return layers.map(({ material, angle, single }, index) => {
    const { Q, thermal, G, crossG } = plyLaw(material, angle, single);
    const bottom = top;
    top += thicknesses[index];
    return { bottom, top, Q, thermal, G, crossG, density: material.density };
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
