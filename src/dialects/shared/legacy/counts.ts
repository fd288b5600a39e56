import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';

/** A count on the control card. */
export interface Count {
  /** What is counted, in the singular. */
  readonly noun: string;
  readonly value: number;
  readonly at: Location;
}

export function checkCount(reader: CardReader, { noun, value, at }: Count, least: number, most: number): boolean {
  if (value < least) reader.error('bad-count', `the number of ${noun}s is ${value}`, at, `expected at least ${least}`);
  if (value > most) reader.error('limit-exceeded', `${value} ${noun}s are more than the limit of ${most}`, at);
  return value >= least && value <= most;
}

/** Reports that the cards run out, at `line`, after `found` of those counted. */
export function reportTooFew(reader: CardReader, { noun, value, at }: Count, found: number, line: number): void {
  const message = `the control card counts ${value} ${noun}s, but the cards give ${found}`;
  reader.error('bad-count', message, at, `line ${line} is no ${noun} card; correct the count, or look for a lost card`);
}

export function reportTooMany(reader: CardReader, { noun, value, at }: Count, line: number): void {
  const message = `the control card counts ${value} ${noun}${value === 1 ? '' : 's'}, but line ${line} gives another`;
  reader.error('bad-count', message, at, 'correct the count, or remove the card');
}
