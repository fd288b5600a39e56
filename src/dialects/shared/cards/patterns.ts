/** How loads vary around the ring, and the angles at which results are wanted. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { id, keyed, keyedList, optional, required, value, whole } from '../../../cards/keyed/keyed-layout.js';
import { LIMITS } from '../../../cards/limits.js';
import { brokenLine, type Pattern } from '../../../fem/fourier/pattern.js';
import { DEGREE, isDefined } from './materials/read-sections.js';

export const FOURIER = keyed('FOURIER', "One term of a pattern. A pattern multiplies all of a load's components.", {
  pattern: required(id('a number or a short name')),
  n: whole('the harmonic'),
  cos: value('the coefficient of cos n theta'),
  sin: value('the coefficient of sin n theta'),
});

export const AROUND = keyed('AROUND', 'One point of a pattern that is a periodic broken line. Two at one angle jump.', {
  pattern: required(id('a number or a short name')),
  theta: value('the angle'),
  value: value('the value'),
});

export const ANGLES = keyedList(
  'ANGLES',
  'The angles to report; 0 by default. Any number of + cards, or of ANGLES cards, may follow.',
  'theta',
  optional(value('an angle')),
);

/** In degrees, as they were typed. */
export function readAngles(deck: KeyedDeck): number[] {
  const typed = deck.sound(ANGLES).flatMap(({ values }) => Object.values(values).filter(isDefined));
  return typed.length > 0 ? [...new Set(typed)] : [0];
}

export function readPatterns(deck: KeyedDeck): Catalogue<Pattern> {
  const patterns = new Catalogue<Pattern>('pattern', deck);
  for (const cards of groupedBy(deck.all(FOURIER), 'pattern'))
    patterns.define(cards[0], 'pattern', fromTerms(deck, cards));
  for (const cards of groupedBy(deck.all(AROUND), 'pattern'))
    patterns.define(cards[0], 'pattern', fromTable(deck, cards));
  return patterns;
}

function fromTerms(deck: KeyedDeck, cards: readonly Card<typeof FOURIER.fields>[]): Pattern | undefined {
  const terms = new Map<number, Card<typeof FOURIER.fields>>();
  for (const card of cards) {
    const { n, sin } = card.values;
    const repeated = `harmonic ${n} stands already on line ${terms.get(n)?.line}`;
    const { ok } = new Checks(deck, card)
      .upTo('n', 0, LIMITS.harmonic)
      .that(!terms.has(n), 'n', repeated, undefined, 'duplicate-id');
    if (ok) terms.set(n, card);
    if (ok && n === 0 && sin !== 0) {
      const hint = 'for torsion, give a force around the ring with a uniform pattern';
      deck.reader.warn('doubtful-input', 'sin 0 is zero, so this coefficient does nothing', card.at('sin'), hint);
    }
  }
  if (terms.size < cards.length) return undefined;
  const series = (name: 'cos' | 'sin'): number[] =>
    Array.from({ length: Math.max(...terms.keys()) + 1 }, (_, n) => terms.get(n)?.values[name] ?? 0);
  return { id: cards[0].values.pattern, cos: series('cos'), sin: series('sin').with(0, 0) };
}

function fromTable(deck: KeyedDeck, cards: readonly Card<typeof AROUND.fields>[]): Pattern | undefined {
  if (cards.some(({ faulty }) => faulty)) return undefined;
  const sorted = cards.toSorted((a, b) => a.values.theta - b.values.theta);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const span = last.values.theta - first.values.theta;
  const tooWide = `the pattern spans ${span} degrees, more than a turn`;
  const { ok } = new Checks(deck, last).that(span <= 360, 'theta', tooWide);
  if (span === 180 && sorted.length > 3 && first.values.value !== last.values.value) {
    const message = 'the table covers half of the ring; the other half is one straight line back to its first point';
    deck.reader.warn('doubtful-input', message, last.at('theta'), 'for a symmetric load, give the mirrored points too');
  }
  const samples = sorted.map(({ values }) => ({ theta: values.theta * DEGREE, value: values.value }));
  return ok ? brokenLine(first.values.pattern, samples) : undefined;
}
