/**
 * Bending of a convex quadrilateral plate, after Kirchhoff or Mindlin. Pressure and w are positive along z. A point at
 * depth z moves by z ψ in plan, so ψ = -∇w in a thin plate, and a positive moment stretches the +z face.
 */
import type { Material } from '../../../materials/material.js';
import { plyLaw } from '../../../materials/plies.js';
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
/** The fields whose peaks are reported. */
export const PEAKED = ['w', 'mx', 'my', 'sigma_x', 'sigma_y'].map((name) => FIELDS.indexOf(name));

/** True of the transverse shear forces and stresses. */
export function isShear(field: number): boolean {
  return /^q|z$/.test(FIELDS[field]);
}

/** The matrices, row by row, that give (σx, σy, τxy) and (τxz, τyz) from the strains. */
export function moduliOf({ material, angle }: Plate): { plane: readonly number[]; transverse: number[] } {
  const { Q, G, crossG } = plyLaw(material, angle, true);
  return { plane: Q, transverse: [G[0], crossG, crossG, G[1]] };
}

/** The sum of the loads at a place on the unit square, none of which may be a patch. */
export function pressureAt({ shape, loads }: Plate, place: Pair): number {
  const { x, y } = shape.frameAt(...place);
  return loads.reduce((sum, { pressure }) => sum + pressure(x, y), 0);
}
