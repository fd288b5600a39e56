import type { Layout } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { GroundMotion } from '../../../solvers/revolution/seismic/ground.js';
import type { SpectrumRequest } from '../../../solvers/revolution/seismic/modal-peaks.js';
import { BUCKLE, TRANSIENT } from '../layouts/control.js';
import { COLUMNS, FOOTING, GROUND, RAYLEIGH } from '../layouts/seismic.js';
import type { Names } from './names.js';
import { type Rayleigh, readGroundMotions, readRayleigh, readSpectrum } from './read-shaking.js';
import { readSoil, type Soil } from './read-soil.js';

export interface Seismic {
  readonly motions: readonly GroundMotion[];
  readonly rayleigh?: Rayleigh;
  readonly spectrum?: SpectrumRequest & { readonly at: Location };
  readonly soil?: Soil;
  /** The place of each ring of columns' card. */
  readonly columnsAt: readonly Location[];
}

export function readSeismic(names: Names, nonlinear: boolean): Seismic {
  const { deck } = names;
  const first = (layout: Layout): Location | undefined => deck.all(layout)[0]?.at();
  for (const at of nonlinear ? [first(COLUMNS), first(FOOTING)] : []) {
    if (at) deck.reader.error('conflicting-cards', `${at.card} is linear, and DYNASOR cannot take it`, at, 'use SHORE');
  }
  if (!nonlinear && first(COLUMNS) && first(BUCKLE)) {
    const hint = 'check the columns as struts, and the shell on a FIX or a SPRING in their place';
    deck.reader.error('conflicting-cards', 'BUCKLE would miss the buckling of the COLUMNS', first(BUCKLE), hint);
  }
  for (const at of first(TRANSIENT) || deck.incomplete ? [] : [first(GROUND), first(RAYLEIGH)]) {
    if (at) deck.reader.warn('doubtful-input', `${at.card} does nothing without TRANSIENT`, at);
  }
  return {
    motions: readGroundMotions(names),
    rayleigh: readRayleigh(deck),
    spectrum: readSpectrum(names),
    soil: readSoil(names),
    columnsAt: deck.all(COLUMNS).map((card) => card.at()),
  };
}
