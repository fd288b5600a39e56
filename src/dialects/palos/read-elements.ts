import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { createElements, type Elements, Shape } from '../../solvers/solid/index.js';
import type { Count } from '../shared/legacy/counts.js';
import { namesNodes, reportUnknownMaterial } from '../shared/legacy/ids.js';
import { readNumbered } from '../shared/legacy/read-numbered.js';
import { looksLikeElement, looksLikeNodeOrPressure, looksLikePressure } from './card-shapes.js';
import { ELEMENT } from './layouts.js';
import type { PalosMaterial } from './problem.js';

type ElementCard = Card<typeof ELEMENT.fields>;

export const CORNERS = ['i', 'j', 'k', 'l'] as const;

export interface ElementData {
  readonly elements: Elements;
  /** The line of the element's card, or of the card that it is generated from. */
  readonly line: Int32Array;
  readonly spoiled: Uint8Array;
}

/** Undefined if the deck has lost its place. */
export function readElements(
  reader: CardReader,
  count: Count,
  nodeCount: number,
  materials: readonly PalosMaterial[],
): ElementData | undefined {
  const n = count.value;
  const data = { elements: createElements(n), line: new Int32Array(n), spoiled: new Uint8Array(n).fill(1) };
  const findMaterial = materialFinder(reader, materials);
  const overruns: { card: ElementCard; element: number }[] = [];
  const outcome = readNumbered(reader, {
    layout: ELEMENT,
    key: 'element',
    count,
    isOwn: ({ text }) => looksLikeElement(text),
    isNext: ({ text }, last) => (last > 0 ? looksLikePressure(text) : looksLikeNodeOrPressure(text)),
    take: (card, previous) => {
      const element = previous && generate(previous, card.values.element - 1, nodeCount, data);
      if (previous && element) overruns.push({ card: previous, element });
      data.line[card.values.element - 1] = card.line;
      if (card.faulty) return;
      const connected = checkNodes(reader, card, nodeCount);
      const material = findMaterial(card);
      if (connected && material !== undefined) store(card, material, materials[material], data);
    },
  });
  if (outcome === 'disordered') data.spoiled.fill(1);
  for (const { card, element } of outcome === 'complete' ? overruns : []) {
    const message = `element ${element}, generated from this card, needs node ${nodeCount + 1}`;
    const hint = `each generated element adds 1 to the nodes of the one before; the last node is ${nodeCount}`;
    reader.error('unknown-id', message, card.at(), hint);
  }
  return outcome === 'lost' ? undefined : data;
}

function store(card: ElementCard, index: number, material: PalosMaterial, { elements, spoiled }: ElementData): void {
  if (material.card.faulty) return;
  const { element, i, j, k, l, angle } = card.values;
  const e = element - 1;
  elements.nodes[4 * e] = i - 1;
  elements.nodes[4 * e + 1] = j - 1;
  elements.nodes[4 * e + 2] = k - 1;
  elements.nodes[4 * e + 3] = l - 1;
  const solid = k === l ? Shape.triangle : Shape.quadrilateral;
  elements.shape[e] = material.kind === 'shell' ? Shape.shell : solid;
  elements.material[e] = index;
  elements.angle[e] = angle;
  spoiled[e] = 0;
}

/** Fills the gap from `card` up to element index `end`. Gives the number of the first to pass the last node, if any. */
function generate(card: ElementCard, end: number, nodeCount: number, data: ElementData): number | undefined {
  const { nodes, shape, material, angle } = data.elements;
  const { element, i, j, k, l } = card.values;
  data.line.fill(card.line, element, end);
  for (let e = element, step = 1; e < end && !data.spoiled[e - 1]; e++, step++) {
    if (Math.max(i, j, k, l) + step > nodeCount) return e + 1;
    for (let c = 4 * e; c < 4 * e + 4; c++) nodes[c] = nodes[c - 4] + 1;
    shape[e] = shape[e - 1];
    material[e] = material[e - 1];
    angle[e] = angle[e - 1];
    data.spoiled[e] = 0;
  }
  return undefined;
}

function checkNodes(reader: CardReader, card: ElementCard, nodeCount: number): boolean {
  if (card.values.l !== 0) return namesNodes(reader, card, CORNERS, nodeCount);
  namesNodes(reader, card, ['i', 'j', 'k'], nodeCount);
  reader.error('unknown-id', 'there is no node 0', card.at('l'), 'a triangle repeats node K as L');
  return false;
}

/** A missing material is reported at its first use, and not at all if a material's own card may be the cause. */
function materialFinder(reader: CardReader, materials: readonly PalosMaterial[]) {
  const known = materials.map(({ number }) => number);
  // Of two materials with one number, the first counts.
  const indexOf = new Map(known.map((number, index) => [number, index] as const).reverse());
  const areSound = indexOf.size === known.length && materials.every(({ card, number }) => !card.faulty && number > 0);
  const missing = new Set<number>();
  return (card: ElementCard): number | undefined => {
    const { material } = card.values;
    if (areSound && !indexOf.has(material) && !missing.has(material)) {
      missing.add(material);
      reportUnknownMaterial(reader, material, card.at('material'), known);
    }
    return indexOf.get(material);
  };
}
