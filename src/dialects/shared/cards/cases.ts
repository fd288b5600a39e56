/** Load cases and their combinations: which case a load card belongs to, and each combination's factors. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { id, keyed, keyedList, keyedPairs, optional, required, value } from '../../../cards/keyed/keyed-layout.js';
import type { Layout } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { suggest } from '../../../diagnostics/suggest.js';

export const CASE = keyed('CASE', 'Begins a load case. The load cards that follow belong to it, up to the next CASE.', {
  id: required(id('a number or a short name')),
});

export const COMBINE = keyedPairs(
  'COMBINE',
  'A sum of cases, each with its factor. The pairs run on over any number of + cards.',
  { id: required(id('a number or a short name, other than those of the cases')) },
  { factor: optional(value('the factor on the case that follows')), case: id('a case') },
);

export const HOLD = keyedList(
  'HOLD',
  'Cases that BUCKLE and a path apply first, in full. Only the other loads are multiplied.',
  'case',
  id('a case'),
);

const MOST_CASES = 100;
const MOST_COMBINATIONS = 500;

/** By the id of a case. */
export type Factors = ReadonlyMap<string, number>;

/** A case or a combination: loads that are solved together, and reported under one name. */
export interface Loading {
  readonly id: string;
  readonly at: Location;
  readonly isCombination: boolean;
  /** A case has itself alone, with 1. No factor is 0. */
  readonly factors: Factors;
}

export interface Cases {
  /** Every case of the deck, in its order. */
  readonly cases: readonly Loading[];
  /** The cases and then the combinations, whatever `--case` names. */
  readonly all: readonly Loading[];
  /** What a linear analysis reports: the cases and then the combinations, or the one that `--case` names. */
  readonly reported: readonly Loading[];
  /** What other analyses solve, and envelopes cover: the combinations, or the cases if there is none, or that one. */
  readonly governing: readonly Loading[];
  /** The ids that HOLD names. */
  readonly held: ReadonlySet<string>;
  /** The id of the case in which a line of the deck stands. Before the first it is ''. */
  caseAt(line: number): string;
}

/**
 * Undefined for a deck without CASE cards.
 * @param loads the cards that must stand in a case
 * @param others those that may: they belong to the case in which they stand, and before the first to none
 */
export function readCases(
  deck: KeyedDeck,
  loads: readonly Layout[],
  others: readonly Layout[] = [],
): Cases | undefined {
  const cards = deck.all(CASE);
  const named = new Catalogue<Loading>('case', deck);
  for (const card of cards) {
    const own = card.values.id;
    named.define(card, 'id', { id: own, at: card.at(), isCombination: false, factors: new Map([[own, 1]]) });
  }
  const isWithinLimits =
    deck.hasAtMost(cards, MOST_CASES, 'cases') && deck.hasAtMost(deck.all(COMBINE), MOST_COMBINATIONS, 'combinations');
  if (!isWithinLimits) return undefined;
  const cases = named.items;
  const combinations = deck.all(COMBINE).map((card) => readCombination(deck, card, named));
  const held = new Set(deck.sound(HOLD).flatMap((card) => readHeld(deck, card, named)));
  checkIdsOfCombinations(deck);
  if (cards.length === 0) return undefined;

  const caseAt = (line: number): string => cards.findLast((card) => card.line < line)?.values.id ?? '';
  const cardsOf = (layouts: readonly Layout[]) => layouts.flatMap((layout) => deck.all(layout));
  refuseStrayLoads(deck, cardsOf(loads));
  for (const card of cardsOf([...loads, ...others])) deck.took(card, { case: caseAt(card.line) });
  if (!deck.reader.failed) {
    const filled = new Set(cardsOf([...loads, ...others]).map(({ line }) => caseAt(line)));
    warnOfIdleCases(deck, cases, combinations, filled);
  }
  const all = [...cases, ...combinations];
  const chosen = chosenOf(deck, all);
  const governing = combinations.length > 0 ? combinations : cases;
  return { cases, all, reported: chosen ?? all, governing: chosen ?? governing, held, caseAt };
}

function readCombination(deck: KeyedDeck, card: Card, named: Catalogue<Loading>): Loading {
  const own = String(card.values.id);
  const checks = new Checks(deck, card, 'missing-field');
  const sums = new Map<string, number>();
  let pairs = 0;
  for (let i = 1; `case${i}` in card.values && !card.faulty; i++) {
    const [factorField, caseField] = [`factor${i}`, `case${i}`];
    if (card.isBlank(factorField) && card.isBlank(caseField)) continue;
    pairs++;
    const name = String(card.values[caseField]);
    checks
      .that(!card.isBlank(factorField), caseField, `case ${name} has no factor before it`)
      .that(!card.isBlank(caseField), factorField, 'this factor has no case after it');
    if (!findCase(deck, card, caseField, named)) continue;
    if (sums.has(name)) {
      const message = `case ${name} stands twice in ${own}; its factors are added`;
      deck.reader.warn('doubtful-input', message, card.at(caseField));
    }
    sums.set(name, (sums.get(name) ?? 0) + Number(card.values[factorField] ?? 0));
  }
  checks.that(pairs > 0, undefined, `combination ${own} has no case`, 'give pairs of a factor and a case');
  const factors = new Map([...sums].filter(([, factor]) => factor !== 0));
  if (checks.ok && sums.size === pairs) {
    checks.that(factors.size > 0, undefined, `every factor of combination ${own} is 0`, undefined, 'bad-value');
  }
  return { id: own, at: card.at(), isCombination: true, factors };
}

function readHeld(deck: KeyedDeck, card: Card, named: Catalogue<Loading>): string[] {
  const fields = Object.keys(card.values).filter((field) => !card.isBlank(field));
  new Checks(deck, card, 'missing-field').that(fields.length > 0, undefined, 'HOLD names no case');
  return fields.flatMap((field) => findCase(deck, card, field, named)?.id ?? []);
}

function findCase(deck: KeyedDeck, card: Card, field: string, named: Catalogue<Loading>): Loading | undefined {
  const name = card.values[field];
  const isNamed = ({ values }: Card): boolean => values.id === name;
  if (name === '' || deck.all(CASE).some(isNamed) || !deck.all(COMBINE).some(isNamed)) return named.find(card, field);
  const message = `${name} is a combination, and ${card.layout.name} takes only cases`;
  deck.reader.error('unknown-id', message, card.at(field), 'name its cases instead');
  return undefined;
}

/** Cases and combinations share the column `case`. */
function checkIdsOfCombinations(deck: KeyedDeck): void {
  const all: Card[] = [...deck.all(CASE), ...deck.all(COMBINE)];
  for (const card of deck.sound(COMBINE)) {
    const first = all.find(({ values }) => values.id === card.values.id);
    const message = `${card.values.id} is also the name of the ${first?.layout.name} on line ${first?.line}`;
    new Checks(deck, card, 'duplicate-id').that(first === card, 'id', message);
  }
}

function refuseStrayLoads(deck: KeyedDeck, loads: readonly Card[]): void {
  const start = deck.all(CASE)[0].line;
  for (const card of deck.incomplete ? [] : loads.filter(({ line }) => line < start)) {
    const message = `this load stands before the first CASE, on line ${start}, and belongs to none`;
    const hint = 'give it a CASE of its own, and name that in each COMBINE';
    deck.reader.error('conflicting-cards', message, card.at(), hint);
  }
}

function warnOfIdleCases(
  deck: KeyedDeck,
  cases: readonly Loading[],
  combinations: readonly Loading[],
  filled: ReadonlySet<string>,
): void {
  // A factor of 0 shows that the case was not forgotten.
  const mentioned = new Set(
    deck.all(COMBINE).flatMap(({ values }) => Object.keys(values).flatMap((f) => (/^case/.test(f) ? values[f] : []))),
  );
  for (const { id, at } of cases) {
    if (!filled.has(id)) {
      const hint = 'a case holds the load cards that follow it, up to the next CASE';
      deck.reader.warn('doubtful-input', `case ${id} has no load`, at, hint);
    } else if (combinations.length > 0 && !mentioned.has(id)) {
      const message = `no COMBINE names case ${id}, so it is left out of the envelope, and of BUCKLE and any path`;
      deck.reader.warn('unused-card', message, at, `to have it there alone, add a COMBINE of 1 times ${id}`);
    }
  }
}

/**
 * All cases act on one structure, so a SETTLE card holds its place even where its case does not act.
 * @param isHeldUnder whether a support, or a SETTLE card of these cases, holds that direction anyway
 */
export function warnOfHeldSettlement(
  deck: KeyedDeck,
  card: Card,
  { reported }: Cases,
  isHeldUnder: (factors: Factors) => boolean,
): void {
  const other = reported.find(({ factors }) => !isHeldUnder(factors));
  if (!other) return;
  const message = `all cases act on one structure, so this direction is held in ${other.id} too, at 0`;
  const hint = 'if it is a support, say so with a FIX; if it is to be free there, give this case a problem of its own';
  deck.reader.warn('doubtful-input', message, card.at('direction'), hint);
}

/** What `--case` names. */
function chosenOf(deck: KeyedDeck, loadings: readonly Loading[]): Loading[] | undefined {
  const name = deck.reader.takeChosenCase();
  if (name === undefined) return undefined;
  const chosen = loadings.filter(({ id }) => id === name);
  if (chosen.length > 0 || deck.reader.failed) return chosen;
  const ids = loadings.map(({ id }) => id);
  const message = `there is no case or combination ${name}, which --case asks for`;
  deck.reader.error('unknown-id', message, deck.heading, suggest(name, ids));
  return undefined;
}
