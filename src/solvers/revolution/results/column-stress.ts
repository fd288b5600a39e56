import { F, SECTION_FORCES } from '../attachments/section-forces.js';
import type { Place, Shell } from '../model/structure.js';
import { memberAngles } from './member-forces.js';

export interface ColumnStress {
  readonly value: number;
  readonly place: Place;
  /** Of the member's middle. */
  readonly theta: number;
}

const PLACES = ['start', 'middle', 'end'];

/**
 * The direct stress at the ends and the middle of each member, at the corner of the solid rectangle that has its area
 * and second moments. No usual symmetric section reaches farther.
 */
export function columnStresses({ columns }: Shell, forces: Float64Array): ColumnStress[] {
  const members = columns.flatMap((ring) => memberAngles(ring).map((theta) => ({ ring, theta })));
  return members.flatMap(({ ring: { segment, area, inertia, lateralInertia }, theta }, member) => {
    const size = (name: string): number => Math.abs(forces[member * SECTION_FORCES.length + F[name]]);
    return PLACES.map((where, i) => {
      const axial = size(where === 'middle' ? 'axial' : `axial_${where}`) / area;
      const outOfWall = size(`out_${where}`) * Math.sqrt(3 / (area * inertia));
      const inWall = size(`in_${where}`) * Math.sqrt(3 / (area * lateralInertia));
      return { value: axial + outOfWall + inWall, place: { segment, s: (i * segment.curve.length) / 2 }, theta };
    });
  });
}
