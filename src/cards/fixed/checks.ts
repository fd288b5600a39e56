import type { Code } from '../../diagnostics/codes.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Fields } from '../layout.js';
import { withCommas } from '../limits.js';
import type { Card, ReadingContext } from './card.js';

/**
 * Checks the values of one card, keyed or not. A card that could not be read is not checked, and is not `ok`.
 * An optional field that is blank passes every check of its range.
 */
export class Checks<F extends Fields> {
  ok: boolean;

  /** @param deck a `KeyedDeck` or a `CardReader` */
  constructor(
    private readonly deck: Pick<ReadingContext, 'report'>,
    private readonly card: Card<F>,
    private readonly code: Code = 'bad-value',
  ) {
    this.ok = !card.faulty;
  }

  that(holds: boolean, field: (keyof F & string) | undefined, message: string, hint?: string, code = this.code): this {
    if (holds || this.card.faulty) return this;
    this.deck.report(error(code, message, this.card.at(field), hint));
    this.ok = false;
    return this;
  }

  positive(...fields: (keyof F & string)[]): this {
    for (const field of fields) this.each(field, (value) => value > 0, 'it must be greater than 0');
    return this;
  }

  notNegative(...fields: (keyof F & string)[]): this {
    for (const field of fields) this.each(field, (value) => value >= 0, 'it cannot be negative');
    return this;
  }

  /** Both ends belong to the range. */
  within(field: keyof F & string, least: number, most = Number.POSITIVE_INFINITY): this {
    const range = Number.isFinite(most) ? `lie between ${least} and ${most}` : `be at least ${least}`;
    return this.each(field, (value) => value >= least && value <= most, `it must ${range}`);
  }

  /** A count from `least` up to a stated limit. */
  upTo(field: keyof F & string, least: number, limit: number, code: Code = 'limit-exceeded'): this {
    return this.within(field, least).each(field, (value) => value <= limit, `the limit is ${withCommas(limit)}`, code);
  }

  private each(field: keyof F & string, holds: (value: number) => boolean, rule: string, code?: Code): this {
    const value = this.card.values[field];
    if (typeof value !== 'number' || holds(value)) return this;
    return this.that(false, field, `${field} is ${value}; ${rule}`, undefined, code);
  }
}
