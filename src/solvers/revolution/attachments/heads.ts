/** How the members of columns that have a width read the harmonics of their rings. */

import { besselJ } from '../../../numerics/bessel/first-kind.js';
import { headCount } from '../model/discrete-supports.js';
import { type Columns, isOnWall, type Structure } from '../model/structure.js';
import { OWN_FREEDOM } from './attachment.js';

/** The transform of a weight on the arc that reads a rigid motion, which has harmonics 0 and 1, as at its centre. */
export function headWeight(n: number, halfAngle: number): number {
  if (n <= 1) return 1;
  const [J, atOne] = [n * halfAngle, halfAngle].map((k) => besselJ(4, k).map((value) => value / k));
  return 2 * J[1] + ((1 - 2 * atOne[1]) / atOne[3]) * J[3];
}

/**
 * The share of a freedom that the members feel in harmonic n: one of their rings' eight, or from there on their own.
 * A head reads every harmonic of the wall, and all else has only those that the members can tell apart.
 */
export function feltShare(structure: Structure, columns: Columns, n: number, freedom: number): number {
  const { segment, width } = columns;
  const heads = headCount(columns);
  const point = freedom < OWN_FREEDOM / 2 ? segment.from : segment.to;
  if (width > 0 && freedom < OWN_FREEDOM && isOnWall(structure, point)) return headWeight(n, width / (2 * point.r));
  if (2 * n !== heads) return 2 * n < heads ? 1 : 0;
  // In the last harmonic the members meet only the crests, where the mean of their stiffness is half the true one.
  return width > 0 && freedom < OWN_FREEDOM ? 1 : Math.SQRT1_2;
}
