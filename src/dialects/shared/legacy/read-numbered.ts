import type { Card } from '../../../cards/fixed/card.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Field, Fields, Layout } from '../../../cards/layout.js';
import type { Line } from '../../../cards/text/source.js';
import { wholeCard } from '../../../diagnostics/diagnostic.js';
import { type Count, reportTooFew, reportTooMany } from './counts.js';

/** Cards in rising order from 1 to the count, with gaps to be generated. */
export interface NumberedRun<Key extends string, F extends Fields & Record<Key, Field<number>>> {
  readonly layout: Layout<F>;
  readonly key: Key;
  readonly count: Count;
  /** Whether a card is plainly one more of these, or plainly of a later kind, after the card numbered `last`. */
  readonly isOwn: (next: Line, last: number) => boolean;
  readonly isNext: (next: Line, last: number) => boolean;
  /** Given each card that is in order, and the one that opens the gap before it. */
  readonly take: (card: Card<F>, previous?: Card<F>) => void;
  /**
   * Given each card that is not. A dialect that takes these reads on past a wrong count, which is then reported at
   * the card that shows it. Any other stops there, and the control card is blamed.
   */
  readonly takeStray?: (card: Card<F>) => void;
}

/** After 'disordered' the next kind of card can still be read, but what was generated here means nothing. */
export type RunOutcome = 'complete' | 'disordered' | 'lost';

export function readNumbered<Key extends string, F extends Fields & Record<Key, Field<number>>>(
  reader: CardReader,
  { layout, key, count, isOwn, isNext, take, takeStray }: NumberedRun<Key, F>,
): RunOutcome {
  const readsOn = takeStray !== undefined;
  let previous: Card<F> | undefined;
  let last = 0;
  /**
   * The number of the card before, if that was out of order. Those that follow it in order share its fault,
   * as do the cards that a first card has jumped ahead of.
   */
  let strayBefore = Infinity;
  let hasOverrun = false;
  let outcome: RunOutcome = 'complete';
  const due = (): string =>
    `a card for ${key} ${last + 1}${last + 1 < count.value ? ` or a later one, up to ${count.value},` : ''}`;
  for (let next = reader.peek(); last < count.value || (next && isOwn(next, last)); next = reader.peek()) {
    if (!next && readsOn && outcome === 'disordered') break;
    if (next && last < count.value && isNext(next, last)) {
      if (outcome === 'disordered') break;
      reportTooFew(reader, readsOn ? { ...count, at: wholeCard(next) } : count, last, next.line);
      return readsOn ? 'disordered' : 'lost';
    }
    const card = reader.read(layout, due);
    if (!card) return 'lost';
    const number: number = card.values[key];
    const isBeyond = number > count.value;
    if (isBeyond && !hasOverrun) reportTooMany(reader, readsOn ? { ...count, at: card.at(key) } : count, card.line);
    hasOverrun ||= isBeyond;
    if (!readsOn && (isBeyond || (number < 1 && outcome === 'disordered'))) return 'lost';
    const rises = number > last && !isBeyond;
    if (rises && (last > 0 || number === 1 || outcome === 'disordered')) {
      take(card, previous);
      strayBefore = Infinity;
    } else {
      takeStray?.(card);
      outcome = 'disordered';
      if (!card.faulty && !isBeyond && number <= strayBefore) reportDisorder(reader, card, key, number, last);
      strayBefore = number > last ? 0 : number;
    }
    if (rises) {
      previous = card;
      last = number;
    }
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
