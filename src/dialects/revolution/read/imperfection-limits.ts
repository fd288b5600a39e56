/** Warnings where an analysis sees only a part of the imperfections, or where they are too steep for the theory. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief, percent } from '../../../diagnostics/numbers.js';
import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import {
  isUneven,
  liftingBeds,
  outOfRoundOf,
  steepestOf,
  type UnevenOffset,
} from '../../../solvers/revolution/index.js';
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

/**
 * A formula's waves slide around the ring, which is right to first order. It leaves waves of twice the harmonic and of
 * depth δ²/2r, and near their own buckling load those make displacements err by several times δ/r.
 */
const OUT_OF_ROUND = { most: 0.006, error: 4 };

function deepWarnings(offsets: readonly (UnevenOffset & { readonly card: Location })[]): Diagnostic[] {
  const [deepest] = offsets
    .map((offset) => ({ offset, share: outOfRoundOf(offset) }))
    .sort((a, b) => b.share - a.share);
  if (!deepest || deepest.share <= OUT_OF_ROUND.most) return [];
  const message = `the waves are ${percent(deepest.share)} of the radius deep, and the theory takes them as shallow`;
  const hint = `displacements may err by ${percent(OUT_OF_ROUND.error * deepest.share)}; SURFACE takes a shape at any depth`;
  return [warning('simplification', message, deepest.offset.card, hint)];
}

export function checkImperfections(deck: KeyedDeck, problem: Problem): void {
  const { imperfections, request, modes, seismic, preload } = problem;
  if (!imperfections) return;
  const { uneven, mode } = imperfections;
  const [steepest] = uneven.map((offset) => ({ offset, slope: steepestOf(offset) })).sort((a, b) => b.slope - a.slope);
  const [shallow] = steepest ? [...steepWarnings(steepest.slope, steepest.offset.card), ...deepWarnings(uneven)] : [];
  if (shallow) deck.reader.warn(shallow.code, shallow.message, shallow.location ?? steepest.offset.card, shallow.hint);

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
