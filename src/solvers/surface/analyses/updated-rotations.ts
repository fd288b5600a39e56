/**
 * A rotation vector cannot pass a half turn smoothly. So once a node has turned some way, its rotation is put by, and
 * its unknowns count from there. Their axes are chosen to leave the path's tangent unchanged, so the driver sees no
 * seam.
 */

import { AXES, across, add, addAt, norm, vecAt } from '../../../numerics/space-vectors.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { type Configuration, earlierChange } from '../assembly/configuration.js';
import type { Freedoms } from '../assembly/freedoms.js';
import { NO_ROTATION, Rotation } from '../assembly/rotation.js';
import type { Mesh } from '../mesh/mesh.js';

/** In radians. */
const LONGEST_TURN = 0.5;

export class UpdatedRotations {
  private readonly earlier: Float64Array;
  /** For each node: the sum of the rotations put by, and what its unknowns then stood for on the present axes. */
  private readonly sums: Float64Array;
  private readonly origins: Float64Array;

  /**
   * The directions of `freedoms`, and the prescribed motions, are changed as the shell turns.
   * @param later the motion that a second stage prescribes
   */
  constructor(
    private readonly mesh: Mesh,
    private readonly freedoms: Freedoms,
    readonly prescribed: Float64Array,
    private readonly later?: Float64Array,
  ) {
    this.earlier = new Float64Array(9 * mesh.nodeIds.length);
    this.sums = new Float64Array(6 * mesh.nodeIds.length);
    this.origins = new Float64Array(6 * mesh.nodeIds.length);
  }

  configurationAt(values: Float64Array, factor: number): Required<Omit<Configuration, 'temperatures'>> {
    const motion = this.freedoms.expand(values, this.prescribed, factor).map((value, i) => value - this.origins[i]);
    const rotations = Array.from(this.mesh.nodeIds, (_, node) => new Rotation(vecAt(motion, 2 * node + 1)));
    return { motion, large: { rotations, earlier: this.earlier } };
  }

  /** The motion as it is reported, and a configuration that outlasts the next step, with every rotation put by. */
  snapshot(values: Float64Array, factor: number): { motion: Float64Array; configuration: Configuration } {
    const { motion, large } = this.configurationAt(values, factor);
    const earlier = this.earlier.slice();
    for (const [node, rotation] of large.rotations.entries()) putBy(earlier, node, rotation);
    const displacements = motion.map((value, i) => (i % 6 < 3 ? value : 0));
    return {
      motion: motion.map((value, i) => value + this.sums[i]),
      configuration: { motion: displacements, large: { rotations: large.rotations.map(() => NO_ROTATION), earlier } },
    };
  }

  /** At factor 1 of the first stage: its prescribed motion stays, and a new factor multiplies the second's. */
  beginSecondStage(): void {
    addMultiple(this.origins, -1, this.prescribed);
    if (this.later) this.prescribed.set(this.later);
  }

  /** To be called at a point from which the path goes on. */
  advance(values: Float64Array, factor: number): void {
    const { directions, numbering } = this.freedoms;
    const turned = [...this.configurationAt(values, factor).large.rotations.entries()].filter(
      ([, { vector }]) => norm(vector) > LONGEST_TURN,
    );
    for (const [node, rotation] of turned) {
      const block = 2 * node + 1;
      putBy(this.earlier, node, rotation);
      addAt(this.sums, block, rotation.vector);
      const D = vecAt(this.mesh.normals, node);
      const director = add(D, earlierChange(this.earlier, node, D));
      const isSmoothAndFree = !this.mesh.folded[node] && numbering.unknownOf[3 * block + 1] >= 0;
      for (let k = 3 * block; k < 3 * block + 3; k++) {
        const axis = rotation.spin(vecAt(directions, k));
        directions.set(isSmoothAndFree ? across(axis, director) : axis, 3 * k);
      }
      this.prescribed.set(rotation.spin(vecAt(this.prescribed, block)), 3 * block);
      this.later?.set(rotation.spin(vecAt(this.later, block)), 3 * block);
    }
    const whole = this.freedoms.expand(values, this.prescribed, factor);
    for (const [node] of turned) this.origins.set(vecAt(whole, 2 * node + 1), 6 * node + 3);
  }
}

function putBy(earlier: Float64Array, node: number, rotation: Rotation): void {
  AXES.forEach((axis, k) => {
    addAt(earlier, 3 * node + k, rotation.change(add(axis, vecAt(earlier, 3 * node + k))));
  });
}
