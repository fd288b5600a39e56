/** A shell of revolution as conical frusta. Draw r to the right and z up; rotations are counter-clockwise. */
import type { Wall } from './wall.js';

/** A node's directions. Direction d of node n has the slot 3n + d. */
export const [UR, UZ, ROTATION] = [0, 1, 2];

export interface ConeNode {
  /** Exactly 0 at a pole, whose ur and rotation are held without being asked. */
  readonly r: number;
  readonly z: number;
  /** By direction. */
  readonly held: readonly boolean[];
  /** By direction, at factor 1: the motion where held, and elsewhere the load, totalled round the ring. */
  readonly given: readonly number[];
}

export interface Cone {
  readonly i: number;
  readonly j: number;
  readonly wall: Wall;
  /** At factor 1. It pushes to the left of i → j, and follows the surface. */
  readonly pressure: number;
}

export interface ConeModel {
  readonly nodes: readonly ConeNode[];
  readonly cones: readonly Cone[];
}

/** The diagonal of the box round the meridian: the length that makes displacements and rotations comparable. */
export function extentOf({ nodes, cones }: ConeModel): number {
  const ends = cones.flatMap(({ i, j }) => [nodes[i], nodes[j]]);
  const range = (axis: 'r' | 'z'): number =>
    ends.reduce((most, node) => Math.max(most, node[axis]), -Infinity) -
    ends.reduce((least, node) => Math.min(least, node[axis]), Infinity);
  return Math.hypot(range('r'), range('z'));
}

/** 1 for each node that belongs to a cone. */
export function usedNodes({ nodes, cones }: ConeModel): Uint8Array {
  const used = new Uint8Array(nodes.length);
  for (const { i, j } of cones) used[i] = used[j] = 1;
  return used;
}
