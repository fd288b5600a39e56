/** The cards that say how closely a problem is solved, and where it is reported. Each may be bare, or left out. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { keyed, optional, value, whole } from '../../../cards/keyed/keyed-layout.js';
import { fieldsOf } from '../../../cards/layout.js';
import { LIMITS } from '../../../cards/limits.js';
import type { Code } from '../../../diagnostics/codes.js';

/** The largest count that a dialect takes. */
export interface Limit {
  readonly most: number;
  /** Of a larger count, if not `limit-exceeded`. Scripts match on codes, so each dialect keeps its own. */
  readonly code?: Code;
}

/** @param usual the default, as the manual prints it */
export function toleranceCard(usual: string, { tightest = 0, loosest = 1 } = {}) {
  const layout = keyed('TOLERANCE', 'The error wanted, as a share of the peak of each kind of result.', {
    tolerance: optional(value(`blank: ${usual}`)),
  });
  const read = (deck: KeyedDeck): number => {
    const card = deck.one(layout);
    const tolerance = card?.values.tolerance;
    deck.took(layout, { tolerance: Number(usual) });
    if (!card || tolerance === undefined) return Number(usual);
    const message = `the tolerance is ${tolerance}; it must lie between 0 and 1`;
    const isShare = tolerance > 0 && tolerance < 1;
    if (!new Checks(deck, card).that(isShare, 'tolerance', message, 'for 0.1%, write 1E-3').ok) return Number(usual);
    if (tolerance < tightest) return useInstead(deck, card, 'tolerance', 'tightest', tightest);
    if (tolerance > loosest) return useInstead(deck, card, 'tolerance', 'loosest', loosest);
    return tolerance;
  };
  return Object.assign(layout, { read });
}

/** The range of the dialects that share the line solver's report of accuracy. */
export const LINE_TOLERANCES = { tightest: 1e-13, loosest: 0.1 };

export function orderCard(help: string, degreeHelp: string) {
  const layout = keyed('ORDER', help, { degree: optional(whole(degreeHelp)) });
  /** Undefined if the degree is left to rise. */
  const read = (deck: KeyedDeck, lowest: number, { most, code }: Limit): number | undefined => {
    const card = deck.one(layout);
    const degree = card?.values.degree;
    if (!card || degree === undefined || !new Checks(deck, card).upTo('degree', 1, most, code).ok) return undefined;
    return degree < lowest ? useInstead(deck, card, 'degree', 'lowest', lowest) : degree;
  };
  return Object.assign(layout, { read });
}

export function harmonicsCard(help: string, lowest: number) {
  const layout = keyed('HARMONICS', help, {
    first: optional(whole(`the first; blank: ${lowest}`)),
    last: optional(whole('the last; blank: the same')),
  });
  /** Undefined if the choice is left to the program. */
  const read = (deck: KeyedDeck, tooHigh?: Code): { first: number; last: number } | undefined => {
    const card = deck.one(layout);
    if (card) deck.took(card, { first: undefined });
    if (!card || (card.isBlank('first') && card.isBlank('last'))) return undefined;
    const { first = lowest, last = first } = card.values;
    deck.took(card, { first, last });
    const checks = new Checks(deck, card)
      .upTo('first', lowest, LIMITS.harmonic, tooHigh)
      .upTo('last', lowest, LIMITS.harmonic, tooHigh);
    if (checks.ok) checks.that(last >= first, 'last', `the last harmonic, ${last}, is below the first, ${first}`);
    return checks.ok ? { first, last } : undefined;
  };
  return Object.assign(layout, { read });
}

const USUAL_INTERVALS = 10;
/** For the dialects whose stations lie along a line. */
export const LINE_INTERVALS: Limit = { most: 10_000, code: 'bad-value' };

export function stationsCard(where: string) {
  return keyed('STATIONS', 'Where results are reported.', {
    intervals: whole(`how many equal intervals ${where}`, USUAL_INTERVALS),
  });
}

export function readStations(deck: KeyedDeck, layout: ReturnType<typeof stationsCard>, { most, code }: Limit): number {
  const card = deck.one(layout);
  deck.took(layout, Object.fromEntries(fieldsOf(layout).map(([name, { blank }]) => [name, blank])));
  const isSound = card && new Checks(deck, card).upTo('intervals', 1, most, code).ok;
  return isSound ? card.values.intervals : USUAL_INTERVALS;
}

function useInstead(deck: KeyedDeck, card: Card, field: string, extreme: string, used: number): number {
  deck.reader.warn('doubtful-input', `the ${extreme} ${field} is ${used}, and that is used`, card.at(field));
  deck.took(card, { [field]: used });
  return used;
}
