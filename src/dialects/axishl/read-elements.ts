import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Values } from '../../cards/layout.js';
import type { Count } from '../shared/legacy/counts.js';
import { namesNodes, reportUnknownMaterial } from '../shared/legacy/ids.js';
import { readNumbered } from '../shared/legacy/read-numbered.js';
import { leadingNumber, looksLikeElement, looksLikeTitle } from './card-shapes.js';
import { ELEMENT } from './layouts.js';
import type { Materials } from './read-materials.js';
import type { DeckNode } from './read-nodes.js';

type ElementCard = Card<typeof ELEMENT.fields>;

export interface DeckElement {
  /** Nodes, counting from 0. */
  readonly i: number;
  readonly j: number;
  /** Its card, or the card that closes its series. */
  readonly values: Values<typeof ELEMENT.fields>;
  readonly line: number;
}

const RIBS = ['ribs', 'rib_depth', 'rib_thickness'] as const;
const RINGS = ['ring_spacing', 'ring_depth', 'ring_thickness'] as const;

/** A length below this share of the coordinates is lost in their round-off. */
const NO_LENGTH = 1e-13;

/** The elements, which are all there only if no error was reported. With no `nodes`, connections go unchecked. */
export function readElements(
  reader: CardReader,
  count: Count,
  nodes: readonly DeckNode[],
  materials: Materials,
): DeckElement[] {
  const cards: ElementCard[] = [];
  const take = (card: ElementCard): number => cards.push(card);
  const outcome = readNumbered(reader, {
    layout: ELEMENT,
    key: 'element',
    count,
    isNext: ({ text }) => looksLikeTitle(text),
    // A comment in between may be the title of the next problem.
    isOwn: ({ text, line }, last) =>
      line === reader.position + 1 && leadingNumber(text) >= last && looksLikeElement(text),
    take,
    takeStray: take,
  });
  if (outcome === 'lost') return [];
  const elements: DeckElement[] = [];
  /** The materials that exist, or have been reported missing. */
  const named = new Set(materials.byNumber.keys());
  let before: ElementCard | undefined;
  for (const card of cards) {
    const { element, i, j, material } = card.values;
    if (!card.faulty && materials.complete && !named.has(material)) {
      reportUnknownMaterial(reader, material, card.at('material'), [...materials.byNumber.keys()]);
      named.add(material);
    }
    if (!card.faulty) checkWall(reader, card);
    const hasNodes = !card.faulty && nodes.length > 0 && namesNodes(reader, card, ['i', 'j'], nodes.length);
    const isSound = hasNodes && hasSurface(reader, card, element, i, j, nodes);
    if (isSound && before && outcome === 'complete') generate(reader, before, card, nodes, elements);
    if (isSound) elements.push({ i: i - 1, j: j - 1, values: card.values, line: card.line });
    before = isSound ? card : undefined;
  }
  return elements;
}

function checkWall(reader: CardReader, card: ElementCard): void {
  const { values } = card;
  new Checks(reader, card).positive('thickness').notNegative(...RIBS, ...RINGS);
  for (const fields of [RIBS, RINGS]) {
    const missing = fields.find((name) => values[name] === 0);
    if (missing && fields.some((name) => values[name] > 0)) {
      const message = `${missing} is 0, so these stiffeners are left out`;
      reader.warn('doubtful-input', message, card.at(missing), `they need ${fields.join(', ')}`);
    }
  }
  if (values.ring_spacing > 0 && values.ring_thickness > values.ring_spacing) {
    const message = `rings ${values.ring_thickness} thick at a spacing of ${values.ring_spacing} overlap`;
    reader.warn('doubtful-input', message, card.at('ring_thickness'), 'their whole area is counted');
  }
}

function hasSurface(
  reader: CardReader,
  card: ElementCard,
  element: number,
  i: number,
  j: number,
  nodes: readonly DeckNode[],
): boolean {
  const [a, b] = [nodes[i - 1], nodes[j - 1]];
  const isPoint = i === j || Math.hypot(b.r - a.r, b.z - a.z) <= NO_LENGTH * Math.hypot(a.r, a.z);
  if (!isPoint && !(a.r === 0 && b.r === 0)) return true;
  const fault = isPoint ? 'has no length' : 'lies along the axis';
  reader.error('bad-element', `element ${element}, from node ${i} to node ${j}, ${fault}`, card.at());
  return false;
}

/** Adds the elements between two cards, whose two nodes advance by one and the same step. */
function generate(
  reader: CardReader,
  { values: from }: ElementCard,
  card: ElementCard,
  nodes: readonly DeckNode[],
  elements: DeckElement[],
): void {
  const { values, line } = card;
  const steps = values.element - from.element;
  const step = (values.i - from.i) / steps;
  if (steps > 1 && (!Number.isInteger(step) || step === 0 || values.j - from.j !== values.i - from.i)) {
    const ends = `from nodes ${from.i}, ${from.j} to nodes ${values.i}, ${values.j}`;
    const message = `the elements after ${from.element} cannot be generated: ${steps} equal steps do not lead ${ends}`;
    reader.error('bad-element', message, card.at(), 'both nodes must advance by the same whole number');
    return;
  }
  for (let k = 1; k < steps; k++) {
    const [i, j] = [from.i + k * step, from.j + k * step];
    if (!hasSurface(reader, card, from.element + k, i, j, nodes)) return;
    elements.push({ i: i - 1, j: j - 1, values, line });
  }
}
