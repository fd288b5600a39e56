/** Constraints as held freedoms, in axes of each node's own where those of space will not do. */

import { groupBy } from '../../../collections/collections.js';
import { AXES, across, cross, dot, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import { isIdle, type Shell } from '../../../solvers/surface/index.js';

export interface HeldNode {
  /** `AXES` itself, unless they are turned. Undefined if no one set of axes serves both its displacements and its rotations. */
  readonly axes: readonly Vec[] | undefined;
  /** From 0 to 5. */
  readonly freedoms: readonly number[];
}

const SAME = 1e-3;
/** The sine of the angle within which a free axis is the normal. */
const NEAR_NORMAL = Math.sin(Math.PI / 18);

export function heldFreedoms({ mesh, constraints }: Shell): Map<number, HeldNode> {
  return new Map(
    [...groupBy(constraints, ({ node }) => node)].map(([node, own]) => {
      const spaces = [false, true].map((turns) =>
        basisOf(own.filter((held) => held.turns === turns).map(({ direction }) => direction)),
      );
      // A lone rotation about the normal holds nothing here, and would hold the other program's solid.
      if (spaces[1].length === 1 && own.some((held) => isIdle(mesh, held))) spaces[1] = [];
      // Of two, a smooth wall feels only the one that lies in it, and CalculiX goes wrong if it is given both.
      const normal = vecAt(mesh.normals, node);
      const felt = spaces[1].length === 2 && !mesh.folded[node] && cross(normal, cross(spaces[1][0], spaces[1][1]));
      if (felt && norm(felt) > NEAR_NORMAL) spaces[1] = [unit(felt)];
      const within = (axes: readonly Vec[]): number[] =>
        spaces.flatMap((space, k) =>
          [0, 1, 2].filter((i) => norm(space.reduce(across, axes[i])) < SAME).map((i) => 3 * k + i),
        );
      const leading = spaces.flatMap((space) =>
        space.length === 1 ? space : space.length === 2 ? [cross(space[0], space[1])] : [],
      );
      const [first, second] = basisOf([...leading, ...AXES]);
      const axes = [AXES, [first, second, cross(first, second)]].find(
        (each) => within(each).length === spaces.flat().length,
      );
      return [node, { axes, freedoms: axes ? within(axes) : [] }];
    }),
  );
}

function basisOf(directions: readonly Vec[]): Vec[] {
  const basis: Vec[] = [];
  for (const direction of directions) {
    const fresh = basis.reduce(across, direction);
    if (norm(fresh) > SAME) basis.push(unit(fresh));
  }
  return basis;
}

/** One of a node's six numbers, in its axes. */
export function component(values: Float64Array, node: number, freedom: number, axes: readonly Vec[] = AXES): number {
  const at = 6 * node + freedom - (freedom % 3);
  return dot(axes[freedom % 3], [values[at], values[at + 1], values[at + 2]]);
}
