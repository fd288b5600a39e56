/** In a shell that has yielded: what stays elastic beyond its strength, and what yields in a shape that is guessed. */

import { yieldStress } from '../../../materials/plasticity/hardening.js';
import { pliesAt } from '../../../materials/plies.js';
import type { Members } from '../../../materials/section.js';
import type { Element } from '../assembly/grid.js';
import { ringFibres } from '../element/ring-section.js';
import { type Place, placeOf, type Ring, type Segment } from '../model/structure.js';
import { valuesAt } from '../results/probe.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import { ringAround, ringTerms } from '../results/reactions.js';
import { recoverFields, type State } from '../results/recovery.js';
import { RingSection } from '../results/ring-stress.js';
import { fibresAt } from '../results/stresses.js';
import type { YieldedShell } from '../results/yielded-shell.js';

export interface Excess {
  readonly kind: 'shear' | 'torsion' | 'panel' | 'ring shape' | 'member shape';
  /** The stress over the yield stress; for a shape, the spread of the plastic strain over the yield strain. */
  readonly usage: number;
  readonly segment: Segment;
  readonly part?: Ring | Members;
}

/** Shear of half the strength takes 13% from what is left for the other stresses. */
const NOTABLE: Readonly<Record<Excess['kind'], number>> = {
  shear: 0.5,
  torsion: 1,
  panel: 1.1,
  'ring shape': 1,
  'member shape': 1,
};

/** The worst of each kind that is notable. */
export function elasticExcesses(state: State, yielded: YieldedShell): Excess[] {
  const { grid } = yielded;
  const places = grid.elements.flatMap(({ segment, start, length }: Element) =>
    [0.1, 0.5, 0.9].map((share) => ({ segment, s: start + share * length })),
  );
  const fields = recoverFields(state);
  const all = [
    ...places.flatMap((place) => inShear(place, valuesAt(fields, [place], yielded.angles))),
    ...places.flatMap((place) => inMembers(place, valuesAt(fields, [place], yielded.angles), yielded)),
    ...grid.shell.rings.flatMap((ring) => inRing(ring, state, yielded)),
  ];
  const notable = all.filter(({ kind, usage }) => usage > NOTABLE[kind]).sort((a, b) => b.usage - a.usage);
  return notable.filter(({ kind }, i) => notable.findIndex((other) => other.kind === kind) === i);
}

/** Only in a plain wall, all of which can yield: members and cores share the shear in ways that are not known. */
function inShear({ segment, s }: Place, values: Float64Array): Excess[] {
  const { layers, members } = segment.section;
  const plies = pliesAt(layers, s / segment.curve.length);
  const strength = layers.reduce(
    (sum, { material }, i) => sum + (plies[i].top - plies[i].bottom) * (material.hardening?.stresses[0] ?? Number.NaN),
    0,
  );
  let shear = 0;
  for (let at = 0; at < values.length; at += QUANTITIES.length) {
    shear = Math.max(shear, Math.hypot(values[at + Q.qs], values[at + Q.qt]));
  }
  return members.length === 0 && strength > 0
    ? [{ kind: 'shear', usage: (Math.sqrt(3) * shear) / strength, segment }]
    : [];
}

function inMembers(place: Place, values: Float64Array, yielded: YieldedShell): Excess[] {
  const { segment } = place;
  const stress = new Float64Array(4);
  return fibresAt(place).flatMap((fibre, slot, fibres): Excess[] => {
    const { members: part, material, source } = fibre;
    const { hardening } = material;
    if (!part || !hardening) return [];
    const centroid = fibres.findIndex(({ members }) => members === part);
    const [strains, middles] = [slot, centroid].map((own) => yielded.plasticStrains(place, yielded.angles, own));
    return yielded.angles.flatMap((theta, k): Excess[] => {
      if (!yielded.stress(place, theta, fibre, stress)) fibre.stress(values, k * QUANTITIES.length, stress);
      const spread = source === 'guessed' ? (material.E1 * (strains[k] - middles[k])) / hardening.stresses[0] : 0;
      return [
        { kind: 'panel', usage: part.lateralInertia && stress[3] / yieldStress(hardening, strains[k]), segment, part },
        { kind: 'member shape', usage: spread, segment, part },
      ];
    });
  });
}

function inRing(ring: Ring, state: State, { grid: { shell }, angles, rings }: YieldedShell): Excess[] {
  const { hardening, E1 } = ring.material;
  if (!hardening) return [];
  const { segment } = placeOf(shell.segments, ring.point);
  const torque = Math.max(...ringAround(ringTerms([state], ring), angles).map((forces) => Math.abs(forces[3])));
  const twisted = new RingSection(shell, ring).stress([0, 0, 0, torque]).mises;
  const isGuessed = ringFibres(shell, ring).some(({ source }) => source === 'guessed');
  const spread = Math.max(...(rings.get(ring) ?? []).map((at) => at.plasticStrain - at.leastPlasticStrain));
  return [
    { kind: 'torsion', usage: twisted / hardening.stresses[0], segment, part: ring },
    { kind: 'ring shape', usage: isGuessed ? (E1 * spread) / hardening.stresses[0] : 0, segment, part: ring },
  ];
}
