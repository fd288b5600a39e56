/**
 * Columns and footings act on whole rings of the shell, not on its wall. Each is an attachment, whose coefficients are
 * the amplitudes of ur, uz, ut and the rotation at its points, so that it is summed as the elements are.
 */

import { remembered } from '../../../collections/collections.js';
import { compile, formOn, type Kinematics } from '../element/form.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import type { PointOnMeridian } from '../element/make-points.js';
import type { Position } from '../geometry/curve.js';
import type { Point, Segment } from '../model/structure.js';

/** Stiffness, mass and damping in each harmonic, as integration points whose rows `byHarmonic` gives. */
export interface Attachment {
  /** The part of the structure that it stands for. One part may have many attachments. */
  readonly owner: object;
  /** The segment with which it moves as one body, and which messages name. */
  readonly segment: Segment;
  /** One or two, whose four freedoms each are its first unknowns. */
  readonly points: readonly Point[];
  /** Whether it has one more, `OWN_FREEDOM`, which it shares with nothing. */
  readonly hasOwnFreedom?: boolean;
  /** Their `stiffness` and `mass` are its own, and their `gravityMass` is what it weighs. */
  readonly ips: readonly IntegrationPoint[];
  /** Their `stiffness` resists velocity. They take the place of the structure's damping in proportion to stiffness. */
  readonly dashpots?: readonly IntegrationPoint[];
  /** Whether it stops every rigid motion of its body. */
  readonly isGrounded?: boolean;
}

/** The jets that stand for the four freedoms of the first point, for those of the second, and for the own one. */
const JET_OF = [0, 3, 6, 4, 1, 5, 7, 2, 8];
export const OWN_FREEDOM = 8;

export function coefficientOf(freedom: number, degree: number): number {
  return Math.floor(JET_OF[freedom] / 3) * (degree + 1) + (JET_OF[freedom] % 3);
}

/** With this tangent, a point's usual kinematics read the first point's freedoms. */
export function attachmentPlace(segment: Segment, { r, z }: Position, degree: number): PointOnMeridian {
  const basis = new Float64Array(3 * (degree + 1));
  basis[0] = basis[4] = basis[8] = 1;
  return { segment, s: 0, r, z, tr: 1, tz: 0, k: 0, basis };
}

/** Remembers each harmonic's kinematics, given as rows of factors on the freedoms. */
export function byHarmonic(rowsOf: (n: number) => ReadonlyMap<number, readonly number[]>): (n: number) => Kinematics {
  return remembered((n) => {
    const forms = Array.from(rowsOf(n), ([row, factors]) => [row, formOn(JET_OF, factors)]);
    return compile(Object.fromEntries(forms), 3);
  });
}
