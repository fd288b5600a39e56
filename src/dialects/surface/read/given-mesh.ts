/** The elements that are given one by one: on NODE, QUAD and TRIA cards, or in a Gmsh file. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { suggest } from '../../../diagnostics/suggest.js';
import type { Section } from '../../../materials/section.js';
import { AXES, unit, type Vec } from '../../../numerics/space-vectors.js';
import { type Subdivided, tapers } from '../../../solvers/surface/index.js';
import { isDefined } from '../../shared/cards/materials/read-sections.js';
import { MOST_ID, type Msh, type MshElement } from '../../shared/gmsh/parse.js';
import { readMsh } from '../../shared/gmsh/read-msh.js';
import { FLUID, PRESSURE } from '../layouts/conditions.js';
import { MESH, NODE, PART, QUAD, TRIA } from '../layouts/geometry.js';

export interface GivenElement extends MshElement {
  readonly at: Location;
  readonly part: string;
  readonly section: Section | undefined;
  readonly direction: Vec;
}

export interface GivenMesh extends Pick<Msh, 'nodes' | 'refusals'> {
  readonly elements: readonly GivenElement[];
  /** If it has been made from a coarser one. */
  readonly halved?: Subdivided<GivenElement>['halved'];
}

/** @returns undefined if the file cannot be read */
export function readGivenMesh(deck: KeyedDeck, sections: Catalogue<Section>): GivenMesh | undefined {
  const [card] = deck.all(MESH);
  deck.one(MESH);
  const [typed] = [...deck.all(QUAD), ...deck.all(TRIA), ...deck.all(NODE)];
  if (card && typed) {
    const message = 'a MESH numbers its own nodes and elements';
    deck.reader.error('conflicting-cards', message, typed.at(), 'name places with POINT');
    return undefined;
  }
  const mesh = card ? readFile(deck, card, sections) : readQuads(deck, sections);
  if (!mesh) return undefined;
  const elements = withParts(deck, mesh, sections);
  const tapering = elements.find(({ section, dimension }) => dimension === 2 && section && tapers(section));
  if (tapering)
    deck.reader.error('conflicting-cards', `section ${tapering.section?.id} tapers, as only a patch can`, tapering.at);
  return { ...mesh, elements };
}

/** A point, a curve or a surface that is in no physical group goes by its own number, as MESH.P1, MESH.C1 or MESH.S1. */
export function isEntityName(name: string): boolean {
  return /^MESH\.[PCS]\d+$/.test(name);
}

function readFile(
  deck: KeyedDeck,
  card: Card<typeof MESH.fields>,
  sections: Catalogue<Section>,
): GivenMesh | undefined {
  const { file } = card.values;
  const [section, at] = [sections.find(card, 'section'), card.at('file')];
  if (card.faulty) return undefined;
  const msh = readMsh(deck, file, at, true);
  if (!msh) return undefined;
  checkFile(deck, msh, at);
  const wall = { at, section, direction: AXES[0] };
  const elements = msh.elements.map((own) => {
    const groups = own.groups.length > 0 || !own.entity ? own.groups : [`MESH.${'PCS'[own.dimension]}${own.entity}`];
    return { ...own, ...wall, groups, part: own.groups[0] ?? 'MESH' };
  });
  return { ...msh, elements };
}

function readQuads(deck: KeyedDeck, sections: Catalogue<Section>): GivenMesh {
  const [numbers, ids] = [new Catalogue<number>('node', deck), new Catalogue<number>('element', deck)];
  const nodes = new Map<number, Vec>();
  for (const card of deck.all(NODE)) {
    const { id, x, y, z } = card.values;
    // A repeated number is reported where nodes are read as points.
    if (!nodes.has(id)) numbers.define(card, 'id', new Checks(deck, card).upTo('id', 1, MOST_ID).ok ? id : undefined);
    nodes.set(id, [x, y, z]);
  }
  const elementOf = (card: Card<typeof TRIA.fields>, corners: (number | undefined)[]): GivenElement => {
    const { id } = card.values;
    const part = card.values.part || 'QUADS';
    if (new Checks(deck, card).upTo('id', 1, MOST_ID).ok) ids.define(card, 'id', id);
    const section = sections.find(card, 'section');
    return {
      id,
      dimension: 2,
      nodes: corners.map((node) => node ?? 0),
      groups: [part],
      at: card.at(),
      part,
      section,
      direction: AXES[0],
    };
  };
  const elements = [
    ...deck.all(QUAD).map((card) =>
      elementOf(
        card,
        (['n1', 'n2', 'n4', 'n3'] as const).map((field) => numbers.find(card, field)),
      ),
    ),
    ...deck.all(TRIA).map((card) =>
      elementOf(
        card,
        (['n1', 'n2', 'n3'] as const).map((field) => numbers.find(card, field)),
      ),
    ),
  ];
  return { nodes, elements, refusals: new Map() };
}

/** An element in several groups goes with the first that a PART card names. */
function withParts(deck: KeyedDeck, { elements, refusals }: GivenMesh, sections: Catalogue<Section>): GivenElement[] {
  const walls = elements.filter(({ dimension }) => dimension === 2);
  const names = [...new Set(walls.flatMap(({ part, groups }) => [part, ...groups]))];
  const cards = new Catalogue<Card>('part', deck);
  const parts = deck.sound(PART).map((card) => {
    const { part, sx, sy, sz } = card.values;
    cards.define(card, 'part', card);
    const hint = suggest(part, names) ?? 'PART is for a MESH or for QUAD cards; a patch has its own section and axes';
    const isKnown = names.includes(part);
    const refusal = isKnown ? undefined : refusals.get(part);
    if (refusal) deck.reader.error(refusal.code, refusal.message, card.at('part'), refusal.hint);
    else
      new Checks(deck, card, 'unknown-id').that(isKnown || deck.incomplete, 'part', `there is no part ${part}`, hint);
    return { part, section: sections.find(card, 'section'), direction: sx || sy || sz ? unit([sx, sy, sz]) : AXES[0] };
  });
  return elements.map((element) => {
    const own = parts.find(({ part }) => part === element.part || element.groups.includes(part));
    return own ? { ...element, ...own, section: [own.section, element.section].find(isDefined) } : element;
  });
}

function checkFile(deck: KeyedDeck, { solids, overruled }: Msh, at: Location): void {
  if (solids > 0) {
    const message = `the mesh's ${solids} solid elements are left out, and its surfaces alone are solved, as thin walls`;
    deck.reader.warn('simplification', message, at, 'if that is meant, mesh with gmsh -2');
  }
  for (const { entity, group, ruler } of overruled) {
    const message = `surface ${entity} has opposite normals in its physical groups ${ruler} and ${group}`;
    const pressing = [...deck.all(PRESSURE), ...deck.all(FLUID)].find(({ values }) => values.place === group);
    const hint = 'give it the same sign in both';
    if (pressing)
      deck.reader.error('bad-mesh-file', message, pressing.at(), `${hint}, and reverse a pressure on its card`);
    else deck.reader.warn('doubtful-input', `${message}; n is that of ${ruler}`, at, hint);
  }
}
