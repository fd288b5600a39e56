import type { Card } from '../fixed/card.js';
import type { Field, Fields } from '../layout.js';
import type { KeyedDeck } from './keyed-deck.js';

/** Cards sorted by their `number`, or as they stand if none has one. Undefined if the numbers are at fault. */
export function inOrder<F extends Fields & { readonly number: Field<number | undefined> }>(
  deck: KeyedDeck,
  cards: readonly Card<F>[],
): Card<F>[] | undefined {
  if (cards.some(({ faulty }) => faulty)) return undefined;
  const unnumbered = cards.filter((card) => card.isBlank('number'));
  if (unnumbered.length === cards.length) return [...cards];
  if (unnumbered.length > 0) {
    const message = 'number is blank, but not on the others of its list';
    deck.reader.error('missing-field', message, unnumbered[0].at('number'));
    return undefined;
  }
  const sorted = cards.toSorted((a, b) => Number(a.values.number) - Number(b.values.number));
  const repeat = sorted.findIndex((card, i) => card.values.number === sorted[i - 1]?.values.number);
  if (repeat < 0) return sorted;
  const message = `number ${sorted[repeat].values.number} stands already on line ${sorted[repeat - 1].line}`;
  deck.reader.error('duplicate-id', message, sorted[repeat].at('number'));
  return undefined;
}
