import type { Card } from '../../../cards/fixed/card.js';
import { Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { type Pattern, UNIFORM } from '../../../fem/fourier/pattern.js';
import type { Material } from '../../../materials/material.js';
import { type History, type Point, type Segment, STEP } from '../../../solvers/revolution/index.js';
import { FRAME } from '../../shared/cards/materials/layouts.js';
import { readPatterns } from '../../shared/cards/patterns.js';
import { defineRecords } from './records/read-records.js';
import { SegmentGroups } from './segment-groups.js';
import { SegmentValues } from './segment-values.js';
import type { Meridian } from './segments.js';
import { readHistories } from './variations.js';

/** Looks up what a card names, in the field of that name. Undefined means that a fault has been reported. */
export class Names {
  readonly patterns: Catalogue<Pattern>;
  readonly histories: Catalogue<History>;
  /** Rings of columns, which may be heated as segments are. */
  readonly columns: Catalogue<Segment>;
  readonly values: SegmentValues;
  readonly groups: SegmentGroups;
  /** The ids of the points at which a segment or a ring of columns ends. */
  readonly joined: Set<string>;
  /** The card of each part of the model that a later warning may point at. */
  readonly cardOf = new Map<object, Location>();

  constructor(
    readonly deck: KeyedDeck,
    readonly meridian: Meridian,
    readonly materials: Catalogue<Material>,
  ) {
    this.patterns = readPatterns(deck);
    this.values = new SegmentValues(deck);
    this.histories = readHistories(deck);
    defineRecords(deck, this.histories);
    this.columns = new Catalogue('ring of columns', deck);
    this.groups = new SegmentGroups(deck, meridian, this.columns);
    for (const cards of groupedBy(deck.all(FRAME), 'section')) {
      const { section } =
        meridian.segments.items.find((segment) => segment.section.id === cards[0].values.section) ?? {};
      for (const [i, members] of section?.members.entries() ?? []) this.from(cards[i], members);
    }
    this.joined = new Set(meridian.cards.flatMap(({ values }) => [values.from, values.to]));
  }

  from<F extends Fields, Part extends object>(card: Card<F>, part: Part): Part {
    this.cardOf.set(part, card.at());
    return part;
  }

  point<F extends Fields>(card: Card<F>): Point | undefined {
    const { deck, meridian } = this;
    const point = meridian.points.find(card, 'point');
    if (!point || this.joined.has(point.id)) return point;
    const isWhole = meridian.cards.length > 0 && meridian.segments.items.length === meridian.cards.length;
    if (isWhole && !deck.incomplete) {
      const hint = 'to use a place inside a segment, split the segment there';
      deck.reader.error('bad-geometry', `no segment ends at point ${point.id}`, card.at('point'), hint);
    }
    return undefined;
  }

  /** For what is given per unit length of circumference, of which a pole has none. */
  pointOffAxis<F extends Fields>(card: Card<F>, hint?: string): Point | undefined {
    const point = this.point(card);
    if (point?.r !== 0) return point;
    const message = `point ${point.id} is a pole, which has no circumference for a ${card.layout.name}`;
    this.deck.reader.error('bad-geometry', message, card.at('point'), hint);
    return undefined;
  }

  segment<F extends Fields>(card: Card<F>): Segment | undefined {
    return this.meridian.segments.find(card, 'segment');
  }

  pattern<F extends Fields>(card: Card<F>): Pattern | undefined {
    return card.values.pattern ? this.patterns.find(card, 'pattern') : UNIFORM;
  }

  history<F extends Fields>(card: Card<F>): History | undefined {
    return card.values.history ? this.histories.find(card, 'history') : STEP;
  }
}
