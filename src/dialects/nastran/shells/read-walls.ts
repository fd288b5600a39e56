/** The property cards of shells. */

import type { Entry, Located } from '../../../cards/bulk/entry.js';
import { remembered } from '../../../collections/collections.js';
import { layeredWall, offsetWall, sectionOf, separateWall } from '../../../materials/resultant-wall.js';
import type { Layer } from '../../../materials/section.js';
import { BENDING_WALLS, PCOMP, PCOMP1, PCOMP2, PSHELL, SEPARATE_WALLS, SOLID_WALLS } from '../layouts/properties.js';
import type { Job } from '../model.js';
import { Numbered } from '../read/bulk-deck.js';
import type { Materials, Substance } from '../read/materials.js';
import { DEGREE } from '../read/systems.js';
import { type Laws, separateLaws } from '../read/walls.js';
import type { PlateWall } from './model.js';

export interface Property {
  readonly card: Located;
  /** What its elements' blank fields mean. */
  readonly defaults?: { readonly theta: string; readonly offset: number; readonly thickness?: number };
  /** Undefined after an error. */
  wallOf(offset: number, thickness?: number, materials?: Materials): PlateWall | undefined;
}

const MOST_PLIES = 1000;

/** Older cards number their properties apart, so there is a list for each card, and one for PSHELL and the laminates. */
export function readProperties(job: Job): Map<string, Numbered<Property>> {
  const { deck } = job;
  const lists = new Map<string, Numbered<Property>>([['PSHELL', new Numbered('PSHELL or PCOMP')]]);
  let sections = 0;
  const define = (
    card: Located & { values: { pid: number } },
    make: (job: Job, offset: number, thickness?: number) => Unnamed | undefined,
    defaults?: Property['defaults'],
  ): void => {
    const name = card.name.startsWith('PCOMP') ? 'PSHELL' : card.name;
    const walls = remembered((materials: Materials) =>
      remembered((offset: number) =>
        remembered((thickness: number | undefined) => {
          const made = make({ ...job, materials }, offset, thickness);
          return [made && { ...made, section: sectionOf(`${++sections}`, offsetWall(made.centred, made.middle)) }];
        }),
      ),
    );
    const list = lists.get(name) ?? new Numbered<Property>(name);
    lists.set(name, list);
    list.define(
      card.values.pid,
      {
        card,
        defaults,
        wallOf: (offset, thickness, materials = job.materials) => walls(materials)(offset)(thickness)[0],
      },
      card,
      'pid',
    );
  };

  for (const card of deck.all(PSHELL)) {
    const { t: given, bending, shear, mcsid, zo, mid2 } = card.values;
    if (mid2 === -1) card.error('unsupported', 'plane strain is not supported', 'mid2');
    const make = (own: Job, offset: number, t = given ?? 0) =>
      mid2 === -1
        ? undefined
        : plain(separateLaws(own, card, { ...card.values, t, i: (bending * t ** 3) / 12, ts: shear * t }), offset);
    define(card, make, { theta: mcsid, offset: zo, thickness: given });
  }
  for (const card of [...deck.all(...SEPARATE_WALLS), ...deck.all(...BENDING_WALLS)]) {
    define(card, (own) => plain(separateLaws(own, card, card.values), 0));
  }
  for (const card of deck.all(...SOLID_WALLS)) {
    const { mid, t, nsm } = card.values;
    const bending = card.name.includes('MEM') ? {} : { mid2: mid, i: t ** 3 / 12, mid3: mid, ts: t };
    // A MAT2 has no moduli for transverse shear beside those in its plane.
    const core = job.materials.get(mid)?.card.name === 'MAT2' ? { mid3: undefined } : {};
    define(card, (own) => plain(separateLaws(own, card, { mid1: mid, t, nsm, ...bending, ...core }), 0));
  }
  for (const cards of [...deck.groups(PCOMP), ...deck.groups(PCOMP1), ...deck.groups(PCOMP2)]) {
    define(cards[0], (own, offset) => laminate(own, cards, offset));
  }
  return lists;
}

type Unnamed = Omit<PlateWall, 'section'> & { readonly centred: ReturnType<typeof separateWall> };

function plain(laws: Laws | undefined, offset: number): Unnamed | undefined {
  if (!laws) return undefined;
  const { thickness, reference, stretching, bending, shear } = laws;
  const kind = { stretches: stretching !== undefined, bends: bending !== undefined, isRigidInShear: !shear };
  return { centred: separateWall(laws), thickness, ...kind, middle: offset, plane: offset, reference, laws };
}

type PlyCard = Entry<typeof PCOMP.fields> | Entry<typeof PCOMP1.fields> | Entry<typeof PCOMP2.fields>;

function laminate(
  { materials, parameters, isModern }: Job,
  cards: readonly PlyCard[],
  offset: number,
): Unnamed | undefined {
  const [first] = cards;
  const { z0, nsm, lam } = first.values;
  const given: (Layer & { substance: Substance & Required<Pick<Substance, 'plane'>> })[] = [];
  let [mid, t, theta] = [0, 0, 0];
  for (const card of cards) {
    mid = card.values.mid ?? mid;
    t = card.values.t ?? t;
    // A blank angle repeats the last one in NASA's program, and is 0 in today's.
    theta = card.values.theta ?? (isModern ? 0 : theta);
    const substance = materials.inPlane(mid, ['MAT1', 'MAT8'], card, 'mid');
    if (!(t > 0)) card.error('bad-value', 'a ply needs a thickness above 0', 't');
    if (!substance?.constants || !(t > 0)) return undefined;
    const [G13, G23] = substance.shear.map((modulus) => modulus || (substance.constants?.G12 ?? 0));
    const material = { ...substance.constants, G13, G23, density: substance.density };
    given.push({ material, thickness: [t, t], angle: theta * DEGREE, single: true, substance });
  }
  const layers = lam.startsWith('SYM') ? [...given, ...given.toReversed()] : given;
  const tref = 'tref' in first.values ? (first.values.tref ?? (isModern ? 0 : undefined)) : undefined;
  const reference = tref ?? layers[0].substance.reference;
  if (layers.length > MOST_PLIES) first.error('limit-exceeded', `the limit is ${MOST_PLIES} plies`);
  if (tref === undefined && layers.some(({ substance }) => substance.reference !== reference)) {
    first.error(
      'conflicting-cards',
      'the plies are free of stress at different temperatures',
      undefined,
      'give one TREF on a PCOMP',
    );
  }
  const keeps = lam.endsWith('MEM') ? 'stretching' : lam === 'BEND' ? 'bending' : undefined;
  const isRigidInShear = layers.some(({ substance }) => !substance.shear.every(Boolean));
  const centred = layeredWall(layers, parameters.massFactor * nsm, isRigidInShear, keeps);
  const { thickness } = centred;
  const plies = centred.plies.map(({ bottom, top }, k) => ({
    law: layers[k].substance.plane,
    angle: layers[k].angle,
    height: (bottom + top) / 2,
  }));
  const middle = offset + (z0 === undefined || keeps ? 0 : z0 + thickness / 2);
  return {
    centred,
    thickness,
    stretches: keeps !== 'bending',
    bends: keeps !== 'stretching',
    isRigidInShear,
    middle,
    plane: offset,
    reference,
    plies,
  };
}
