import type { Material } from '../../materials/material.js';

/** DIAPHRAGM holds the radial displacement over the whole end, and SYMMETRY the axial one. */
export type End = 'FREE' | 'CLAMPED' | 'DIAPHRAGM' | 'SYMMETRY';
export type Face = 'INNER' | 'OUTER' | 'BOTTOM' | 'TOP';

export interface Varying {
  at(r: number, z: number): number;
  /** Known kinks and jumps, in r and in z. */
  readonly breaks: readonly (readonly number[])[];
  /** Places, in r and in z, at or near which a feature may lie that is too narrow for even samples to find. */
  readonly landmarks: readonly (readonly number[])[];
  /** Radii and heights through features that are narrow both ways. */
  readonly spots: readonly (readonly number[])[];
}

export interface Layer {
  readonly inner: number;
  readonly outer: number;
  /** Everything that makes the material vary. */
  readonly gradings: readonly Varying[];
  /** Directions 1, 2 and 3 are r, θ and z. */
  at(r: number, z: number): Material;
}

export interface Tube {
  readonly length: number;
  /** Bonded, from the inside out. */
  readonly layers: readonly Layer[];
  /** At z = 0, then at z = length. */
  readonly ends: readonly End[];
  /** Positive into the wall. */
  readonly pressures: readonly (Varying & { readonly face: Face })[];
  readonly temperatures: readonly Varying[];
  readonly gravity: number;
  /** In radians per unit time. */
  readonly spin: number;
}

export interface Station {
  readonly layer: Layer;
  readonly r: number;
  readonly z: number;
}

/** What is known at a station. */
export const FIELDS = ['ur', 'uz', 'sigma_r', 'sigma_z', 'sigma_t', 'tau_rz'];
export const FIRST_STRESS = 2;

/** Component 0 is radial, and 1 axial. */
export function holds(end: End, component: number): boolean {
  return end === 'CLAMPED' || end === (component === 0 ? 'DIAPHRAGM' : 'SYMMETRY');
}

export function radiiOf({ layers }: Pick<Tube, 'layers'>): [inner: number, outer: number] {
  return [layers[0].inner, layers[layers.length - 1].outer];
}

export function pressureAt({ pressures }: Tube, face: Face, r: number, z: number): number {
  return pressures.reduce((sum, pressure) => (pressure.face === face ? sum + pressure.at(r, z) : sum), 0);
}
