import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { createElements, type Elements, Shape } from '../../solvers/solid/model/model.js';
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
  const builder = new ElementBuilder(reader, count.value, nodeCount, materials);
  const outcome = readNumbered(reader, {
    layout: ELEMENT,
    key: 'element',
    count,
    isOwn: ({ text }) => looksLikeElement(text),
    isNext: ({ text }, last) => (last > 0 ? looksLikePressure(text) : looksLikeNodeOrPressure(text)),
    take: (card, previous) => {
      if (previous) builder.generate(previous, card.values.element - 1);
      builder.add(card);
    },
  });
  if (outcome === 'disordered') builder.spoiled.fill(1);
  if (outcome === 'complete') builder.reportOverruns();
  return outcome === 'lost' ? undefined : builder;
}

class ElementBuilder implements ElementData {
  readonly elements: Elements;
  readonly line: Int32Array;
  readonly spoiled: Uint8Array;
  /** Of two materials with one number, the first counts. */
  private readonly materialIndex: Map<number, number>;
  /** A missing material is reported at its first use, and not at all if a material's own card may be the cause. */
  private readonly missingMaterials = new Set<number>();
  private readonly materialsAreSound: boolean;
  /** The first generated element of each gap to pass the last node. */
  private readonly overruns: { card: ElementCard; element: number }[] = [];

  constructor(
    private readonly reader: CardReader,
    count: number,
    private readonly nodeCount: number,
    private readonly materials: readonly PalosMaterial[],
  ) {
    this.elements = createElements(count);
    this.line = new Int32Array(count);
    this.spoiled = new Uint8Array(count).fill(1);
    this.materialIndex = new Map(materials.map(({ number }, index) => [number, index] as const).reverse());
    this.materialsAreSound =
      this.materialIndex.size === materials.length && materials.every(({ card, number }) => !card.faulty && number > 0);
  }

  add(card: ElementCard): void {
    const { element, i, j, k, l, angle } = card.values;
    const e = element - 1;
    this.line[e] = card.line;
    if (card.faulty) return;
    const connected = this.checkNodes(card);
    const material = this.findMaterial(card);
    if (!connected || material === undefined || this.materials[material].card.faulty) return;
    const { nodes, shape } = this.elements;
    nodes.set([i - 1, j - 1, k - 1, l - 1], 4 * e);
    const solid = k === l ? Shape.triangle : Shape.quadrilateral;
    shape[e] = this.materials[material].kind === 'shell' ? Shape.shell : solid;
    this.elements.material[e] = material;
    this.elements.angle[e] = angle;
    this.spoiled[e] = 0;
  }

  /** Fills the gap from the element on `card` up to element index `end`. */
  generate(card: ElementCard, end: number): void {
    const { nodes, shape, material, angle } = this.elements;
    const highest = Math.max(card.values.i, card.values.j, card.values.k, card.values.l);
    for (let e = card.values.element, step = 1; e < end; e++, step++) {
      this.line[e] = card.line;
      if (this.spoiled[e - 1]) continue;
      if (highest + step > this.nodeCount) {
        this.overruns.push({ card, element: e + 1 });
        continue;
      }
      for (let c = 4 * e; c < 4 * e + 4; c++) nodes[c] = nodes[c - 4] + 1;
      shape[e] = shape[e - 1];
      material[e] = material[e - 1];
      angle[e] = angle[e - 1];
      this.spoiled[e] = 0;
    }
  }

  reportOverruns(): void {
    for (const { card, element } of this.overruns) {
      const message = `element ${element}, generated from this card, needs node ${this.nodeCount + 1}`;
      const hint = `each generated element adds 1 to the nodes of the one before; the last node is ${this.nodeCount}`;
      this.reader.error('unknown-id', message, card.at(), hint);
    }
  }

  private checkNodes(card: ElementCard): boolean {
    const { reader, nodeCount } = this;
    if (card.values.l !== 0) return namesNodes(reader, card, CORNERS, nodeCount);
    namesNodes(reader, card, ['i', 'j', 'k'], nodeCount);
    reader.error('unknown-id', 'there is no node 0', card.at('l'), 'a triangle repeats node K as L');
    return false;
  }

  private findMaterial(card: ElementCard): number | undefined {
    const { material } = card.values;
    const index = this.materialIndex.get(material);
    if (index === undefined && this.materialsAreSound && !this.missingMaterials.has(material)) {
      this.missingMaterials.add(material);
      const known = this.materials.map(({ number }) => number);
      reportUnknownMaterial(this.reader, material, card.at('material'), known);
    }
    return index;
  }
}
