import { groupBy } from '../../collections/collections.js';
import { suggest } from '../../diagnostics/suggest.js';
import type { Card } from '../fixed/card.js';
import type { Fields } from '../layout.js';
import type { KeyedDeck } from './keyed-deck.js';

/**
 * The items of one kind that cards define by id. An item whose own card was at fault is known but has no value,
 * so that cards which refer to it raise no second error.
 */
export class Catalogue<Item> {
  private readonly entries = new Map<string, { line: number; item: Item | undefined }>();

  constructor(
    private readonly kind: string,
    private readonly deck: KeyedDeck,
  ) {}

  /** The items that have a value, in the order of their cards. */
  get items(): Item[] {
    const entries = [...this.entries.values()].sort((a, b) => a.line - b.line);
    return entries.flatMap(({ item }) => (item === undefined ? [] : [item]));
  }

  define<F extends Fields>(card: Card<F>, field: keyof F & string, item: Item | undefined): void {
    const id = String(card.values[field]);
    const earlier = this.entries.get(id);
    if (!earlier) this.entries.set(id, { line: card.line, item });
    else if (id !== '') {
      const message = `${this.kind} ${id} is also defined on line ${earlier.line}`;
      this.deck.reader.error('duplicate-id', message, card.at(field));
    }
  }

  /** For a card that adds to an item. */
  replace(id: string, item: Item): void {
    const entry = this.entries.get(id);
    if (entry) entry.item = item;
  }

  find<F extends Fields>(card: Card<F>, field: keyof F & string): Item | undefined {
    const id = String(card.values[field]);
    const entry = this.entries.get(id);
    // A defining card that lost its id may be the one that is meant.
    if (entry || id === '' || this.entries.has('') || this.deck.incomplete) return entry?.item;
    const known = this.deck.reader.shows('unknown-id') ? [...this.entries.keys()] : [];
    const hint = suggest(id, known) ?? `the deck defines no ${this.kind}`;
    this.deck.reader.error('unknown-id', `there is no ${this.kind} ${id}`, card.at(field), hint);
    return undefined;
  }
}

/** Cards grouped by the id in one field, in deck order: one group for each pattern, history or the like. */
export function groupedBy<F extends Fields>(cards: readonly Card<F>[], field: keyof F & string): Card<F>[][] {
  return [...groupBy(cards, (card) => card.values[field]).values()];
}
