import type { Card } from '../../../cards/fixed/card.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Fields } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';

/** A count on the control card. */
export interface Count {
  /** What is counted, in the singular. */
  readonly noun: string;
  readonly value: number;
  readonly at: Location;
}

/** The count in a field such as `nodes`, which is named for what it counts. */
export function countOf<F extends Fields>(card: Card<F>, field: keyof F & string): Count {
  return { noun: field.slice(0, -1), value: Number(card.values[field]), at: card.at(field) };
}

/** How every message about a wrong count begins. */
export function counted({ noun, value }: Count): string {
  return `the control card counts ${value} ${noun}${value === 1 ? '' : 's'}`;
}

/** Reports that the cards run out, at `line`, after `found` of those counted. */
export function reportTooFew(reader: CardReader, count: Count, found: number, line: number): void {
  const message = `${counted(count)}, but the cards give ${found}`;
  const hint = `line ${line} is no ${count.noun} card; correct the count, or look for a lost card`;
  reader.error('bad-count', message, count.at, hint);
}

export function reportTooMany(reader: CardReader, count: Count, line: number): void {
  const message = `${counted(count)}, but line ${line} gives another`;
  reader.error('bad-count', message, count.at, 'correct the count or the number, or remove the card');
}
