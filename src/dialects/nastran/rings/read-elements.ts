import type { Located } from '../../../cards/bulk/entry.js';
import { solidModuli } from '../../../materials/elasticity.js';
import type { Material } from '../../../materials/material.js';
import { CCONEAX, CTORDRG, HARMONIC_RINGS, SOLID_RINGS } from '../layouts/elements.js';
import { PCONEAX, PTORDRG, RING_PROPERTIES } from '../layouts/properties.js';
import type { Job } from '../model.js';
import { Numbered } from '../read/bulk-deck.js';
import { cellOf, type Points } from '../read/points.js';
import { DEGREE } from '../read/systems.js';
import { type Laws, separateLaws } from '../read/walls.js';
import type { RingCell } from './model.js';

export interface SolidCell extends RingCell {
  readonly material: Material;
  readonly angle: number;
}

export interface ConeCell extends RingCell {
  readonly laws: Laws;
  /** How far its normal turns from the first point to the second, in radians. */
  readonly turn: number;
}

const KINDS = ['MAT1', 'MAT3'];
/** How far the chord of a CTORDRG may stray from the direction that its angles give. */
const MOST_MISFIT = 2 * DEGREE;

function anglesOn(cards: readonly { values: { phi: number | undefined } }[]): number[] {
  const angles = new Set(cards.flatMap(({ values }) => values.phi ?? []));
  return angles.size > 0 ? [...angles] : [0];
}

export function readSolids({ deck, materials }: Job, points: Points, hasHarmonics: boolean): SolidCell[] {
  const lawOf = (mid: number, card: Located) => {
    const material = materials.ofKind(mid, KINDS, card, 'mid');
    const moduli = material?.constants && solidModuli(material.constants);
    if (material?.constants && moduli && moduli.g13 > 0 && (!hasHarmonics || Math.min(moduli.g12, moduli.g23) > 0)) {
      return { material: { ...material.constants, density: material.density }, reference: material.reference };
    }
    if (material)
      card.error(
        'bad-material',
        `the moduli of material ${mid} are not positive definite`,
        'mid',
        'a solid needs NU below 0.5',
      );
    return undefined;
  };
  const solidOf = (
    card: Parameters<typeof cellOf>[0] & { values: { th: number } },
    law: ReturnType<typeof lawOf>,
    angles: readonly number[],
  ): SolidCell[] => {
    const cell = cellOf(card, points);
    if (cell && !isConvex(cell.nodes.map((node) => points.list[node].position)))
      card.error('bad-element', `element ${cell.id} is flat, or not convex`);
    return cell && law ? [{ ...cell, ...law, angle: card.values.th * DEGREE, angles }] : [];
  };
  if (!hasHarmonics)
    return SOLID_RINGS.flatMap((layout) => deck.all(layout)).flatMap((card) =>
      solidOf(card, lawOf(card.values.mid, card), []),
    );
  return HARMONIC_RINGS.flatMap((layout, index) => {
    const properties = new Numbered<{ law: ReturnType<typeof lawOf>; angles: number[] }>(RING_PROPERTIES[index].name);
    for (const cards of deck.groups(RING_PROPERTIES[index])) {
      const [card] = cards;
      properties.define(card.values.pid, { law: lawOf(card.values.mid, card), angles: anglesOn(cards) }, card, 'pid');
    }
    return deck.all(layout).flatMap((card) => {
      const property = properties.find(card.values.pid ?? card.values.eid, card, 'pid');
      return solidOf(card, property?.law, property?.angles ?? []);
    });
  });
}

function isConvex(corners: readonly (readonly number[])[]): boolean {
  const sines = corners.map(([r, , z], k) => {
    const [next, last] = [corners[(k + 1) % corners.length], corners.at(k - 1) ?? corners[0]];
    const [a, b, c, d] = [next[0] - r, next[2] - z, last[0] - r, last[2] - z];
    return (a * d - b * c) / Math.hypot(a, b) / Math.hypot(c, d);
  });
  return sines.every((sine) => sine > 1e-9) || sines.every((sine) => sine < -1e-9);
}

export function readCones(job: Job, points: Points): ConeCell[] {
  const properties = new Numbered<{ laws?: Laws; angles: number[] }>('PCONEAX');
  for (const cards of job.deck.groups(PCONEAX)) {
    const [card] = cards;
    const laws = separateLaws(job, card, card.values, ['MAT1']);
    if (laws && !(laws.stretching && laws.bending))
      card.error('unsupported', 'a cone must both stretch and bend', laws.bending ? 'mid1' : 'mid2');
    properties.define(card.values.pid, { laws, angles: anglesOn(cards) }, card, 'pid');
  }
  return job.deck.all(CCONEAX).flatMap((card) => {
    const { laws, angles = [] } = properties.find(card.values.pid ?? card.values.eid, card, 'pid') ?? {};
    const cell = lineOf(card, points);
    return cell && laws ? { ...cell, laws, angles, reference: laws.reference, turn: 0 } : [];
  });
}

export function readToroids({ deck, materials }: Job, points: Points): ConeCell[] {
  const properties = new Numbered<Laws | undefined>('PTORDRG');
  for (const card of deck.all(PTORDRG)) {
    const { pid, mid, tm, tf } = card.values;
    const material = materials.inPlane(mid, KINDS, card, 'mid');
    if (!(tm > 0 && tf > 0)) card.error('bad-value', 'both thicknesses must be above 0', tm > 0 ? 'tf' : 'tm');
    const laws = material && {
      ...{ thickness: tm, stretching: material.plane, bending: material.plane, inertia: tf ** 3 / 12 },
      ...{ mass: material.density * tm, fibres: [-tf / 2, tf / 2], reference: material.reference },
    };
    properties.define(pid, laws, card, 'pid');
  }
  return deck.all(CTORDRG).flatMap((card) => {
    const { eid, pid = eid, a1, a2 } = card.values;
    const laws = properties.find(pid, card, 'pid');
    const cell = lineOf(card, points);
    if (!cell || !laws) return [];
    const [from, to] = cell.nodes.map((node) => points.list[node].position);
    const misfit = Math.atan2(from[2] - to[2], to[0] - from[0]) - ((a1 + a2) / 2) * DEGREE;
    if (!(a1 >= 0 && a2 >= a1 && a2 <= 180 && a2 - a1 < 180))
      card.error('bad-value', 'the angles must rise, from 0 to 180 degrees', 'a2');
    else if (Math.abs(Math.sin(misfit)) > MOST_MISFIT || (a2 > a1 && Math.cos(misfit) < 0)) {
      card.error(
        'bad-geometry',
        `no circular arc between these points has these normals`,
        'a1',
        'the first point is the one nearer the top',
      );
    }
    return { ...cell, laws, angles: [], reference: laws.reference, turn: (a2 - a1) * DEGREE };
  });
}

function lineOf(card: Parameters<typeof cellOf>[0], points: Points) {
  const cell = cellOf(card, points);
  if (!cell) return undefined;
  const [from, to] = cell.nodes.map((node) => points.list[node].position);
  if (from[0] + to[0] > 0 && Math.hypot(to[0] - from[0], to[2] - from[2]) > 0) return cell;
  card.error('bad-element', `element ${cell.id} has no area`);
  return undefined;
}
