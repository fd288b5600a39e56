import type { Material } from './material.js';

export interface Layer {
  readonly material: Material;
  /** At the segment's start and at its end. */
  readonly thickness: readonly [number, number];
  /** Of direction 1 from the meridian, in radians. Half of the layer lies at this angle and half at its negative. */
  readonly angle: number;
  /** True for one ply, all of it at +angle, which couples stretching with shear. */
  readonly single?: boolean;
}

/** A family of parallel beams, smeared over the wall. Like a layer, it lies half at +angle and half at -angle. */
export interface Members {
  readonly material: Material;
  readonly angle: number;
  /** The distance between neighbours, or 0 if there are `count` of them around the ring. */
  readonly spacing: number;
  readonly count: number;
  readonly area: number;
  /** For bending out of the wall, and in it. */
  readonly inertia: number;
  readonly lateralInertia: number;
  readonly torsion: number;
  /** Of the centroid from the mid-surface, along n. */
  readonly offset: number;
  /** From the centroid to the extreme fibres: on the -n side, on the +n side, and in the wall. */
  readonly minus?: number;
  readonly plus?: number;
  readonly side?: number;
}

export interface Section {
  readonly id: string;
  /** From the -n face to the +n face. The mid-surface lies halfway between the faces. */
  readonly layers: readonly Layer[];
  readonly members: readonly Members[];
}

export function hasMass({ layers, members }: Section): boolean {
  return [...layers, ...members].some(({ material }) => material.density > 0);
}
