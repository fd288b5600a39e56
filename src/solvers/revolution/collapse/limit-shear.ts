/** Transverse shear takes no part in the plastic limit. This finds how large it is there, from the moments' slope. */

import type { IntegrationPoint } from '../element/integration-point.js';
import type { Place } from '../model/structure.js';

/** By angle. */
export interface Moments {
  readonly Ms: Float64Array;
  readonly Mt: Float64Array;
}

export interface ShearUsage {
  /** Of the shear force that would yield the wall by itself. */
  readonly share: number;
  readonly place?: Place;
}

/** Over stretches as long as the wall is thick, in walls without members. @param moments in the order of the meridian */
export function greatestShear(moments: ReadonlyMap<IntegrationPoint, Moments>): ShearUsage {
  const walls = [...moments].filter(([{ wall, segment }]) => wall && segment.section.members.length === 0);
  let greatest: ShearUsage = { share: 0 };
  let ahead = 0;
  for (const [ip, here] of walls) {
    const { segment, s, r, tr, wall, response } = ip;
    const isNear = ([other]: (typeof walls)[number]): boolean =>
      other.segment === segment && other.s < s + (wall?.thickness ?? 0);
    while (ahead < walls.length && isNear(walls[ahead])) ahead++;
    if (walls[ahead]?.[0].segment !== segment) continue;
    const [next, there] = walls[ahead];
    const layers = response?.layers ?? [];
    const strength =
      layers.reduce((sum, { law, ply }) => sum + law.curve.stresses[0] * (ply.top - ply.bottom), 0) / Math.sqrt(3);
    for (let k = 0; k < here.Ms.length; k++) {
      const slope = (next.r * there.Ms[k] - r * here.Ms[k]) / (next.s - s);
      const share = Math.abs(2 * slope - tr * (here.Mt[k] + there.Mt[k])) / ((r + next.r) * strength);
      if (share > greatest.share) greatest = { share, place: ip };
    }
  }
  return greatest;
}
