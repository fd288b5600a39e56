import type { Code } from '../../diagnostics/codes.js';
import type { Card } from '../fixed/card.js';
import type { Fields } from '../layout.js';
import { withCommas } from '../limits.js';
import type { KeyedDeck } from './keyed-deck.js';

/** Checks the values of one keyed card. A card that could not be read is not checked, and is not `ok`. */
export class Checks<F extends Fields> {
  ok: boolean;

  constructor(
    private readonly deck: KeyedDeck,
    private readonly card: Card<F>,
    private readonly code: Code = 'bad-value',
  ) {
    this.ok = !card.faulty;
  }

  that(holds: boolean, field: (keyof F & string) | undefined, message: string, hint?: string, code = this.code): this {
    if (holds || this.card.faulty) return this;
    this.deck.reader.error(code, message, this.card.at(field), hint);
    this.ok = false;
    return this;
  }

  /** An optional field that is blank passes this and the checks below. */
  positive(...fields: (keyof F & string)[]): this {
    for (const field of fields) this.each(field, (value) => value > 0, 'it must be greater than 0');
    return this;
  }

  notNegative(...fields: (keyof F & string)[]): this {
    for (const field of fields) this.each(field, (value) => value >= 0, 'it cannot be negative');
    return this;
  }

  /** A count from `least` up to a stated limit. */
  upTo(field: keyof F & string, least: number, limit: number): this {
    this.each(field, (value) => value >= least, `it must be at least ${least}`);
    return this.each(field, (value) => value <= limit, `the limit is ${withCommas(limit)}`, 'limit-exceeded');
  }

  private each(field: keyof F & string, holds: (value: number) => boolean, rule: string, code?: Code): this {
    const value = this.card.values[field];
    return typeof value === 'number'
      ? this.that(holds(value), field, `${field} is ${value}; ${rule}`, undefined, code)
      : this;
  }
}
