import type { Card } from '../../../../cards/fixed/card.js';
import { Checks } from '../../../../cards/fixed/checks.js';
import { Catalogue, groupedBy } from '../../../../cards/keyed/catalogue.js';
import { inOrder } from '../../../../cards/keyed/in-order.js';
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import type { Material } from '../../../../materials/material.js';
import type { Layer, Members, Section } from '../../../../materials/section.js';
import { FRAME, LAYER, SECTION } from './layouts.js';

export const DEGREE = Math.PI / 180;

/** @param singlePlies whether a layer at an angle may go without the word BALANCED */
export function readSections(deck: KeyedDeck, materials: Catalogue<Material>, singlePlies = false): Catalogue<Section> {
  const sections = new Catalogue<Section>('section', deck);
  const frames = new Map(groupedBy(deck.all(FRAME), 'section').map((cards) => [cards[0].values.section, cards]));
  const sectionOf = (id: string, layers: (Layer | undefined)[] | undefined): Section | undefined => {
    const members = (frames.get(id) ?? []).map((card) => readMembers(deck, card, materials));
    frames.delete(id);
    return layers?.every(isDefined) && members.every(isDefined) ? { id, layers, members } : undefined;
  };

  for (const card of deck.all(SECTION)) {
    const { id, thickness, thicknessAtEnd = thickness } = card.values;
    const material = materials.find(card, 'material');
    const { ok } = new Checks(deck, card).positive('thickness', 'thicknessAtEnd');
    const layer: Layer | undefined = material && { material, thickness: [thickness, thicknessAtEnd], angle: 0 };
    sections.define(card, 'id', sectionOf(id, [ok ? layer : undefined]));
  }
  for (const cards of groupedBy(deck.all(LAYER), 'section')) {
    const layers = inOrder(deck, cards)?.map((card) => readLayer(deck, card, materials, singlePlies));
    sections.define(cards[0], 'section', sectionOf(cards[0].values.section, layers));
  }
  for (const [id, [card]] of frames) sections.define(card, 'section', sectionOf(id, []));
  return sections;
}

export function isDefined<Item>(item: Item | undefined): item is Item {
  return item !== undefined;
}

function readLayer(
  deck: KeyedDeck,
  card: Card<typeof LAYER.fields>,
  materials: Catalogue<Material>,
  singlePlies: boolean,
): Layer | undefined {
  const { thickness, thicknessAtEnd = thickness, angle, balanced } = card.values;
  const material = materials.find(card, 'material');
  const single = angle % 90 !== 0 && balanced === '';
  const hint = 'give a pair of plies at +angle and -angle as one layer, with the word BALANCED';
  const { ok } = new Checks(deck, card)
    .positive('thickness', 'thicknessAtEnd')
    .that(singlePlies || !single, 'angle', 'a single ply at an angle would couple stretching with shear', hint);
  if (!ok || !material) return undefined;
  return { material, thickness: [thickness, thicknessAtEnd], angle: angle * DEGREE, single };
}

function readMembers(
  deck: KeyedDeck,
  card: Card<typeof FRAME.fields>,
  materials: Catalogue<Material>,
): Members | undefined {
  const { angle, spacing, count } = card.values;
  const material = materials.find(card, 'material');
  const { ok } = new Checks(deck, card)
    .positive('area', 'inertia')
    .notNegative('spacing', 'count', 'torsion', 'lateralInertia', 'minus', 'plus', 'side')
    .that((spacing === 0) !== (count === 0), 'spacing', 'give either a spacing or a count')
    .that(count === 0 || Math.abs(angle % 180) !== 90, 'count', 'hoops have a spacing, not a count');
  return ok && material ? { ...card.values, material, angle: angle * DEGREE } : undefined;
}
