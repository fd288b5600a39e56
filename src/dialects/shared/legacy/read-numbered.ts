import type { Card } from '../../../cards/fixed/card.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Field, Fields, Layout } from '../../../cards/layout.js';
import { type Count, reportTooFew, reportTooMany } from './counts.js';

/** Cards in rising order from 1 to the count, with gaps to be generated. */
export interface NumberedRun<Key extends string, F extends Fields & Record<Key, Field<number>>> {
  readonly layout: Layout<F>;
  readonly key: Key;
  readonly count: Count;
  /** Whether a card is plainly one of these, or plainly of the kind that comes next. */
  readonly isOwn: (text: string) => boolean;
  readonly isNext: (text: string, lastNumber: number) => boolean;
  readonly take: (card: Card<F>, previous?: Card<F>) => void;
}

/** After 'disordered' the next kind of card can still be read, but what was generated here means nothing. */
export type RunOutcome = 'complete' | 'disordered' | 'lost';

export function readNumbered<Key extends string, F extends Fields & Record<Key, Field<number>>>(
  reader: CardReader,
  { layout, key, count, isOwn, isNext, take }: NumberedRun<Key, F>,
): RunOutcome {
  let previous: Card<F> | undefined;
  let last = 0;
  /**
   * The number of the card before, if that was out of order. Those that follow it in order share its fault,
   * as do the cards that a first card has jumped ahead of.
   */
  let strayBefore = Infinity;
  let outcome: RunOutcome = 'complete';
  for (let next = reader.peek(); last < count.value || (next && isOwn(next.text)); next = reader.peek()) {
    if (next && last < count.value && isNext(next.text, last)) {
      if (outcome !== 'complete') return outcome;
      reportTooFew(reader, count, last, next.line);
      return 'lost';
    }
    const card = reader.read(
      layout,
      () => `a card for ${key} ${last + 1}${last + 1 < count.value ? ` or a later one, up to ${count.value},` : ''}`,
    );
    if (!card) return 'lost';
    const number = card.values[key];
    if (number > count.value) {
      reportTooMany(reader, count, card.line);
      return 'lost';
    }
    if (number < 1 && outcome !== 'complete') return 'lost';
    const inOrder = number > last && (last > 0 || number === 1 || outcome !== 'complete');
    if (inOrder) take(card, previous);
    else {
      outcome = 'disordered';
      if (!card.faulty && number <= strayBefore) reportDisorder(reader, card, key, number, last);
    }
    if (inOrder) strayBefore = Infinity;
    else strayBefore = number > last ? 0 : number;
    if (number > last) [previous, last] = [card, number];
  }
  return outcome;
}

function reportDisorder(reader: CardReader, card: Card, key: string, number: number, last: number): void {
  const at = card.at(key);
  if (last === 0) {
    const hint = `there is nothing to generate ${key} 1 from; a blank card that was due above may have been lost`;
    reader.error('out-of-order', `the first ${key} card is for ${key} ${number}, not 1`, at, hint);
  } else if (number === last) reader.error('duplicate-id', `${key} ${number} is given twice`, at);
  else
    reader.error('out-of-order', `${key} ${number} comes after ${key} ${last}`, at, `${key} cards go in rising order`);
}
