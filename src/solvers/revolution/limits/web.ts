/** A ring's section is rigid, but a slender web bends. These are rough values at which it would, from the card's own. */

import type { Ring } from '../model/structure.js';

interface Web {
  readonly thickness: number;
  /** From the wall to the tip. */
  readonly depth: number;
  /** From the wall to the centroid. */
  readonly arm: number;
  readonly lateralInertia: number;
}

function webOf({ area, inertia: [Ir, Iz], torsion, offset }: Ring): Web | undefined {
  const isRadial = offset.r === offset.z ? Ir >= Iz : Math.abs(offset.r) > Math.abs(offset.z);
  const [along, across] = isRadial ? [Ir, Iz] : [Iz, Ir];
  const arm = Math.hypot(offset.r, offset.z);
  const depth = arm + Math.sqrt((3 * along) / area);
  // Without a torsion constant, half of the area is taken to lie in flanges.
  const thickness = torsion > 0 ? Math.sqrt((3 * torsion) / area) : area / Math.sqrt((12 * along) / area) / 2;
  return along > 0 && thickness < depth / 2 ? { thickness, depth, arm, lateralInertia: across } : undefined;
}

/**
 * The least hoop compression at which a ring may really trip, if a rigid section holds up to `rigid`. Torsion carries a
 * first part. The rest is sideways bending on a bed, and goes as the root of its stiffness: the wall's and the web's
 * in series. For a flat bar on a stiff wall this gives 0.84 E (t/d)², where a plate's is 1.15.
 */
export function trippingStress(ring: Ring, rigid: number): number {
  const web = webOf(ring);
  if (!web) return rigid;
  const { material, area, inertia } = ring;
  const { thickness, depth, arm, lateralInertia } = web;
  const bed = (material.E1 * thickness ** 3) / (3.64 * depth);
  const lateral = material.E1 * Math.max(lateralInertia, (area * thickness ** 2) / 12);
  const warping = lateral * (arm ** 2 + Math.max(inertia[0], inertia[1]) / area);
  const polar = inertia[0] + inertia[1] + area * arm ** 2;
  const byTorsion = (material.G12 * area * thickness ** 2) / 3 / polar;
  const byWeb = (2 * Math.sqrt(warping * bed)) / polar;
  return rigid <= byTorsion ? rigid : byTorsion + 1 / Math.hypot(1 / (rigid - byTorsion), 1 / byWeb);
}

/** The circular frequency of the ring's mass on its web as a cantilever. */
export function webFrequency(ring: Ring): number {
  const web = webOf(ring);
  if (!web) return Number.POSITIVE_INFINITY;
  const { material, area, inertia } = ring;
  const polar = inertia[0] + inertia[1] + area * web.arm ** 2;
  return Math.sqrt((material.E1 * web.thickness ** 3) / (3 * web.depth) / (material.density * polar));
}
