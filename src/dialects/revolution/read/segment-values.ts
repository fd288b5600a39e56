/** Values that may vary along a segment: numbers, or formulas of r, z and s. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../../cards/layout.js';
import type { Stretch } from '../../../formulas/smooth-pieces.js';
import { PROFILE_VARIABLES, type Profile, profileOf, type Segment } from '../../../solvers/revolution/index.js';
import { Laws } from '../../shared/cards/laws/laws.js';

export type SegmentValue = number | Profile;

export class SegmentValues extends Laws {
  constructor(deck: KeyedDeck) {
    super(deck, PROFILE_VARIABLES, { tablesNeedPlace: true });
  }

  /** A field's value on each of some segments, or undefined if it has a fault, which is reported. */
  along<F extends Fields>(
    card: Card<F>,
    field: keyof F & string,
    segments: readonly Segment[],
    stretchOf?: (segment: Segment) => Stretch,
  ): SegmentValue[] | undefined {
    const given = card.values[field] ?? 0;
    if (typeof given === 'number') return segments.map(() => given);
    const law = this.read(card, field);
    if (!law) return undefined;
    const values = this.reporting(card, field, () =>
      segments.map((segment) => law.constant ?? profileOf(law.expression, segment, stretchOf?.(segment))),
    );
    const doubted = values?.find((value) => typeof value !== 'number' && value.doubt !== undefined);
    if (typeof doubted === 'object') this.warnUnresolved(card.at(field), { s: doubted.doubt ?? 0 });
    return values;
  }
}
