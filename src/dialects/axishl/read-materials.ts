import type { Card } from '../../cards/fixed/card.js';
import { type CardReader, wholeCard } from '../../cards/fixed/reader.js';
import type { Line } from '../../cards/text/source.js';
import { checkIsotropic } from '../shared/cards/materials/isotropic.js';
import { cardsAhead } from '../shared/legacy/card-shapes.js';
import { type Count, counted } from '../shared/legacy/counts.js';
import { leadingNumber, looksLikeElement, looksLikeMaterial, looksLikeTitle } from './card-shapes.js';
import { MATERIAL } from './layouts.js';

export type MaterialCard = Card<typeof MATERIAL.fields>;

export interface Materials {
  readonly byNumber: ReadonlyMap<number, MaterialCard>;
  /** False if a card may be lost or misnumbered, so that an element's unknown material would be the same fault. */
  readonly complete: boolean;
}

/** How far past the count to look for the card of node 1. */
const LOOK_AHEAD = 20;

export function readMaterials(reader: CardReader, materials: Count): Materials | undefined {
  const count = materials.value;
  const found = passOverFactors(reader, cardsBeforeNodes(reader, count), count);
  const byNumber = new Map<number, MaterialCard>();
  let complete = found >= count;
  for (let index = 0; index < found; index++) {
    const card = reader.read(MATERIAL, `material card ${index + 1} of ${count}`);
    if (!card) return undefined;
    const { material } = card.values;
    if (byNumber.has(material) && !card.faulty) {
      reader.error('duplicate-id', `material ${material} is given twice`, card.at('material'));
    } else checkIsotropic(reader, card);
    complete &&= !byNumber.has(material) && !(card.faulty && material === 0);
    byNumber.set(material, card);
  }
  const next = reader.peek();
  // A doubled card explains one too many.
  if (found !== count && byNumber.size !== count && next) {
    const message = `${counted(materials)}, but node 1 comes after ${found}`;
    reader.error('bad-count', message, wholeCard(next), 'correct the count, or look for a lost or doubled card');
  }
  return { byNumber, complete };
}

/** Material and node cards look alike, but the nodes begin with number 1. */
function cardsBeforeNodes(reader: CardReader, count: number): number {
  const isPastNodes = ({ text }: Line): boolean => looksLikeElement(text) || looksLikeTitle(text);
  const [due = '', after = ''] = cardsAhead(reader, count + 2)
    .slice(count)
    .map(({ text }) => text);
  if (leadingNumber(due) === 1 && !(leadingNumber(after) === 1 && looksLikeMaterial(due))) return count;
  const numbers = cardsAhead(reader, count + LOOK_AHEAD, isPastNodes).map(({ text }) => leadingNumber(text));
  const first = numbers.lastIndexOf(1);
  if (first > 0) return first;
  // The only card with number 1 comes first: it is a node if it has no modulus, or a height for a ratio.
  const card = first === 0 ? reader.reread(cardsAhead(reader, 1)[0].line, MATERIAL) : undefined;
  return card && !card.faulty && (!couldBeMaterial(card) || card.values.nu === 0) ? 0 : count;
}

function couldBeMaterial({ faulty, values }: MaterialCard): boolean {
  return !faulty && values.E !== 0 && Math.abs(values.nu) < 1;
}

/** Of the cards `found` before the nodes, the number that is left once any spare factor cards have been reported. */
function passOverFactors(reader: CardReader, found: number, count: number): number {
  const spare = cardsAhead(reader, found - count, ({ line }) => couldBeMaterial(reader.reread(line, MATERIAL)));
  if (spare.length === 0) return found;
  const hint = 'a factor card holds eight; check the count of increments';
  reader.error('bad-count', 'the factors have all been read, but this is no material card', wholeCard(spare[0]), hint);
  reader.position = spare[spare.length - 1].line;
  return found - spare.length;
}
