import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { LIMITS } from '../../../cards/limits.js';
import { LOWEST_DEGREE } from '../../../fem/bases/hermite.js';
import type { Request } from '../../../solvers/revolution/analyses/refinement.js';
import type { Segment } from '../../../solvers/revolution/model/structure.js';
import { DEGREE, isDefined } from '../../shared/walls/read-sections.js';
import { ANGLES, HARMONICS, ORDER, STATIONS, THEORY, TOLERANCE } from '../layouts/control.js';

const MOST_DEGREE = 30;
/** The most rows of one table. */
export const MOST_ROWS = LIMITS.rows;

/** The request, and its angles in degrees as they were typed. */
export function readRequest(deck: KeyedDeck, segments: readonly Segment[]): { request: Request; degrees: number[] } {
  const typed = deck.sound(ANGLES).flatMap(({ values }) => Object.values(values).filter(isDefined));
  const degrees = typed.length > 0 ? [...new Set(typed)] : [0];

  const card = deck.one(STATIONS);
  const most = Math.floor(MOST_ROWS / (degrees.length * Math.max(1, segments.length)) / 4);
  const intervals = card && new Checks(deck, card).upTo('intervals', 1, most).ok ? card.values.intervals : 10;
  const stations = segments.flatMap((segment) =>
    Array.from({ length: intervals + 1 }, (_, i) => {
      return { segment, s: i === intervals ? segment.curve.length : (i * segment.curve.length) / intervals };
    }),
  );
  const accuracy = { tolerance: readTolerance(deck), order: readOrder(deck), harmonics: readHarmonics(deck) };
  return { request: { ...accuracy, stations, angles: degrees.map((angle) => angle * DEGREE) }, degrees };
}

export function readShearFactor(deck: KeyedDeck): number | undefined {
  const card = deck.one(THEORY);
  if (!card) return 5 / 6;
  const { theory, shearFactor } = card.values;
  new Checks(deck, card)
    .positive('shearFactor')
    .that(theory === 'SHEAR' || shearFactor === undefined, 'shearFactor', 'THIN has no shear factor');
  return theory === 'THIN' ? undefined : (shearFactor ?? 5 / 6);
}

function readTolerance(deck: KeyedDeck): number {
  const card = deck.one(TOLERANCE);
  const tolerance = card?.values.tolerance ?? 1e-3;
  const message = `the tolerance is ${tolerance}; it must lie between 0 and 1`;
  if (card) new Checks(deck, card).that(tolerance > 0 && tolerance < 1, 'tolerance', message, 'for 0.1%, write 1E-3');
  return tolerance;
}

function readOrder(deck: KeyedDeck): number | undefined {
  const card = deck.one(ORDER);
  const degree = card?.values.degree;
  if (!card || degree === undefined || !new Checks(deck, card).upTo('degree', 1, MOST_DEGREE).ok) return undefined;
  if (degree < LOWEST_DEGREE) {
    deck.reader.warn('doubtful-input', `the lowest degree is ${LOWEST_DEGREE}, and that is used`, card.at('degree'));
  }
  return Math.max(degree, LOWEST_DEGREE);
}

function readHarmonics(deck: KeyedDeck): Request['harmonics'] {
  const card = deck.one(HARMONICS);
  if (!card || (card.isBlank('first') && card.isBlank('last'))) return undefined;
  const { first = 0, last = first } = card.values;
  const checks = new Checks(deck, card).upTo('first', 0, LIMITS.harmonic).upTo('last', 0, LIMITS.harmonic);
  if (checks.ok) checks.that(last >= first, 'last', `the last harmonic, ${last}, is below the first, ${first}`);
  return checks.ok ? { first, last } : undefined;
}
