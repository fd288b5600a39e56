/** The side effects of Rayleigh's damping on a finished run. */

import { dot } from '../../../numerics/vectors.js';
import { totalMass } from '../analyses/vibration.js';
import { addProduct } from '../assembly/forces.js';
import { freeMotions } from '../assembly/rigid-motions.js';
import { sizeOf } from '../model/structure.js';
import { Q, REPORTED } from '../results/quantities.js';
import { inertiaSums } from '../seismic/ground.js';
import type { Run } from '../transient/run.js';

/** The share of the mean square displacement above which a free body counts as moving. */
const MOVING = 0.01;

/** Whether the shell is free, and has gone off as a whole. */
export function movesAsWhole({ motion }: Run): boolean {
  const { space } = motion;
  const { grid } = space;
  const free = space.families.flatMap(({ n, sine }) =>
    freeMotions(grid, n).map(({ turns }) => (n === 0 ? [2, 5] : sine ? [1, 3] : [0, 4])[Number(turns)]),
  );
  if (free.length === 0) return false;
  const u = motion.displacements();
  const inertia = space.vector();
  addProduct(space, (ip) => ip.mass, 2 * Math.PI, u, inertia, 'massPoints');
  const sums = inertiaSums(space);
  const momentOf = (axis: number): number => dot(sums[axis], u) / (axis < 3 ? 1 : sizeOf(grid.shell));
  return free.some((axis) => momentOf(axis) ** 2 > MOVING * totalMass(grid) * dot(u, inertia));
}

/**
 * The viscous resultants are the factor on the stiffness times the rates of the elastic ones. This is the share
 * by which they would raise the peak, as far as the reported times show it.
 */
export function viscousShare({ record, scales }: Run, stiffness: number): number {
  const { rows, count } = record.state;
  const { width } = record;
  let most = 0;
  for (let at = width; stiffness > 0 && at < count * width; at += width) {
    const dt = rows[at] - rows[at - width];
    for (let w = 0; w < record.watches; w++) {
      for (let q = Q.ns; q <= Q.mst; q++) {
        const i = at + 1 + w * REPORTED.length + q;
        const whole = (rows[i] + rows[i - width]) / 2 + (stiffness * (rows[i] - rows[i - width])) / dt;
        if (scales[q] > 0) most = Math.max(most, Math.abs(whole) / scales[q] - 1);
      }
    }
  }
  return most;
}
