import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Values } from '../../cards/layout.js';
import { leadingNumber, looksLikeElement, looksLikeTitle } from './card-shapes.js';
import { ELEMENT } from './layouts.js';
import type { Materials } from './read-materials.js';
import type { DeckNode } from './read-nodes.js';
import { readSeries } from './read-series.js';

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
  count: number,
  nodes: readonly DeckNode[],
  materials: Materials,
): DeckElement[] {
  const series = readSeries(reader, {
    layout: ELEMENT,
    key: 'element',
    count,
    isPast: ({ text }) => looksLikeTitle(text),
    // A comment in between may be the title of the next problem.
    isMore: ({ text, line }, last) =>
      line === reader.position + 1 && leadingNumber(text) >= last && looksLikeElement(text),
  });
  const elements: DeckElement[] = [];
  /** The materials that exist, or have been reported missing. */
  const named = new Set(materials.byNumber.keys());
  let before: ElementCard | undefined;
  for (const card of series?.cards ?? []) {
    const { material } = card.values;
    if (!card.faulty && materials.complete && !named.has(material)) {
      const hint = `the material cards give ${[...materials.byNumber.keys()].slice(0, 10).join(', ')}`;
      reader.error('unknown-id', `there is no material ${material}`, card.at('material'), hint);
      named.add(material);
    }
    if (!card.faulty) checkWall(reader, card);
    const isSound = !card.faulty && nodes.length > 0 && connects(reader, card, nodes);
    if (isSound && before && series?.inOrder) generate(reader, before, card, nodes, elements);
    if (isSound) elements.push({ i: card.values.i - 1, j: card.values.j - 1, values: card.values, line: card.line });
    before = isSound ? card : undefined;
  }
  return elements;
}

function checkWall(reader: CardReader, card: ElementCard): void {
  const { values } = card;
  if (values.thickness <= 0) {
    reader.error('bad-value', `the thickness is ${values.thickness}`, card.at('thickness'), 'expected a value above 0');
  }
  for (const fields of [RIBS, RINGS]) {
    for (const field of fields.filter((name) => values[name] < 0)) {
      reader.error('bad-value', `${field} is ${values[field]}`, card.at(field), 'expected 0 or more');
    }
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

function connects(reader: CardReader, card: ElementCard, nodes: readonly DeckNode[]): boolean {
  const { element, i, j } = card.values;
  const unknown = (['i', 'j'] as const).filter((end) => card.values[end] < 1 || card.values[end] > nodes.length);
  for (const end of unknown) {
    const hint = `the nodes are numbered 1 to ${nodes.length}`;
    reader.error('unknown-id', `there is no node ${card.values[end]}`, card.at(end), hint);
  }
  return unknown.length === 0 && hasSurface(reader, card, element, i, j, nodes);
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
