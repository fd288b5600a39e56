/** Where a wall that may be meant to be smooth is not. */

import { dot, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from './mesh.js';
import { LEAST_PROJECTION } from './node-axes.js';
import { endOf, forEachJoint } from './sides.js';
import { isIsotropic } from './walls.js';

export interface Crease {
  readonly slot: number;
  readonly angle: number;
}

/** The folds between two elements that belong together. */
export function creases(mesh: Mesh, belongTogether: (element: number, other: number) => boolean): Crease[] {
  const { elementOf, directors, nodeOf, folded } = mesh;
  const found: Crease[] = [];
  forEachJoint(mesh, (sides) => {
    const [side, other] = sides;
    if (sides.length !== 2 || !folded[nodeOf[side[0]]] || !folded[nodeOf[endOf(side)]]) return;
    if (!belongTogether(elementOf[side[0]], elementOf[other[0]])) return;
    const [first, last] = [
      [side[0], endOf(other)],
      [endOf(side), other[0]],
    ].map(([a, b]) => dot(vecAt(directors, a), vecAt(directors, b)));
    const cosine = Math.max(first, last);
    if (cosine < 1 - 1e-9) found.push({ slot: side[0], angle: Math.acos(cosine) });
  });
  return found;
}

/**
 * Slots of anisotropic walls whose axis s is a stand-in, and lies across that of a smooth neighbour.
 * @param planned the mesh's first elements
 */
export function axisJumps(mesh: Mesh, planned: readonly { readonly direction: Vec }[]): number[] {
  const { stations, parts, along, elementOf } = mesh;
  const isDue = parts.map(({ exact, section }) => !exact && !isIsotropic(section));
  const standsIn = (slot: number): boolean =>
    Math.abs(dot(vecAt(along, slot), planned[elementOf[slot]].direction)) < LEAST_PROJECTION;
  const areCrossed = (a: number, b: number): boolean => Math.abs(dot(vecAt(along, a), vecAt(along, b))) < Math.SQRT1_2;
  return stations
    .filter(({ part }) => isDue[part])
    .flatMap(({ slots }) => slots.filter((slot) => standsIn(slot) && slots.some((other) => areCrossed(slot, other))));
}
