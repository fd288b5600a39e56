/** Warnings for cards that the deck's analyses pass over, wholly or in part. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { FRAME } from '../../shared/cards/materials/layouts.js';
import { MASS } from '../layouts/attachments.js';
import { ANGLES, LUMPED } from '../layouts/control.js';
import { AROUND, DEAD, FLUID, FOURIER, GRAVITY, PLAIN_LOADS, SPIN } from '../layouts/loads.js';
import type { Problem } from './problem.js';

export function warnOfUnusedCards(deck: KeyedDeck, problem: Problem): void {
  const { statics, buckling, transient, modes, nonlinear, seismic, shell, loadCase } = problem;
  const moves = Boolean(modes || transient || seismic.spectrum);
  // A spectrum weighs its uplift against the loads.
  const isLoaded = Boolean(statics || buckling || transient || (seismic.spectrum && shell.footing));
  if (!isLoaded) {
    const hint =
      'modes and spectra are those of the unloaded shell; add STATIC to see how far the loads would shift the lowest mode';
    deck.warnUnused(PLAIN_LOADS, 'without STATIC, BUCKLE or TRANSIENT', hint);
  }
  if (!moves) deck.warnUnused([LUMPED], 'without MODES, TRANSIENT or SPECTRUM');
  if (!moves && !loadCase.loads.some(({ kind }) => kind === 'body' || kind === 'spin')) {
    deck.warnUnused([MASS], 'here, since nothing accelerates it', 'for its weight, add GRAVITY');
  }
  if (!buckling && !(nonlinear && isLoaded)) deck.warnUnused([DEAD], 'in a linear analysis');
  if (!statics && !transient && !seismic.spectrum)
    deck.warnUnused([ANGLES], 'without STATIC', 'shapes are given as amplitudes');
  warnOfUnnamed(deck, problem);
  if (isLoaded) warnOfStillFluids(deck, problem);
  if (transient && loadCase.loads.some(({ pattern }) => pattern.cos.length > 1)) warnOfCoriolis(deck);
}

/** A load whose pattern was left blank is uniform, and a FRAME whose section is misspelt stiffens nothing. */
function warnOfUnnamed(deck: KeyedDeck, { shell, loadCase, transient }: Problem): void {
  const { offsets = [], velocities = [] } = transient?.settings ?? {};
  const named = new Set([...loadCase.loads, ...offsets, ...velocities].map(({ pattern }) => pattern.id));
  const term = [...deck.all(FOURIER), ...deck.all(AROUND)].find(({ values }) => !named.has(values.pattern));
  if (term) {
    const hint = 'a load whose pattern field is blank is the same all around the ring';
    deck.reader.warnUnused(
      term.at('pattern'),
      term.layout.name,
      `since no load names pattern ${term.values.pattern}`,
      hint,
    );
  }
  const sections = new Set(shell.segments.map(({ section }) => section.id));
  const frame = deck.all(FRAME).find(({ values }) => !sections.has(values.section));
  if (frame)
    deck.reader.warnUnused(frame.at('section'), 'FRAME', `since no segment has section ${frame.values.section}`);
}

function warnOfStillFluids(deck: KeyedDeck, { loadCase }: Problem): void {
  if (!deck.has(FLUID)) return;
  const sideways = deck.all(GRAVITY).find(({ values }) => values.x !== 0);
  if (sideways) {
    const hint =
      "add the fluid's share as a PRESSURE that varies as cos theta: its density times this acceleration times r";
    deck.reader.warn(
      'simplification',
      'this acceleration acts on the shell alone, and not on its FLUID',
      sideways.at('x'),
      hint,
    );
  }
  if (loadCase.loads.some(({ kind }) => kind === 'spin')) {
    const hint = "add the fluid's share as a PRESSURE of half its density times (speed r)^2";
    deck.reader.warn('simplification', 'the FLUID does not spin with the shell', deck.all(SPIN)[0].at(), hint);
  }
}

function warnOfCoriolis(deck: KeyedDeck): void {
  const [spin] = deck.all(SPIN);
  if (!spin) return;
  const message = 'SPIN is a load alone: waves around the ring feel no Coriolis force, and do not travel';
  deck.reader.warn(
    'simplification',
    message,
    spin.at(),
    'the history holds while the speed is far below the frequencies',
  );
}
