/** Signs that a card is not of the kind that is due, which is how a lost card or a wrong count shows itself. */

import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Line } from '../../../cards/text/source.js';

/** The cards to come, up to `most` of them or the first of which `isLast` holds. The reader stays where it is. */
export function cardsAhead(reader: CardReader, most: number, isLast = (_: Line): boolean => false): Line[] {
  const { position } = reader;
  const cards: Line[] = [];
  for (let next = reader.peek(); next && cards.length < most && !isLast(next); next = reader.peek()) {
    cards.push(next);
    reader.position = next.line;
  }
  reader.position = position;
  return cards;
}

/** A card's fields as numbers, taken between commas or ten columns at a time. A blank is 0, and a word NaN. */
export function roughNumbers(text: string): number[] {
  return (text.includes(',') ? text.split(',') : (text.slice(0, 70).match(/.{1,10}/g) ?? [])).map(Number);
}

/** Whether a card opens with a real number, where others have a count or an id. */
export function opensWithReal(text: string): boolean {
  return text.includes(',') ? hasFraction(roughNumbers(text)[0]) : /^ *[-+]?\d*\.\S* *$/.test(text.slice(0, 10));
}

export function hasFraction(value: number): boolean {
  return Math.abs(value % 1) > 0;
}
