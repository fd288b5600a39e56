/** Cards of histories, earthquakes and soil that no analysis of the deck uses. */

import type { Card } from '../../../cards/fixed/card.js';
import { groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { TIMESTEP, WATCH } from '../layouts/control.js';
import { HISTORY } from '../layouts/loads.js';
import { FOOTING, GROUND, RECORD, SOIL, SPECTRAL, SPECTRUM } from '../layouts/seismic.js';
import type { Problem } from './problem.js';

export function warnOfUnusedDynamics(deck: KeyedDeck, problem: Problem): void {
  const { transient, nonlinear, statics } = problem;
  warnOfUnusedSources(deck, problem);
  warnOfUnusedSoil(deck, problem);
  if (!transient && !(nonlinear && statics)) {
    deck.warnUnused(
      [WATCH],
      'without TRANSIENT, or STATIC in DYNASOR',
      'STATIONS and ANGLES say where other results are given',
    );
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
    deck.warnUnused(
      [FOOTING, SOIL],
      `while point ${soil.point.id} is fixed`,
      'the footing takes the place of that FIX',
    );
  } else if (soil.omega && !modes && !transient && !spectrum) {
    const at = deck.all(FOOTING)[0].at('frequency');
    const hint = 'STATIC and BUCKLE use the static stiffness';
    deck.reader.warnUnused(at, "the footing's frequency", 'without MODES, SPECTRUM or TRANSIENT', hint);
  }
}
