/** The harmonics that statics solve. */

import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { familiesOf } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC, harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import { excites } from '../assembly/loads.js';
import { type Body, type LoadCase, patternsOf, type Request } from '../model/model.js';

/** The ends of an endless series that are tried. */
const SERIES_ENDS = [8, 16, 32, 64];

/** Where a pattern goes on for ever, the series is doubled until its upper half adds no more than the tolerance. */
export function seriesOf(
  body: Body,
  cases: readonly LoadCase[],
  request: Request,
  lastOctaveOf: (harmonics: number[], end: number) => number,
) {
  const { first = 0, last = HIGHEST_HARMONIC } = request.harmonics ?? {};
  const loaded = (end: number): number[] =>
    Array.from({ length: end - first + 1 }, (_, k) => first + k).filter((n) =>
      familiesOf(n).some((family) => cases.some((own) => excites(own, body.plane !== undefined, family))),
    );
  const patterns = cases.flatMap(patternsOf);
  if (request.harmonics || !patterns.some(isEndless))
    return { harmonics: loaded(last), end: last, error: 0, isChosen: false };
  // A pattern that repeats itself around the ring holds only the multiples of one harmonic.
  const ends = patterns.map((pattern) => (count: number) => {
    const held = harmonicsOf(pattern).filter((n) => n > 0);
    return isEndless(pattern)
      ? Math.min(HIGHEST_HARMONIC, count * greatestCommonDivisor(held))
      : 2 * (held.at(-1) ?? 0);
  });
  let series = { harmonics: [0], end: 0, error: Number.POSITIVE_INFINITY, isChosen: true };
  for (const count of SERIES_ENDS) {
    if (series.error <= request.tolerance) break;
    const end = Math.min(HIGHEST_HARMONIC, Math.max(...ends.map((endOf) => endOf(count))));
    series = { harmonics: loaded(end), end, error: lastOctaveOf(loaded(end), end), isChosen: true };
  }
  return series;
}
