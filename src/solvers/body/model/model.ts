/** A solid of revolution or a plane section, on a mesh whose x and y are r and z. Vectors run r, z and around the ring. */

import type { Pattern } from '../../../fem/fourier/pattern.js';
import type { CurvedMesh, Edge } from '../../../fem/regions/curved-mesh.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import type { Material } from '../../../materials/material.js';

export type Spatial = (r: number, z: number) => number;
export type Vector = readonly number[];

export interface Region {
  readonly id: string;
  /** Its axes 1, 2 and 3 are r, θ and z, as are those of the conductivity. */
  readonly material: Material;
  /** In radians, from r towards z, to the material's axis 1. */
  readonly turn?: number;
  readonly conductivity?: readonly [number, number, number];
}

export type Direction = 'UR' | 'UZ' | 'UT' | 'UN';

/** Every edge of the model has a cell to its left. */
export interface Support {
  readonly name: string;
  readonly edges: readonly Edge[];
  readonly vertex?: number;
  readonly directions: readonly Direction[];
}

export interface Body {
  /** A plane section has unit thickness. */
  readonly plane?: 'STRESS' | 'STRAIN';
  readonly mesh: CurvedMesh;
  readonly regions: readonly Region[];
  readonly supports: readonly Support[];
}

export interface EdgeLoad {
  readonly edges: readonly Edge[];
  /** Positive into the material. */
  readonly pressure?: Spatial;
  readonly traction?: readonly (Spatial | undefined)[];
  readonly pattern: Pattern;
}

export interface EdgeValue {
  readonly edges: readonly Edge[];
  readonly at: Spatial;
  readonly pattern: Pattern;
}

export interface RegionValue {
  readonly regions: readonly number[];
  readonly at: Spatial;
  readonly pattern: Pattern;
}

/** Steady conduction. An edge that is not named is insulated. */
export interface Heating {
  readonly held: readonly EdgeValue[];
  /** Their values are the fluid's temperature. */
  readonly films: readonly (EdgeValue & { readonly coefficient: Spatial })[];
  /** Into the material. */
  readonly fluxes: readonly EdgeValue[];
  readonly sources: readonly RegionValue[];
}

export interface LoadCase {
  readonly edgeLoads: readonly EdgeLoad[];
  /** They add to the temperature that conduction gives. */
  readonly rises: readonly RegionValue[];
  readonly heating?: Heating;
  readonly gravity: { readonly x: number; readonly z: number };
  /** The square of the speed: about the axis, or for a plane section about its normal at the origin. */
  readonly spinSquared: number;
}

export interface Cut {
  readonly id: string;
  readonly from: PlanePoint;
  readonly to: PlanePoint;
}

export interface Request {
  readonly tolerance: number;
  readonly harmonics?: { readonly first: number; readonly last: number };
  /** Where results are wanted. No such place lies in the zone that is left out around another. */
  readonly points: readonly PlanePoint[];
  readonly cuts: readonly Cut[];
  progress?(share: number): void;
}

/** The unit vector of a direction, on an edge with this normal. */
export function vectorOf(direction: Direction, nx: number, ny: number): Vector {
  if (direction === 'UN') return [nx, ny, 0];
  return direction === 'UR' ? [1, 0, 0] : direction === 'UZ' ? [0, 1, 0] : [0, 0, 1];
}

export function tractionOf(
  { pressure, traction = [] }: EdgeLoad,
  r: number,
  z: number,
  nx: number,
  ny: number,
): Vector {
  const push = pressure?.(r, z) ?? 0;
  const [fr, fz, ft] = traction;
  return [(fr?.(r, z) ?? 0) - push * nx, (fz?.(r, z) ?? 0) - push * ny, ft?.(r, z) ?? 0];
}

export function isOnAxis({ plane, mesh }: Pick<Body, 'plane' | 'mesh'>, [a, b]: Edge): boolean {
  return !plane && mesh.vertices[a].x === 0 && mesh.vertices[b].x === 0 && !mesh.isCurved(a, b);
}

export function heatValuesOf(heating: Heating | undefined): (EdgeValue | RegionValue)[] {
  return heating ? [...heating.held, ...heating.films, ...heating.fluxes, ...heating.sources] : [];
}

export function patternsOf({ edgeLoads, rises, heating }: LoadCase): Pattern[] {
  return [...edgeLoads, ...rises, ...heatValuesOf(heating)].map(({ pattern }) => pattern);
}
