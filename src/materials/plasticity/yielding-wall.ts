/** The layers and the smeared members of a wall that yield. Transverse shear, twisted members and panels stay elastic. */

import { memoised } from '../../collections/collections.js';
import { extremeFibres, type Fibres } from '../fibres.js';
import type { Material } from '../material.js';
import type { Members, Section } from '../section.js';
import { spacingOf, type Wall } from '../wall.js';
import { beamRule, evenRule } from './depth-rules.js';
import { withoutHardening } from './hardening.js';
import { VonMises } from './von-mises.js';
import { type YieldingFibre, type YieldingLayer, YieldingSection } from './yielding-section.js';

/** Whether materials follow their hardening curves, or stay at their first yield stress. */
export type Plasticity = 'hardening' | 'perfect';

export interface Yielding {
  readonly plasticity: Plasticity;
  /** Between the points through a wall, or through a beam. Each layer has its share of them, and at least four. */
  readonly intervals: number;
}

const lawsOf = memoised((material: Material) => {
  const { hardening } = material;
  if (!hardening) return undefined;
  return { hardening: new VonMises(material, hardening), perfect: new VonMises(material, withoutHardening(hardening)) };
});

/** None if the material stays elastic. */
export function lawOf(material: Material, plasticity: Plasticity): VonMises | undefined {
  return lawsOf(material)?.[plasticity];
}

export function canYield({ layers, members }: Section): boolean {
  return [...layers, ...members].some(({ material }) => material.hardening);
}

/** None if nothing in it can yield. Its fibres run by family of members, then by sense of its angle, and then by height. */
export function yieldingWall(section: Section, wall: Wall, r: number, yielding: Yielding): YieldingSection | undefined {
  if (!canYield(section)) return undefined;
  const layers = section.layers.flatMap(({ material }, index): YieldingLayer[] => {
    const law = lawOf(material, yielding.plasticity);
    if (!law) return [];
    const ply = wall.plies[index];
    // The mean of its ends, so that a layer has the same points all along a taper.
    const share = meanThickness([section.layers[index]]) / meanThickness(section.layers);
    const rule = evenRule(ply.bottom, ply.top, share * yielding.intervals - 1e-9);
    return [{ law, index, ply, rule, byRise: material.alpha1, byDifference: material.alpha1 / wall.thickness }];
  });
  const fibres = section.members.flatMap((members) => fibresOf(members, wall, r, yielding));
  return new YieldingSection(wall, layers, fibres);
}

function meanThickness(layers: Section['layers']): number {
  return layers.reduce((sum, { thickness }) => sum + (thickness[0] + thickness[1]) / 2, 0);
}

/** The extreme fibres of members, out of the wall. */
export function depthOf({ offset, minus, plus, area, inertia }: Members, wall: Wall): Fibres {
  const gap = Math.abs(offset) - (wall.plies.length > 0 ? wall.thickness / 2 : 0);
  return extremeFibres([minus, plus], area, inertia, gap);
}

/** The angles at which a family's members lie: one for stringers and hoops, and two for crossing pairs. */
export function anglesOfMembers({ angle }: Members): number[] {
  return Math.abs(Math.sin(2 * angle)) < 1e-12 ? [angle] : [angle, -angle];
}

function fibresOf(members: Members, wall: Wall, r: number, { plasticity, intervals }: Yielding): YieldingFibre[] {
  const { material, area, inertia, offset } = members;
  const law = lawOf(material, plasticity);
  if (!law) return [];
  const { heights, shares } = beamRule(Math.sqrt(inertia / area), depthOf(members, wall).heights, intervals);
  const angles = anglesOfMembers(members);
  return angles.flatMap((angle) => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const along = [c * c, s * s, c * s];
    return heights.map((height, i) => ({
      law,
      area: (shares[i] * area) / (spacingOf(members, r) * angles.length),
      stretch: [...along, ...along.map((share) => (offset + height) * share)],
      byRise: material.alpha1,
      byDifference: (material.alpha1 * (offset + height)) / wall.thickness,
    }));
  });
}
