import { cross, dot, minus, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from './mesh.js';

/** One side of one element, as its slots in order round the normal. */
export type Side = readonly number[];

export function endOf(side: Side): number {
  return side[side.length - 1];
}

/** Calls `visit` once for each pair of corner nodes that sides join, with all of those sides. */
export function forEachJoint(mesh: Mesh, visit: (sides: Side[]) => void): void {
  const { cells, starts, elementOf, nodeOf, nodeIds } = mesh;
  // An element's side k has the index of its slot k.
  const sideOf = (index: number): Side => {
    const first = starts[elementOf[index]];
    return cells[elementOf[index]].sides[index - first].map((place) => first + place);
  };
  const latest = new Int32Array(nodeIds.length).fill(-1);
  const earlier = new Int32Array(nodeOf.length);
  const farEnds = new Int32Array(nodeOf.length);
  for (let index = 0; index < nodeOf.length; index++) {
    const { order, sides } = cells[elementOf[index]];
    const first = starts[elementOf[index]];
    if (index - first >= sides.length) continue;
    const a = nodeOf[first + sides[index - first][0]];
    const b = nodeOf[first + sides[index - first][order]];
    if (a === b) continue;
    farEnds[index] = Math.max(a, b);
    earlier[index] = latest[Math.min(a, b)];
    latest[Math.min(a, b)] = index;
  }
  for (const last of latest) {
    for (let index = last; index >= 0; index = earlier[index]) {
      const end = farEnds[index];
      if (end < 0) continue;
      const sides: Side[] = [];
      for (let other = index; other >= 0; other = earlier[other]) {
        if (farEnds[other] !== end) continue;
        farEnds[other] = -1;
        sides.unshift(sideOf(other));
      }
      visit(sides);
    }
  }
}

/** The unit vector that leads from a side into its element. */
export function inwardFrom({ nodeOf, positions, directors }: Mesh, side: Side): Vec {
  const chord = minus(vecAt(positions, nodeOf[endOf(side)]), vecAt(positions, nodeOf[side[0]]));
  return unit(cross(vecAt(directors, side[0]), chord));
}

/** The cosine of the greatest angle at which two elements are one wall. */
export const SMOOTH = Math.cos(Math.PI / 6);

/** Whether the elements of two sides in one place go on smoothly from one another. */
export function isSmooth(mesh: Mesh, a: Side, b: Side): boolean {
  return dot(inwardFrom(mesh, a), inwardFrom(mesh, b)) < -SMOOTH;
}
