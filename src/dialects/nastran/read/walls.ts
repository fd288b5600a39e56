/** Walls with separate materials for stretching, bending and shear. */

import type { Located } from '../../../cards/bulk/entry.js';
import type { SeparateLaws } from '../../../materials/resultant-wall.js';
import type { Job } from '../model.js';

export interface Laws extends SeparateLaws {
  /** The heights above its middle at which stresses are given. */
  readonly fibres: readonly number[];
  /** The temperature at which it is free of stress. */
  readonly reference: number;
}

export interface WallValues {
  readonly mid1?: number;
  readonly t?: number;
  readonly mid2?: number;
  readonly i?: number;
  readonly mid3?: number;
  readonly ts?: number;
  readonly nsm: number;
  readonly z1?: number;
  readonly z2?: number;
}

export const PLANE_MATERIALS = ['MAT1', 'MAT2', 'MAT8'];

/** Undefined after an error. */
export function separateLaws(
  { materials, parameters }: Job,
  card: Located & { readonly values: object },
  { mid1, t = 0, mid2, i = 0, mid3, ts = 0, nsm, z1, z2 }: WallValues,
  kinds = PLANE_MATERIALS,
): Laws | undefined {
  const field = (name: string): string | undefined => [name, 'mid', 'bending'].find((own) => own in card.values);
  const stretching = mid1 ? materials.inPlane(mid1, kinds, card, field('mid1') ?? '') : undefined;
  const bending = mid2 ? materials.inPlane(mid2, kinds, card, field('mid2') ?? '') : undefined;
  const core = mid3 ? materials.ofKind(mid3, kinds, card, field('mid3') ?? '') : undefined;
  if ((mid1 && !stretching) || (mid2 && !bending) || (mid3 && !core)) return undefined;
  const first = stretching ?? bending;
  if (!first || (stretching && !(t > 0)) || (bending && !(i > 0)) || ts < 0) {
    const message = first
      ? 'each material of a wall needs a thickness, or a second moment, above 0'
      : 'this wall has no material';
    card.error('bad-value', message);
    return undefined;
  }
  const thickness = t > 0 ? t : Math.cbrt(12 * i);
  const isRigid = !core || !bending || ts === 0 || !core.shear.every((modulus) => modulus > 0);
  if (core?.couplesShears) {
    card.error('unsupported', `the two transverse shears of MAT2 ${mid3} cannot be coupled`, field('mid3'));
  }
  const mass = (stretching?.density ?? 0) * t + parameters.massFactor * nsm;
  if (mass < 0) card.error('bad-value', 'the mass of a wall cannot be negative', 'nsm');
  return {
    ...{ thickness, stretching: stretching?.plane, bending: bending?.plane, inertia: bending ? i : 0, mass },
    shear: isRigid ? undefined : core.shear.map((modulus) => modulus * ts),
    fibres: [z1 ?? -thickness / 2, z2 ?? thickness / 2],
    reference: first.reference,
  };
}
