import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Lists } from '../../numerics/ordering/graph.js';
import { type Elements, incidence, Shape } from '../../solvers/solid/index.js';
import type { Count } from '../shared/legacy/counts.js';
import { namesNodes } from '../shared/legacy/ids.js';
import { ELEMENT, PRESSURE } from './layouts.js';
import { CORNERS, type ElementData } from './read-elements.js';

type PressureCard = Card<typeof PRESSURE.fields>;

/** The cards that name two nodes of the model, up to where the deck is cut short if it is. */
export function readPressures(reader: CardReader, count: Count, nodeCount: number): PressureCard[] {
  const cards: PressureCard[] = [];
  for (let index = 0; index < count.value; index++) {
    const card = reader.read(PRESSURE, () => `pressure card ${index + 1} of ${count.value}`);
    if (!card) break;
    if (!card.faulty && namesNodes(reader, card, ['ii', 'jj'], nodeCount)) cards.push(card);
  }
  return cards;
}

/** Checks that each card names a side, unless the side may belong to an element whose own fault is reported. */
export function checkSides(
  reader: CardReader,
  cards: readonly PressureCard[],
  nodeCount: number,
  data: ElementData,
): void {
  if (cards.length === 0 || !data.spoiled.includes(0)) return;
  const doubtful = nodesOfSpoiledElements(reader, data);
  const users = incidence(nodeCount, data.elements);
  for (const card of cards) {
    if (!doubtful.has(card.values.ii) && !doubtful.has(card.values.jj)) checkSide(reader, card, data.elements, users);
  }
}

function nodesOfSpoiledElements(reader: CardReader, { spoiled, line }: ElementData): Set<number> {
  const nodes = new Set<number>();
  let card: Card<typeof ELEMENT.fields> | undefined;
  for (let e = spoiled.indexOf(1); e >= 0; e = spoiled.indexOf(1, e + 1)) {
    if (card?.line !== line[e]) card = reader.reread(line[e], ELEMENT);
    for (const corner of CORNERS) nodes.add(card.values[corner] + e + 1 - card.values.element);
  }
  return nodes;
}

function checkSide(reader: CardReader, card: PressureCard, elements: Elements, users: Lists): void {
  const { ii, jj } = card.values;
  if (elementLeftOf(ii - 1, jj - 1, elements, users) !== undefined) return;
  const reversed = elementLeftOf(jj - 1, ii - 1, elements, users);
  const at = { ...card.at('ii'), last: card.at('jj').last, field: 'ii and jj' };
  if (reversed === undefined) {
    const hint = 'give the two real nodes at the ends of one side, with a card for each side';
    reader.error('no-such-edge', `no element has a side from node ${ii} to node ${jj}`, at, hint);
    return;
  }
  const rule =
    elements.shape[reversed] === Shape.shell
      ? 'on a shell, ii is node L and jj is node I'
      : 'the element must lie to the left';
  const message = `the side from node ${ii} to node ${jj} runs the wrong way along element ${reversed + 1}`;
  reader.error('no-such-edge', message, at, `${rule}: write ${jj} then ${ii}, and check the signs of the loads`);
}

/** A shell's one side runs from L to I. */
function elementLeftOf(from: number, to: number, { nodes, shape }: Elements, users: Lists): number | undefined {
  if (from === to) return undefined;
  return users.items.subarray(users.starts[from], users.starts[from + 1]).find((e) => {
    const corners = shape[e] === Shape.shell ? [3] : [0, 1, 2, 3];
    return corners.some((c) => nodes[4 * e + c] === from && nodes[4 * e + ((c + 1) % 4)] === to);
  });
}
