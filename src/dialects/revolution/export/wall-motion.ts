/** How the exported wall moves and turns, from the translations of its nodes. */

import { AXES, scaled, type Vec } from '../../../numerics/space-vectors.js';
import { carried, type Motion, merged } from './motion.js';
import type { HeldNode } from './supports.js';
import { type Circle, cartesian, NODES, type Surface, shape } from './surface.js';

/** From components along r, θ and z. */
export function vectorAt(components: readonly number[], theta: number): Vec {
  const [x, y, z] = cartesian(components, theta);
  return [x, y, z];
}

export class WallMotion {
  constructor(
    readonly surface: Surface,
    readonly held: ReadonlyMap<number, HeldNode>,
  ) {}

  /** An equation names a supported node's freedoms by its own axes. */
  shift(node: number): Motion {
    const axes = this.held.get(node)?.axes ?? AXES;
    return axes.map(([x, y, z], freedom) => ({ node, freedom, vector: [x, y, z] }));
  }

  /** The meridian's rotation at node k of a point's circle: the slope of the belt beside it. */
  tilt(circle: Circle, k: number): Motion {
    const { surface } = this;
    const [belt] = surface.belts.filter(({ circles }) => circles.includes(circle));
    const y = belt.circles[0] === circle ? -1 : 1;
    const x = (k % 2) - 1;
    const theta = circle.angles[k];
    const { tr, tz } = belt.segment.curve.at(y < 0 ? belt.from : belt.to);
    const [normal, around] = [vectorAt([tz, 0, -tr], theta), vectorAt([0, 1, 0], theta)];
    const terms = surface.nodesOf(belt, k >> 1).flatMap((node, i) => {
      // A central difference is exact for a quadratic.
      const slope = (shape(NODES[i], x, y + 1) - shape(NODES[i], x, y - 1)) / (belt.to - belt.from);
      return slope === 0 ? [] : carried(this.shift(node), normal, scaled(around, slope));
    });
    return merged(terms);
  }
}
