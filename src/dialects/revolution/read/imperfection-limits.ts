/** Warnings where an analysis sees only a part of the imperfections, or where they are too steep for the theory. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief, percent } from '../../../diagnostics/numbers.js';
import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import { isUneven, liftingBeds, steepestOf } from '../../../solvers/revolution/index.js';
import { HARMONICS } from '../layouts/control.js';
import type { Problem } from './problem.js';

/** An initial slope is taken as shallow, which errs by about as much as the slope. */
const SHALLOW = 0.1;

export function steepWarnings(slope: number, at: Location): Diagnostic[] {
  if (slope <= SHALLOW) return [];
  const message = `the imperfection has a slope of ${inBrief(slope)}, and the theory takes it as shallow`;
  const error = slope < 1 ? `expect an error of about ${percent(slope)}` : 'check the units';
  return [warning('simplification', message, at, `${error}; SURFACE takes a shape at any slope`)];
}

export function checkImperfections(deck: KeyedDeck, problem: Problem): void {
  const { imperfections, request, modes, seismic, preload } = problem;
  if (!imperfections) return;
  const { uneven, mode } = imperfections;
  const [steepest] = uneven.map((offset) => ({ offset, slope: steepestOf(offset) })).sort((a, b) => b.slope - a.slope);
  for (const { code, message, hint } of steepest ? steepWarnings(steepest.slope, steepest.offset.card) : [])
    deck.reader.warn(code, message, steepest.offset.card, hint);

  const { first = 0, last = Number.POSITIVE_INFINITY } = request.harmonics ?? {};
  const lost = [
    ...uneven.flatMap(({ pattern }) => harmonicsOf(pattern).filter((n) => !(isEndless(pattern) && n > last))),
    ...(mode?.harmonic ? [mode.harmonic] : []),
  ].find((n) => n < first || n > last);
  if (lost !== undefined) {
    const message = `an imperfection holds harmonic ${lost}, which this range leaves out`;
    deck.reader.error('conflicting-cards', message, deck.placeOf(HARMONICS), 'widen the range, or remove HARMONICS');
  }

  const wavy = uneven[0]?.card ?? mode?.at;
  if (wavy && liftingBeds(problem.shell).length > 0) {
    const message = 'a BED that LIFTS takes only an imperfection that is a formula, and the same all around the ring';
    deck.reader.error('conflicting-cards', message, wavy, 'leave out LIFTS for a bonded bed');
  }

  const { buckling, loadCase } = problem;
  const hasWaves = uneven.length > 0 || (mode && mode.amplitude !== 0 && mode.harmonic !== 0);
  if (hasWaves && buckling && buckling.count > 1 && !isUneven(loadCase)) {
    const why = 'with an imperfection that varies around the ring, whose path ends at its first buckle';
    deck.reader.warnUnused(buckling.at, "BUCKLE's count", why);
  }

  const isModeUnseen = mode && mode.amplitude !== 0 && (seismic.spectrum || !preload || mode.harmonic !== 0);
  const unseen = uneven[0]?.card ?? (isModeUnseen ? mode.at : undefined);
  if (unseen && (modes || seismic.spectrum)) {
    const what = [modes && 'MODES', seismic.spectrum && 'SPECTRUM'].filter(Boolean).join(' and ');
    const message = `the shell of ${what} is one of revolution, without the waves of this imperfection`;
    deck.reader.warn('simplification', message, unseen, 'TRANSIENT follows the imperfect shell in time');
  }
}
