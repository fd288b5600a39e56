import { F, SECTION_FORCES } from '../attachments/section-forces.js';
import type { Columns, Place, Shell } from '../model/structure.js';
import { memberAngles } from './member-forces.js';

export interface ColumnStress {
  readonly value: number;
  readonly place: Place;
  /** Of the member's middle. */
  readonly theta: number;
}

/**
 * The direct stress at the ends and the middle of a member, at the corner of the solid rectangle that has its area
 * and second moments. No usual symmetric section reaches farther.
 */
export function cornerStresses({ area, inertia, lateralInertia }: Columns, forces: Float64Array): number[] {
  return ['start', 'middle', 'end'].map((where) => {
    const axial = Math.abs(forces[F[where === 'middle' ? 'axial' : `axial_${where}`]]) / area;
    const outOfWall = Math.abs(forces[F[`out_${where}`]]) * Math.sqrt(3 / (area * inertia));
    const inWall = Math.abs(forces[F[`in_${where}`]]) * Math.sqrt(3 / (area * lateralInertia));
    return axial + outOfWall + inWall;
  });
}

export function columnStresses({ columns }: Shell, forces: Float64Array): ColumnStress[] {
  const members = columns.flatMap((ring) => memberAngles(ring).map((theta) => ({ ring, theta })));
  return members.flatMap(({ ring, theta }, member) => {
    const { segment } = ring;
    const stresses = cornerStresses(ring, forces.subarray(member * SECTION_FORCES.length));
    return stresses.map((value, i) => ({ value, place: { segment, s: (i * segment.curve.length) / 2 }, theta }));
  });
}
