/** A material, as an engineer gives it. Its laws are in elasticity.ts and plasticity/. */

import type { Hardening } from './plasticity/hardening.js';

/**
 * Orthotropic. `nu12` is the contraction along 2 under stress along 1. In a wall, direction 1 is along the meridian
 * (or a layer's fibres), 2 around the ring and 3 along the normal.
 */
export interface Material extends Lamina {
  readonly E3: number;
  readonly nu13: number;
  readonly nu23: number;
  readonly alpha3: number;
  /** Of an isotropic material that yields. */
  readonly hardening?: Hardening;
}

/** The constants that matter where there is no stress along direction 3. */
export interface Lamina {
  readonly id: string;
  readonly E1: number;
  readonly E2: number;
  readonly nu12: number;
  readonly G12: number;
  readonly G13: number;
  readonly G23: number;
  readonly density: number;
  readonly alpha1: number;
  readonly alpha2: number;
}

export function shearModulus(E: number, nu: number): number {
  return E / (2 * (1 + nu));
}

export function isotropic(id: string, E: number, nu: number, density: number, alpha: number): Material {
  const G = shearModulus(E, nu);
  const stretching = { E1: E, E2: E, E3: E, nu12: nu, nu13: nu, nu23: nu };
  return { id, ...stretching, G12: G, G13: G, G23: G, density, alpha1: alpha, alpha2: alpha, alpha3: alpha };
}

/** Direction 3 is left uncoupled, so that what is assumed of it cannot change a wall. */
export function lamina(constants: Lamina): Material {
  return { ...constants, E3: constants.E2, nu13: 0, nu23: 0, alpha3: constants.alpha2 };
}

/** Whether a wall of this material is the same in all directions. */
export function isIsotropicLamina({ E1, E2, nu12, G12, G13, G23, alpha1, alpha2 }: Lamina): boolean {
  const G = shearModulus(E1, nu12);
  return E1 === E2 && alpha1 === alpha2 && [G12, G13, G23].every((shear) => Math.abs(shear - G) <= 1e-9 * G);
}

export function expands({ alpha1, alpha2, alpha3 }: Material): boolean {
  return alpha1 !== 0 || alpha2 !== 0 || alpha3 !== 0;
}
