import { sidesOf } from '../geometry/basis.js';
import { cross, minus, unit, type Vec, vecAt } from '../geometry/vector.js';
import type { Mesh } from './mesh.js';

/** One side of one element, as its slots in order round the normal. */
export type Side = readonly number[];

/** Calls `visit` once for each pair of corner nodes that sides join, with all of those sides. */
export function forEachJoint({ order, perElement, nodeOf, nodeIds }: Mesh, visit: (sides: Side[]) => void): void {
  const places = sidesOf(order);
  const sideOf = (index: number): Side => places[index & 3].map((place) => (index >> 2) * perElement + place);
  const count = (4 * nodeOf.length) / perElement;
  const [latest, earlier] = [new Int32Array(nodeIds.length).fill(-1), new Int32Array(count)];
  const farEnds = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const first = (index >> 2) * perElement;
    const [a, b] = [nodeOf[first + places[index & 3][0]], nodeOf[first + places[index & 3][order]]];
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
export function inwardFrom({ order, nodeOf, positions, directors }: Mesh, side: Side): Vec {
  const chord = minus(vecAt(positions, nodeOf[side[order]]), vecAt(positions, nodeOf[side[0]]));
  return unit(cross(vecAt(directors, side[0]), chord));
}
