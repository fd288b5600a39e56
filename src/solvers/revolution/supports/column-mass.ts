/**
 * The inertia of columns that have a width, member by member. Each harmonic's own matrix has them as a smooth ring on
 * its lowest harmonic alone, but a head follows all the harmonics of the wall. This is the difference.
 */

import { type Family, meanSquare, shapeAt } from '../../../fem/fourier/family.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import type { Space } from '../assembly/space.js';
import { coefficientOf, OWN_FREEDOM } from '../attachments/attachment.js';
import { isColumnMode } from '../attachments/columns.js';
import { feltShare } from '../attachments/heads.js';
import { Member } from '../attachments/member.js';
import { headCount } from '../model/discrete-supports.js';
import type { Columns } from '../model/structure.js';
import { memberAngles } from '../results/member-forces.js';

export interface DenseBlock {
  readonly unknowns: Int32Array;
  readonly values: Float64Array;
}

/** What a unit of one unknown moves the members by, weighted so that a product of two is a mass. */
interface Motion {
  readonly family: Family;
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
      const smooth = a.family === b.family ? columns.count * meanSquare(a.family) * dot(a.smooth, b.smooth) : 0;
      values[i * length + j] = values[j * length + i] = dot(a.inMembers, b.inMembers) - smooth;
    }
  }
  return { unknowns: Int32Array.from(motions, ([unknown]) => unknown), values };
}

function motionsOf(space: Space, columns: Columns): Map<number, Motion> {
  const { grid, families } = space;
  const member = new Member(columns);
  const pieces = grid.attachedFor(columns);
  const modes = pieces.filter(isColumnMode);
  // The points of the members' own modes.
  const rule = gaussLegendre(grid.degree + 2);
  const points = Array.from(rule.points, (x) => (1 + x) / 2);
  const mass = (columns.material.density * columns.area * member.length) / (2 * Math.PI);
  const size = 3 * points.length;
  const angles = memberAngles(columns);
  const motions = new Map<number, Motion>();

  const add = (f: number, freedom: number, along: readonly (readonly Vec[])[]): void => {
    const family = families[f];
    const parts = new Float64Array(2 * size);
    for (const [i, x] of points.entries()) {
      const [even, odd] = member.atMiddleAngle(along[i], x, family.n);
      const root = Math.sqrt((mass * rule.weights[i]) / 2);
      addMultiple(parts.subarray(3 * i, 3 * i + 3), root, Float64Array.from(even));
      addMultiple(parts.subarray(size + 3 * i, size + 3 * i + 3), -root, Float64Array.from(odd));
    }
    const piece = freedom < OWN_FREEDOM ? pieces[0] : modes[freedom - OWN_FREEDOM];
    const coefficient = f * grid.coefficients + coefficientOf(Math.min(freedom, OWN_FREEDOM), grid.degree);
    const { coefficients, free, factors } = space.links[piece.index];
    for (const [k, unknown] of free.entries()) {
      if (coefficients[k] !== coefficient || unknown < 0) continue;
      const motion = motions.get(unknown) ?? {
        family,
        inMembers: new Float64Array(size * angles.length),
        smooth: new Float64Array(2 * size),
      };
      motions.set(unknown, motion);
      if (2 * family.n <= headCount(columns)) addMultiple(motion.smooth, factors[k], parts);
      const share = factors[k] * feltShare(grid.shell, columns, family.n, freedom);
      for (const [j, theta] of angles.entries()) {
        const own = motion.inMembers.subarray(size * j, size * (j + 1));
        const mirror = member.isPaired && j % 2 === 1 ? -1 : 1;
        addMultiple(own, share * shapeAt(family, false, theta), parts.subarray(0, size));
        addMultiple(own, share * mirror * shapeAt(family, true, theta), parts.subarray(size));
      }
    }
  };
  for (const [f, { n }] of families.entries()) {
    for (const [freedom, motion] of member.motions(n).entries()) {
      if (feltShare(grid.shell, columns, n, freedom) === 0) continue;
      add(
        f,
        freedom,
        points.map((x) => member.displacement(motion, x, n)),
      );
    }
    for (const [k, { mode }] of 2 * n <= headCount(columns) ? modes.entries() : []) {
      const { shape } = mode(n);
      const vectorAt = (at: number): Vec => [shape[at], shape[at + 1], shape[at + 2]];
      add(
        f,
        OWN_FREEDOM + k,
        points.map((_, i) => [vectorAt(6 * i), vectorAt(6 * i + 3)]),
      );
    }
  }
  return motions;
}
