import type { Card } from '../../cards/fixed/card.js';
import { type CardReader, wholeCard } from '../../cards/fixed/reader.js';
import type { Field, Fields, Layout } from '../../cards/layout.js';
import type { Line } from '../../cards/text/source.js';

/** Cards that rise from 1 to a count, with gaps to be generated. */
interface SeriesKind<Key extends string, F extends Fields & Record<Key, Field<number>>> {
  readonly layout: Layout<F>;
  readonly key: Key;
  readonly count: number;
  /** Whether a card is plainly of a later kind, or plainly one more of these, after the card numbered `last`. */
  readonly isPast: (next: Line, last: number) => boolean;
  readonly isMore: (next: Line, last: number) => boolean;
}

export interface Series<F extends Fields> {
  readonly cards: readonly Card<F>[];
  /** False if the numbers are at fault, so that nothing can be generated from them. */
  readonly inOrder: boolean;
}

/** Reads on past a wrong count or number, which is reported once. Undefined if the deck ends first. */
export function readSeries<Key extends string, F extends Fields & Record<Key, Field<number>>>(
  reader: CardReader,
  { layout, key, count, isPast, isMore }: SeriesKind<Key, F>,
): Series<F> | undefined {
  const counted = `the control card counts ${count} ${key}${count === 1 ? '' : 's'}`;
  const cards: Card<F>[] = [];
  let last = 0;
  /** The card before had a faulty number, so that this one cannot be judged against it. */
  let adrift = false;
  let inOrder = true;
  let hasOverrun = false;
  for (let next = reader.peek(); last < count || (next && isMore(next, last)); next = reader.peek()) {
    if (!next && !inOrder) break;
    if (next && isPast(next, last)) {
      const hint = `this is no ${key} card; correct the count, or look for a lost card`;
      if (inOrder) reader.error('bad-count', `${counted}, but the cards end at ${key} ${last}`, wholeCard(next), hint);
      return { cards, inOrder: false };
    }
    const card = reader.read(layout, () => `a card for ${key} ${count}`);
    if (!card) return undefined;
    cards.push(card);
    const number: number = card.values[key];
    if (number > count) {
      const hint = 'correct the count or the number';
      if (!hasOverrun) reader.error('bad-count', `${counted}, but this is ${key} ${number}`, card.at(key), hint);
      [hasOverrun, inOrder, adrift] = [true, false, true];
      continue;
    }
    const follows = number > last && (cards.length > 1 || number === 1);
    if (!follows && !adrift && !card.faulty) reportDisorder(reader, card, key, number, last);
    inOrder &&= follows;
    adrift = !follows;
    if (number > 0) last = number;
  }
  return { cards, inOrder };
}

function reportDisorder(reader: CardReader, card: Card, key: string, number: number, last: number): void {
  const at = card.at(key);
  const hint = `${key} cards go in rising order, from 1`;
  if (last === 0) reader.error('out-of-order', `the first ${key} card is for ${key} ${number}`, at, hint);
  else if (number === last) reader.error('duplicate-id', `${key} ${number} is given twice`, at);
  else reader.error('out-of-order', `${key} ${number} comes after ${key} ${last}`, at, hint);
}
