import { AXES, add, cross, dot, mean, minus, scaled, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import type { Shape } from './shape.js';

/** The six rigid motions of the nodes, and for each the weights that find its amount in any motion. */
const [motions, fits] = [new Float64Array(6 * 24), new Float64Array(6 * 24)];

/** Makes a four-node element's strains those of its motion less the rigid motion that best fits its displacements. */
export function discountRigidMotion({ rest, map }: Shape): void {
  const nodes = [0, 2, 4, 6].map((at) => vecAt(rest, at));
  const middle = mean(nodes);
  const arms = nodes.map((node) => minus(node, middle));
  const directors = [1, 3, 5, 7].map((at) => vecAt(rest, at));
  const [x, y, z] = AXES.map((axis) => arms.reduce((sum, arm) => add(sum, cross(arm, cross(axis, arm))), ZERO));
  const inverse = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scaled(row, 1 / dot(x, cross(y, z))));

  // About the middle of the nodes, each fit is blind to the other five motions.
  motions.fill(0);
  fits.fill(0);
  AXES.forEach((axis, k) => {
    for (let a = 0; a < 4; a++) {
      motions[24 * k + 6 * a + k] = 1;
      fits[24 * k + 6 * a + k] = 0.25;
      motions.set(cross(axis, arms[a]), 24 * (3 + k) + 6 * a);
      motions.set(cross(axis, directors[a]), 24 * (3 + k) + 6 * a + 3);
      fits.set(cross(inverse[k], arms[a]), 24 * (3 + k) + 6 * a);
    }
  });
  for (let row = 0; row < map.length; row += 24) {
    for (let at = 0; at < motions.length; at += 24) {
      let strain = 0;
      for (let i = 0; i < 24; i++) strain += map[row + i] * motions[at + i];
      for (let i = 0; i < 24; i++) map[row + i] -= strain * fits[at + i];
    }
  }
}
