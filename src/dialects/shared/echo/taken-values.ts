/** A card's values as the program took them. What a blank field stands for is read from its help, as users read it. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Field, type FieldValue, fieldsOf, type Layout } from '../../../cards/layout.js';
import { memoised } from '../../../collections/collections.js';

export interface Taken {
  /** Undefined where a blank stands for no one value. */
  readonly value: FieldValue;
  /** False for a default, and for a blank that is merely zero. */
  readonly isGiven: boolean;
}

export type TakenValues = ReadonlyMap<string, Taken>;

/** The words after "blank:" in a field's help. */
export const meaningOfBlank = memoised(({ help }: Field): string => /(?:^|[;,] )blank: ([^;]*)/.exec(help)?.[1] ?? '');

/** By field, after any values that the reader added to the card's own. */
export function takenValues(deck: KeyedDeck, card: Card): TakenValues {
  const noted = deck.takenFor(card);
  const taken = new Map<string, Taken>();
  for (const [name, value] of Object.entries(noted)) {
    if (!(name in card.layout.fields)) taken.set(name, { value, isGiven: true });
  }
  for (const [name, field] of fieldsOf(card.layout)) {
    const isGiven = !card.isBlank(name);
    const own = isGiven ? card.values[name] : defaultOf(field, card);
    taken.set(name, { value: name in noted ? noted[name] : own, isGiven });
  }
  return taken;
}

/** Of a card that the deck leaves out. */
export function defaultValues(deck: KeyedDeck, layout: Layout): TakenValues {
  return new Map(Object.entries(deck.takenFor(layout)).map(([name, value]) => [name, { value, isGiven: false }]));
}

function defaultOf(field: Field, card: Card): FieldValue {
  const meaning = meaningOfBlank(field);
  if (meaning === '') return field.blank === '' ? undefined : field.blank;
  if (field.choices?.includes(meaning)) return meaning;
  const other = meaning.replace(/^as /, '');
  if (Object.hasOwn(card.layout.fields, other)) return card.isBlank(other) ? undefined : card.values[other];
  return Number.isFinite(Number(meaning)) ? Number(meaning) : undefined;
}
