/** Warnings for cards that the deck's analyses pass over, wholly or in part. */

import type { Card } from '../../../cards/fixed/card.js';
import { groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { FRAME } from '../../shared/cards/materials/layouts.js';
import { MASS } from '../layouts/attachments.js';
import { ANGLES, DAMPING, INITIAL, LUMPED, SNAP, TIMESTEP, WATCH } from '../layouts/control.js';
import { AROUND, DEAD, FLUID, FOURIER, GRAVITY, HISTORY, PLAIN_LOADS, SPIN } from '../layouts/loads.js';
import { FOOTING, GROUND, RECORD, SOIL, SPECTRAL, SPECTRUM } from '../layouts/seismic.js';
import type { Problem } from './problem.js';

export function warnOfUnusedCards(deck: KeyedDeck, problem: Problem): void {
  const { statics, transient, modes, nonlinear, seismic, shell, loadCase } = problem;
  const buckling = problem.buckling ?? problem.capacity;
  warnOfUnusedSources(deck, problem);
  warnOfUnusedSoil(deck, problem);
  warnOfUnusedTimes(deck, problem);
  const moves = Boolean(modes || transient || seismic.spectrum);
  // A spectrum weighs its uplift against the loads.
  const isLoaded = Boolean(
    statics || buckling || problem.collapse || transient || problem.preload || (seismic.spectrum && shell.footing),
  );
  if (!isLoaded) {
    const hint = 'modes and spectra are those of the unloaded shell; add PRELOAD to take them about the loaded one';
    deck.warnUnused(PLAIN_LOADS, 'without STATIC, BUCKLE or TRANSIENT', hint);
  }
  if (!moves) deck.warnUnused([LUMPED], 'without MODES, TRANSIENT or SPECTRUM');
  if (!moves && !loadCase.loads.some(({ kind }) => kind === 'body' || kind === 'spin')) {
    deck.warnUnused([MASS], 'here, since nothing accelerates it', 'for its weight, add GRAVITY');
  }
  if (!buckling && !problem.preload && !(nonlinear && isLoaded)) deck.warnUnused([DEAD], 'in a linear analysis');
  if (!statics && !transient && !seismic.spectrum)
    deck.warnUnused([ANGLES], 'without STATIC', 'shapes are given as amplitudes');
  warnOfUnnamed(deck, problem);
  if (isLoaded) warnOfStillFluids(deck, problem);
  if (transient) warnOfCoriolis(deck, problem);
  else warnWithoutTransient(deck, [TIMESTEP, DAMPING, INITIAL, SNAP]);
  warnOfCasesBesidePreload(deck, problem);
}

export function warnWithoutTransient(deck: KeyedDeck, layouts: readonly Layout[]): void {
  for (const layout of layouts.filter((candidate) => deck.has(candidate))) {
    deck.reader.warn('doubtful-input', `${layout.name} does nothing without TRANSIENT`, deck.placeOf(layout));
  }
}

/** A load whose pattern was left blank is uniform, and a FRAME whose section is misspelt stiffens nothing. */
function warnOfUnnamed(deck: KeyedDeck, { shell, loadCase, transient, imperfections }: Problem): void {
  const { offsets = [], velocities = [] } = transient?.settings ?? {};
  const named = new Set([...loadCase.loads, ...offsets, ...velocities].map(({ pattern }) => pattern.id));
  for (const { id } of imperfections?.patterns ?? []) named.add(id);
  const term = [...deck.all(FOURIER), ...deck.all(AROUND)].find(({ values }) => !named.has(values.pattern));
  if (term) {
    const hint = 'a load whose pattern field is blank is the same all around the ring';
    const why = `since no load names pattern ${term.values.pattern}`;
    deck.reader.warnUnused(term.at('pattern'), term.layout.name, why, hint);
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
    const hint = 'give it as a LIQUID, whose surface then tilts';
    const message = 'this acceleration acts on the shell alone, and not on its FLUID';
    deck.reader.warn('simplification', message, sideways.at('x'), hint);
  }
  if (loadCase.loads.some(({ kind }) => kind === 'spin')) {
    const hint = "add the fluid's share as a PRESSURE of half its density times (speed r)^2";
    deck.reader.warn('simplification', 'the FLUID does not spin with the shell', deck.placeOf(SPIN), hint);
  }
}

function warnOfCasesBesidePreload(deck: KeyedDeck, problem: Problem): void {
  const { preload, statics, buckling, collapse, capacity, transient, seismic } = problem;
  if (!preload || statics || buckling || collapse || capacity || transient || seismic.spectrum) return;
  const idle = PLAIN_LOADS.flatMap((layout) => deck.all(layout)).find(({ line }) => !preload.lines.has(line));
  if (idle && preload.name)
    deck.reader.warnUnused(idle.at(), 'this load', `since it is no part of preload ${preload.name}`);
}

function warnOfCoriolis(deck: KeyedDeck, { loadCase, preload, nonlinear }: Problem): void {
  // A history about a preload judges the forces by their size.
  if (!nonlinear && preload?.loadCase.loads.some(({ kind }) => kind === 'spin')) return;
  if (!deck.has(SPIN) || !loadCase.loads.some(({ pattern }) => pattern.cos.length > 1)) return;
  const message = 'SPIN is a load alone: waves around the ring feel no Coriolis force, and do not travel';
  const hint = 'the history holds while the speed is far below the frequencies';
  deck.reader.warn('simplification', message, deck.placeOf(SPIN), hint);
}

function warnOfUnusedTimes(deck: KeyedDeck, { transient, nonlinear, statics }: Problem): void {
  if (!transient && !(nonlinear && statics)) {
    const hint = 'STATIONS and ANGLES say where other results are given';
    deck.warnUnused([WATCH], 'without TRANSIENT, or STATIC in DYNASOR', hint);
  }
  const end = transient?.settings.schedule.end ?? Number.POSITIVE_INFINITY;
  const late = deck.all(TIMESTEP).find(({ values }) => values.from >= end);
  if (late) deck.reader.warnUnused(late.at(), 'this TIMESTEP', `since the run ends at ${inBrief(end)}`);
}

function warnOfUnusedSources(deck: KeyedDeck, { loadCase, transient, seismic }: Problem): void {
  if (!transient && !seismic.spectrum) {
    // GROUND has its own warning, which speaks for its history too.
    const layouts = deck.has(GROUND) ? [SPECTRAL] : [HISTORY, RECORD, SPECTRAL];
    const hint = loadCase.loads.some(({ history }) => history.id)
      ? 'other analyses take each load in full, whatever its history'
      : undefined;
    deck.warnUnused(layouts, 'without TRANSIENT or SPECTRUM', hint);
    return;
  }
  const used = new Set([
    ...deck.all(SPECTRUM).map(({ values }) => values.source),
    ...deck.all(GROUND).map(({ values }) => values.history),
    ...(transient ? loadCase.loads.map(({ history }) => history.id) : []),
  ]);
  const warn = (card: Card, id: string, users: string): void => {
    if (!used.has(id)) deck.reader.warnUnused(card.at(), `${card.layout.name} ${id}`, `since no ${users} names it`);
  };
  const users = transient ? 'load, GROUND or SPECTRUM' : 'SPECTRUM';
  for (const [card] of groupedBy(deck.all(HISTORY), 'id')) warn(card, card.values.id, users);
  for (const card of deck.all(RECORD)) warn(card, card.values.id, users);
  for (const [card] of groupedBy(deck.all(SPECTRAL), 'id')) warn(card, card.values.id, 'SPECTRUM');
}

function warnOfUnusedSoil(deck: KeyedDeck, { shell, modes, transient, seismic: { soil, spectrum } }: Problem): void {
  if (!soil) return;
  const held = shell.supports.filter(({ point }) => point === soil.point).map(({ direction }) => direction);
  const isHeld = held.filter((direction) => direction.startsWith('U')).length >= 3 && held.includes('ROT');
  if (isHeld && !soil.impedance) {
    const hint = 'the footing takes the place of that FIX';
    deck.warnUnused([FOOTING, SOIL], `while point ${soil.point.id} is fixed`, hint);
  } else if (soil.omega && !modes && !transient && !spectrum) {
    const at = deck.all(FOOTING)[0].at('frequency');
    const hint = 'STATIC and BUCKLE use the static stiffness';
    deck.reader.warnUnused(at, "the footing's frequency", 'without MODES, SPECTRUM or TRANSIENT', hint);
  }
}
