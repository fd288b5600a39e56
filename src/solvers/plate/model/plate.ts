/**
 * Bending of a convex quadrilateral plate, after Kirchhoff or Mindlin. Pressure and w are positive along z. A point at
 * depth z moves by z ψ in plan, so ψ = -∇w in a thin plate, and a positive moment stretches the +z face.
 */
import type { Material } from '../../../materials/section.js';
import type { Pair, Quadrilateral } from './quadrilateral.js';

export type Edge = 'CLAMPED' | 'HINGED' | 'SOFT' | 'FREE';
export type PlanFunction = (x: number, y: number) => number;

export interface Plate {
  readonly shape: Quadrilateral;
  /** In order round the plate: η = 0, ξ = 1, η = 1, ξ = 0. */
  readonly edges: readonly Edge[];
  readonly material: Material;
  /** From x to the material's direction 1, in radians. */
  readonly angle: number;
  readonly thickness: PlanFunction;
  /** Undefined for a thin plate. */
  readonly shearFactor?: number;
  readonly loads: readonly Load[];
  /** The values of ξ and of η, rising, at which the thickness or a load is not smooth. */
  readonly breaks: readonly (readonly number[])[];
  /** Those of the breaks that the thickness makes. */
  readonly steps: readonly (readonly number[])[];
}

export interface Load {
  readonly pressure: PlanFunction;
  /** The rectangle that it is confined to. */
  readonly patch?: { readonly x: Pair; readonly y: Pair };
  /** Its factor in time. */
  readonly history: (t: number) => number;
  /** The rising times at which that jumps, kinks or peaks narrowly. */
  readonly moments?: readonly number[];
}

/** What is known at a place. The bending stresses are those of the +z face, and τxz and τyz those at mid-depth. */
export const FIELDS = [
  ...['w', 'rotation_x', 'rotation_y', 'mx', 'my', 'mxy', 'qx', 'qy'],
  ...['sigma_x', 'sigma_y', 'tau_xy', 'tau_xz', 'tau_yz'],
];
export const FIRST_FORCE = 3;

/** True of the transverse shear forces and stresses. */
export function isShear(field: number): boolean {
  return /^q|z$/.test(FIELDS[field]);
}

/** The matrices, row by row, that give (σx, σy, τxy) and (τxz, τyz) from the strains. */
export function moduliOf({ material, angle }: Plate): { plane: number[]; transverse: number[] } {
  const { E1, E2, nu12, G12, G13, G23 } = material;
  const [c, s, relief] = [Math.cos(angle), Math.sin(angle), 1 - (nu12 * nu12 * E2) / E1];
  const along = [c * c, s * s, c * s];
  const across = [s * s, c * c, -c * s];
  const shear = [-2 * c * s, 2 * c * s, c * c - s * s];
  const entry = (i: number, j: number): number =>
    (E1 * along[i] * along[j] +
      E2 * across[i] * across[j] +
      nu12 * E2 * (along[i] * across[j] + across[i] * along[j])) /
      relief +
    G12 * shear[i] * shear[j];
  const mixed = (G13 - G23) * c * s;
  return {
    plane: [0, 1, 2].flatMap((i) => [0, 1, 2].map((j) => entry(i, j))),
    transverse: [G13 * c * c + G23 * s * s, mixed, mixed, G13 * s * s + G23 * c * c],
  };
}

/** The sum of the loads at a place on the unit square, none of which may be a patch. */
export function pressureAt({ shape, loads }: Plate, place: Pair): number {
  const { x, y } = shape.frameAt(...place);
  return loads.reduce((sum, { pressure }) => sum + pressure(x, y), 0);
}
