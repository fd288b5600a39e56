/** Means over the surface that tell whether a bed stays in contact, and whether a fluid keeps its amount. */

import { circleOf } from '../../../fem/fourier/circle.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { pressureAt } from '../loads/intensity.js';
import type { Load } from '../model/load-case.js';
import type { Bed, Segment } from '../model/structure.js';
import { Probe } from '../results/probe.js';
import { Q } from '../results/quantities.js';
import type { ResultField } from '../results/recovery.js';

/** A wall that is steeper than this may have its bed on either side. */
export const LEAST_LEVEL = 0.2;

function wallPoints([{ grid }]: readonly ResultField[], segment: Segment): IntegrationPoint[] {
  return grid.elements.flatMap(({ ips }) => ips.filter((ip) => ip.wall && ip.segment === segment));
}

/**
 * The bed lies under the wall. Beside a steep wall its side is unknown, so the lesser of the two forces is the pull.
 */
export function bedForces(fields: readonly ResultField[], { segment, normal }: Bed): { pull: number; push: number } {
  const circle = circleOf(fields.map(({ family }) => family));
  const [amplitudes, around] = [new Float64Array(fields.length), new Float64Array(circle.angles.length)];
  let [along, against, level, area] = [0, 0, 0, 0];
  for (const ip of wallPoints(fields, segment)) {
    const probe = new Probe(fields[0].grid, ip);
    for (const [f, field] of fields.entries()) amplitudes[f] = probe.read(field)[Q.un];
    circle.synthesize([false], amplitudes, around);
    const stiffness = (2 * Math.PI * normal * ip.weight) / around.length;
    for (const un of around) {
      along += stiffness * Math.max(0, un);
      against += stiffness * Math.max(0, -un);
    }
    level += ip.weight * ip.tr;
    area += ip.weight;
  }
  // The normal points down where the segment runs outwards.
  const isAlong = Math.abs(level) > LEAST_LEVEL * area ? level > 0 : along > against;
  return isAlong ? { push: along, pull: against } : { push: against, pull: along };
}

/** What the wall's mean rise or fall adds to the fluids' pressures, as a share of them. */
export function pressureGained(fields: readonly ResultField[], fluids: readonly Load[]): number {
  const field = fields.find(({ family }) => family.n === 0);
  let [gained, whole] = [0, 0];
  for (const fluid of fluids) {
    if (!field || fluid.kind !== 'fluid') continue;
    for (const ip of wallPoints(fields, fluid.segment).filter(({ z }) => z < fluid.level)) {
      gained += ip.weight * Math.abs(fluid.weight) * new Probe(field.grid, ip).read(field)[Q.uz];
      whole += ip.weight * Math.abs(pressureAt(fluid, ip));
    }
  }
  return whole && -gained / whole;
}
