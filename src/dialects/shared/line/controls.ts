/** The cards, tables and messages that every dialect on the line solver shares. */
import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { keyed, required, value, whole } from '../../../cards/keyed/keyed-layout.js';
import type { Fields } from '../../../cards/layout.js';

const TIGHTEST = 1e-13;
const MOST_STATIONS = 10_000;

export function toleranceCard(usual: string) {
  return keyed('TOLERANCE', `The accuracy wanted. Without this card: ${usual}.`, {
    error: required(value('the error, as a part of the largest value of each quantity')),
  });
}

export function stationsCard(where: string) {
  return keyed('STATIONS', 'Where results are reported. Without this card: 10.', {
    intervals: required(whole(`the number of equal intervals ${where}`)),
  });
}

export function readTolerance(deck: KeyedDeck, layout: ReturnType<typeof toleranceCard>, usual: number): number {
  const card = deck.one(layout);
  return card && isWithin(deck, card, 'error', TIGHTEST, 0.1) ? card.values.error : usual;
}

export function readStations(deck: KeyedDeck, layout: ReturnType<typeof stationsCard>): number {
  const card = deck.one(layout);
  return card && isWithin(deck, card, 'intervals', 1, MOST_STATIONS) ? card.values.intervals : 10;
}

/** Reports a number outside a closed range. */
export function isWithin<F extends Fields>(
  deck: KeyedDeck,
  card: Card<F>,
  field: keyof F & string,
  least: number,
  most = Number.POSITIVE_INFINITY,
): boolean {
  const number = Number(card.values[field]);
  if (number >= least && number <= most) return true;
  const lower = least === Number.MIN_VALUE ? 'above 0' : `at least ${least}`;
  const range = Number.isFinite(most) ? `${lower} and at most ${most}` : lower;
  deck.reader.error('bad-value', `${field} is ${number}, but must be ${range}`, card.at(field));
  return false;
}

export function isPositive<F extends Fields>(deck: KeyedDeck, card: Card<F>, field: keyof F & string): boolean {
  return isWithin(deck, card, field, Number.MIN_VALUE);
}

export function reportMissing(deck: KeyedDeck, what: string, hint?: string): void {
  if (!deck.incomplete) deck.reader.error('missing-card', `the problem has no ${what}`, deck.heading, hint);
}
