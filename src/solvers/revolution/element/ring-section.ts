/** A ring's cross-section: where its extreme fibres lie, and the fibres in which it yields. */

import { extremeFibres, type Fibres } from '../../../materials/fibres.js';
import { beamRule } from '../../../materials/plasticity/depth-rules.js';
import { YieldingSection } from '../../../materials/plasticity/yielding-section.js';
import { lawOf, type Yielding } from '../../../materials/plasticity/yielding-wall.js';
import { wallAt } from '../../../materials/wall.js';
import { placeOf, type Ring, type Structure } from '../model/structure.js';
import type { IntegrationPoint } from './integration-point.js';
import { ET, ROWS, STRAIN_ROWS } from './rows.js';

/** Each way, since the fibres are as many as its square. */
const MOST_INTERVALS = 24;

/** Along r, and along z. */
export function ringFibres({ segments }: Structure, { point, area, inertia, offset, reach }: Ring): [Fibres, Fibres] {
  const { segment, s } = placeOf(segments, point);
  const face = wallAt(segment.section, s / segment.curve.length, point.r).thickness / 2;
  return [
    extremeFibres(reach.r, area, inertia[0], Math.abs(offset.r) - face),
    extremeFibres(reach.z, area, inertia[1], Math.abs(offset.z) - face),
  ];
}

/**
 * The area is spread along r and along z independently, and then sheared to give the product of inertia. So the fibres
 * have the ring's stiffness, and a rectangle is exact. Torsion stays elastic.
 */
export function yieldingRing(
  structure: Structure,
  ring: Ring,
  { stiffness, rise }: Pick<IntegrationPoint, 'stiffness' | 'rise'>,
  yielding: Yielding,
): YieldingSection | undefined {
  const { material, area, inertia } = ring;
  const law = lawOf(material, yielding.plasticity);
  if (!law) return undefined;
  const intervals = Math.min(yielding.intervals, MOST_INTERVALS);
  const [radial, axial] = ringFibres(structure, ring).map(({ heights }, axis) =>
    beamRule(Math.sqrt(inertia[axis] / area), heights, intervals),
  );
  const lean = inertia[2] && inertia[2] / inertia[0];
  const upright = inertia[2] ? Math.sqrt(Math.max(0, 1 - (lean * inertia[2]) / inertia[1])) : 1;
  const byRise = rise[ET] / (material.E1 * area);
  const fibres = radial.heights.flatMap((dr, i) =>
    axial.heights.map((dz, j) => {
      const stretch = [0, 1, 0, dr, lean * dr + upright * dz, 0];
      return { law, area: area * radial.shares[i] * axial.shares[j], stretch, byRise, byDifference: 0 };
    }),
  );
  const elastic = {
    stiffness: Float64Array.from(STRAIN_ROWS.flatMap((a) => STRAIN_ROWS.map((b) => stiffness[ROWS * a + b]))),
    rise: Float64Array.from(STRAIN_ROWS, (row) => rise[row]),
    difference: new Float64Array(STRAIN_ROWS.length),
  };
  return new YieldingSection(elastic, [], fibres);
}
