/** The third section: its cards by their layouts, and the refusal of every card that would be left out. */

import type { BulkFields, BulkLayout } from '../../../cards/bulk/bulk-layout.js';
import { Entry, type Located } from '../../../cards/bulk/entry.js';
import type { BulkCard } from '../../../cards/bulk/join.js';
import { isInteger } from '../../../cards/bulk/numbers.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import { groupBy } from '../../../collections/collections.js';
import { nearest } from '../../../diagnostics/suggest.js';
import { LAYOUTS } from '../layouts/all.js';
import { FREE_BODY_SUPPORTS, PASSED_OVER } from '../layouts/control.js';
import { MATERIALS, PROPERTIES } from '../layouts/properties.js';
import type { PassedOver } from './passed-over.js';

const BY_NAME = new Map(LAYOUTS.map((layout) => [layout.name, layout]));

export class BulkDeck {
  /** For each layout and card: its entry, and those of its repeated groups. */
  private readonly cards = new Map<BulkLayout, Entry[][]>();
  /** An element names what it needs of these, so the others can stay unread. */
  private readonly asked = new Set<BulkLayout>([...PROPERTIES, ...MATERIALS]);

  constructor(
    cards: readonly BulkCard[],
    readonly reader: CardReader,
    readonly passed: PassedOver,
    isVibration: boolean,
  ) {
    for (const [name, own] of groupBy(cards, (card) => card.name)) {
      const layout = BY_NAME.get(name);
      if (layout)
        this.cards.set(
          layout,
          own.map((card) => Entry.of(layout, card, reader)),
        );
      else if (Object.hasOwn(PASSED_OVER, name)) passed.add(name, PASSED_OVER[name], own.length);
      else if (isVibration && FREE_BODY_SUPPORTS.includes(name)) passed.add(name, 'the solver', own.length);
      else refuse(own, reader);
    }
  }

  has(layouts: readonly BulkLayout[]): boolean {
    return layouts.some((layout) => this.cards.has(layout));
  }

  /** Card by card. */
  groups<F extends BulkFields>(...layouts: readonly BulkLayout<F>[]): Entry<F>[][] {
    for (const layout of layouts) this.asked.add(layout);
    return layouts.flatMap((layout) => this.cards.get(layout) ?? []) as Entry<F>[][];
  }

  all<F extends BulkFields>(...layouts: readonly BulkLayout<F>[]): Entry<F>[] {
    return this.groups(...layouts).flat();
  }

  single<F extends BulkFields>(layout: BulkLayout<F>): Entry<F> | undefined {
    const [first, second] = this.all(layout);
    second?.error('duplicate-id', `a deck has one ${layout.name}`);
    return first;
  }

  /** @param model what the deck's elements make, such as "shells" */
  refuseUnasked(model: string): void {
    for (const [layout, [[first]]] of this.cards) {
      if (!this.asked.has(layout)) first.error('unsupported', `${layout.name} cannot be used in a model of ${model}`);
    }
  }
}

function refuse(cards: readonly BulkCard[], reader: CardReader): void {
  const [{ name }] = cards;
  const count = cards.length > 1 ? `; the deck has ${cards.length} of them` : '';
  const similar = /^[A-Z][A-Z\d]*$/.test(name) ? nearest(name, [...BY_NAME.keys()]) : undefined;
  const hint = /\s/.test(name)
    ? "a card's name stands alone in columns 1-8, unless commas part its fields"
    : `"shellfem cards NASTRAN" lists those that are${similar ? `; the nearest is ${similar}` : ''}`;
  // Gmsh writes every curve as bars, each with a vector of zero that no NASTRAN would take.
  const isGmshs = name === 'CBAR' && cards[0].cells.slice(4, 7).every((cell) => cell === '0.');
  const advice = isGmshs ? 'Gmsh leaves its curves out if the only physical groups are surfaces' : hint;
  reader.error('unsupported', `the card ${name} is not supported${count}`, cards[0].place(), advice);
}

/** Items by their numbers, with an error for each number that is given twice or sought in vain. */
export class Numbered<Item> extends Map<number, Item> {
  constructor(private readonly kind: string) {
    super();
  }

  define(id: number, item: Item, card: Located, field: string): boolean {
    const isNew = !this.has(id);
    if (isNew) this.set(id, item);
    else card.error('duplicate-id', `${this.kind} ${id} is defined twice`, field);
    return isNew;
  }

  find(id: number, card: Located, field: string): Item | undefined {
    if (!this.has(id)) card.error('unknown-id', `there is no ${this.kind} ${id}`, field);
    return this.get(id);
  }

  /** Those that exist in a range, of which there must be one. */
  within(first: number, last: number, card: Located, field: string): Item[] {
    const isShort = last - first < this.size;
    const ids = isShort ? Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i) : [...this.keys()];
    const found = ids.filter((id) => id >= first && id <= last && this.has(id)).map((id) => this.get(id) as Item);
    if (found.length === 0) card.error('unknown-id', `there is no ${this.kind} from ${first} to ${last}`, field);
    return found;
  }

  /** A card's list of numbers, in which THRU may stand between two. */
  listed<Name extends string>(cards: readonly (Located & { values: Record<Name, string> })[], field: Name): Item[] {
    const filled = cards.filter(({ values }) => values[field] !== '' && values[field] !== '0');
    const words = filled.map(({ values }) => values[field]);
    return filled.flatMap((card, at) => {
      if (isInteger(words[at])) {
        const isEnd = words[at - 1] === 'THRU' || words[at + 1] === 'THRU';
        return isEnd ? [] : (this.find(Number(words[at]), card, field) ?? []);
      }
      if (words[at] === 'THRU' && isInteger(words[at - 1] ?? '') && isInteger(words[at + 1] ?? '')) {
        return this.within(Number(words[at - 1]), Number(words[at + 1]), card, field);
      }
      card.error('bad-number', `"${words[at]}" is neither a whole number nor THRU between two`, field);
      return [];
    });
  }
}
