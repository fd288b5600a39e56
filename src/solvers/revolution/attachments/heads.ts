/**
 * The heads of columns that have a width. Each is a rigid body with six freedoms of its own, which vary from head to head
 * as the harmonics up to half their number do. The members stand on those, and `supports` ties them to the wall.
 */

import { headCount } from '../model/discrete-supports.js';
import type { Columns } from '../model/structure.js';
import type { Attachment } from './attachment.js';
import type { Member } from './member.js';

/** Those of a ring's point, and then the tilts about the radius and about z, which are odd as ut is. */
export const HEAD_FREEDOMS = 6;

/** The attachment whose own freedom is one of the heads'. */
export interface HeadFreedom extends Attachment {
  /** 0 at the start of the members, and 1 at their end. */
  readonly side: number;
  readonly component: number;
  readonly motion: (n: number) => ReturnType<Member['motions']>[number];
}

export function isHeadFreedom<Found extends Attachment>(attachment: Found): attachment is Found & HeadFreedom {
  return 'component' in attachment;
}

/** Whether the members can tell harmonic n from every lower one. */
export function isFelt(columns: Columns, n: number): boolean {
  return 2 * n <= headCount(columns);
}
