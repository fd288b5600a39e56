/**
 * The inertia of columns that have a width, member by member. Each harmonic's own matrix has them as a smooth ring,
 * without the mass between two of their own freedoms. This is the difference.
 */

import { type Family, meanSquare, shapeAt } from '../../../fem/fourier/family.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import { type MemberFreedom, MemberFreedoms } from '../assembly/member-freedoms.js';
import type { Space } from '../assembly/space.js';
import { isFelt } from '../attachments/heads.js';
import type { Columns } from '../model/structure.js';
import { memberAngles } from '../results/member-forces.js';

export interface DenseBlock {
  readonly unknowns: Int32Array;
  readonly values: Float64Array;
}

/** What a unit of one unknown moves the members by, weighted so that a product of two is a mass. */
interface Motion {
  readonly family: Family;
  readonly isOwn: boolean;
  readonly inMembers: Float64Array;
  /** The even parts and then the odd ones, as the smooth ring has them. */
  readonly smooth: Float64Array;
}

export function columnMassCorrection(space: Space, columns: Columns): DenseBlock {
  const motions = [...motionsOf(space, columns)];
  const { length } = motions;
  const values = new Float64Array(length * length);
  for (const [i, [, a]] of motions.entries()) {
    for (let j = 0; j <= i; j++) {
      const b = motions[j][1];
      const isCounted = a.family === b.family && (i === j || !a.isOwn || !b.isOwn);
      const smooth = isCounted ? columns.count * meanSquare(a.family) * dot(a.smooth, b.smooth) : 0;
      values[i * length + j] = values[j * length + i] = dot(a.inMembers, b.inMembers) - smooth;
    }
  }
  return { unknowns: Int32Array.from(motions, ([unknown]) => unknown), values };
}

function motionsOf(space: Space, columns: Columns): Map<number, Motion> {
  const { grid, families } = space;
  const { member, points, weights, freedoms } = new MemberFreedoms(grid, columns);
  const mass = (columns.material.density * columns.area * member.length) / (2 * Math.PI);
  const size = 3 * points.length;
  const angles = memberAngles(columns);
  const motions = new Map<number, Motion>();

  const add = (f: number, freedom: MemberFreedom): void => {
    const family = families[f];
    const along = freedom.along(family.n);
    const parts = new Float64Array(2 * size);
    for (const [i, x] of points.entries()) {
      const [even, odd] = member.atMiddleAngle(along[i], x, family.n);
      const root = Math.sqrt(mass * weights[i]);
      addMultiple(parts.subarray(3 * i, 3 * i + 3), root, Float64Array.from(even));
      addMultiple(parts.subarray(size + 3 * i, size + 3 * i + 3), -root, Float64Array.from(odd));
    }
    const coefficient = f * grid.coefficients + freedom.coefficient;
    const { coefficients, free, factors } = space.links[freedom.piece.index];
    for (const [k, unknown] of free.entries()) {
      if (coefficients[k] !== coefficient || unknown < 0) continue;
      const motion = motions.get(unknown) ?? {
        family,
        isOwn: freedom.isOwn,
        inMembers: new Float64Array(size * angles.length),
        smooth: new Float64Array(2 * size),
      };
      motions.set(unknown, motion);
      addMultiple(motion.smooth, factors[k], parts);
      const share = factors[k] * freedom.share(family.n);
      for (const [j, theta] of angles.entries()) {
        const own = motion.inMembers.subarray(size * j, size * (j + 1));
        const mirror = member.isPaired && j % 2 === 1 ? -1 : 1;
        addMultiple(own, share * shapeAt(family, false, theta), parts.subarray(0, size));
        addMultiple(own, share * mirror * shapeAt(family, true, theta), parts.subarray(size));
      }
    }
  };
  for (const [f, { n }] of families.entries()) {
    if (isFelt(columns, n)) for (const freedom of freedoms) add(f, freedom);
  }
  return motions;
}
