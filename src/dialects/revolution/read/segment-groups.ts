/** Names for several segments at once: ALL, and those of GROUP cards. */

import type { Card } from '../../../cards/fixed/card.js';
import { type Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../../cards/layout.js';
import { groupBy } from '../../../collections/collections.js';
import type { Segment } from '../../../solvers/revolution/index.js';
import { GROUP } from '../layouts/geometry.js';
import { COLUMNS } from '../layouts/seismic.js';
import type { Meridian } from './segments.js';

const ALL = 'ALL';

export class SegmentGroups {
  private readonly groups = new Map<string, Segment[]>();
  private readonly used = new Set<string>();
  /** The line that defines each segment and ring of columns. */
  private readonly lineOf: ReadonlyMap<string, number>;

  constructor(
    private readonly deck: KeyedDeck,
    private readonly meridian: Meridian,
    private readonly columns: Catalogue<Segment>,
  ) {
    this.lineOf = new Map([...meridian.cards, ...deck.all(COLUMNS)].map(({ values, line }) => [values.id, line]));
  }

  /** Reads the GROUP cards, once the columns are known. */
  read(): void {
    for (const cards of groupedBy(this.deck.all(GROUP), 'id')) {
      if (!this.isFree(cards[0])) continue;
      this.groups.set(cards[0].values.id, [...new Set(cards.flatMap((card) => this.membersOn(card)))]);
    }
  }

  /** The segments that a field names, each once. Where there is a fault, it has been reported. */
  walls<F extends Fields>(card: Card<F>, field: keyof F & string = 'segment'): Segment[] {
    const named = this.several(String(card.values[field]));
    if (!named) return listOf(this.meridian.segments.find(card, field));
    const columns = this.columns.items;
    const stray = named.find((segment) => columns.includes(segment));
    if (stray && card.values[field] !== ALL) {
      const message = `group ${card.values[field]} holds the columns ${stray.id}, which take no ${card.layout.name}`;
      this.deck.reader.error('conflicting-cards', message, card.at(field));
    }
    return named.filter((segment) => !columns.includes(segment));
  }

  wallsAndColumns<F extends Fields>(card: Card<F>): Segment[] {
    return this.several(String(card.values.segment)) ?? listOf(this.wallOrColumns(card, 'segment'));
  }

  /** For a value whose sign goes by n or by s: two segments that run against each other would take it oppositely. */
  warnIfOpposed<F extends Fields>(card: Card<F>, segments: readonly Segment[]): void {
    const columns = this.columns.items;
    const walls = segments.filter((segment) => !columns.includes(segment));
    const ends = walls.flatMap((segment) =>
      [segment.from, segment.to].map((point, side) => ({ segment, point, side })),
    );
    for (const [point, meeting] of groupBy(ends, (end) => end.point)) {
      if (meeting.length !== 2 || meeting[0].side !== meeting[1].side || point.r === 0) continue;
      const pair = `segments ${meeting[0].segment.id} and ${meeting[1].segment.id}`;
      const message = `${pair} both ${meeting[0].side ? 'end' : 'start'} at point ${point.id}, so this card acts on them in opposite senses`;
      const hint = 'reverse one of them, or give each a card of its own';
      this.deck.reader.warn('doubtful-input', message, card.at('segment'), hint);
      return;
    }
  }

  /** For a sound deck, once all its cards are read. */
  warnUnused(): void {
    const idle = this.deck.all(GROUP).find(({ values }) => !this.used.has(values.id));
    if (idle) this.deck.reader.warnUnused(idle.at(), `GROUP ${idle.values.id}`, 'since no card names it');
  }

  /** A segment that is itself called ALL keeps that name. */
  private several(id: string): Segment[] | undefined {
    this.used.add(id);
    if (id !== ALL || this.lineOf.has(ALL)) return this.groups.get(id);
    return [...this.meridian.segments.items, ...this.columns.items];
  }

  private wallOrColumns<F extends Fields>(card: Card<F>, field: keyof F & string): Segment | undefined {
    const isColumns = this.deck.all(COLUMNS).some(({ values }) => values.id === card.values[field]);
    return (isColumns ? this.columns : this.meridian.segments).find(card, field);
  }

  private isFree(card: Card<typeof GROUP.fields>): boolean {
    const { id } = card.values;
    if (id !== ALL && !this.lineOf.has(id)) return id !== '';
    const message =
      id === ALL ? 'ALL means every segment already' : `${id} is also defined on line ${this.lineOf.get(id)}`;
    this.deck.reader.error('duplicate-id', message, card.at('id'));
    return false;
  }

  private membersOn(card: Card): Segment[] {
    const fields = Object.keys(card.values).filter((field) => field !== 'id' && card.values[field] !== '');
    return fields.flatMap((field) => {
      const id = String(card.values[field]);
      if (this.lineOf.has(id) || !this.deck.all(GROUP).some(({ values }) => values.id === id)) {
        return listOf(this.wallOrColumns(card, field));
      }
      this.deck.reader.error('bad-value', `${id} is a group itself`, card.at(field), 'name its segments');
      return [];
    });
  }
}

function listOf(segment: Segment | undefined): Segment[] {
  return segment ? [segment] : [];
}
