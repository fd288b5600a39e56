/** How many rows the long tables will have, counted from the cards before anything is solved. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { TableSize } from '../../shared/dialect.js';
import { STATIONS } from '../layouts/control.js';
import { signed } from './cases.js';
import type { Problem } from './problem.js';

type Factors = Readonly<Record<string, number>>;

export function tableSizes(deck: KeyedDeck, problem: Problem): TableSize[] {
  const { request, degrees, watches, nonlinear, statics, modes, buckling, transient, seismic, cases } = problem;
  const stations = request.stations.length;
  const angles = degrees.length;
  const sizes: TableSize[] = [];
  const add = (name: string, analysis: Location, factors: Factors, role: Partial<TableSize> = {}): void => {
    const at =
      'stations' in factors || 'faces at stations' in factors ? deck.all(STATIONS)[0]?.at('intervals') : undefined;
    sizes.push({ name, factors, at: at ?? analysis, ...role });
  };

  if (statics) {
    const steps = nonlinear ? Math.max(1, statics.steps) * (statics.targets?.length ?? 1) : 1;
    const solved = (nonlinear ? cases?.governing : cases?.reported) ?? [];
    // What takes in a spectrum has each row twice.
    const each = { angles, steps, cases: Math.max(1, 2 * solved.length - signed(problem, solved).length) };
    const faces = request.stations.reduce(
      (sum, { segment: { section } }) => sum + 2 * section.layers.length + section.members.length,
      0,
    );
    add('displacements', statics.at, { stations, ...each }, { isMain: true });
    add('resultants', statics.at, { stations, ...each });
    add('stresses', statics.at, { 'faces at stations': faces, ...each }, { unlisted: steps > 1 });
    if (nonlinear) add('load-deflection', statics.at, { 'watched places': watches.length, steps });
  }
  // How far a search for the lowest mode will go is not known, so its tables are counted again once it has ended.
  const harmonics = request.harmonics ? request.harmonics.last - request.harmonics.first + 1 : 1;
  if (modes) add('mode-shapes', modes.at, { stations, harmonics, modes: modes.count }, { unlisted: true });
  // Harmonics 0 and 1 take part in a translation, and their shapes are scaled to the peak over all the stations.
  const moving = Math.min(harmonics, Math.max(0, 2 - (request.harmonics?.first ?? 0)));
  if (modes && moving > 0) {
    add('participation', modes.at, { stations, harmonics: moving, modes: modes.count }, { source: 'mode-shapes' });
  }
  if (buckling) add('buckling-shapes', buckling.at, { stations, harmonics, modes: buckling.count }, { unlisted: true });
  if (seismic.spectrum) {
    const isMain = !(statics || modes || buckling || transient);
    add('spectrum-displacements', seismic.spectrum.at, { stations, angles }, { isMain });
    add('spectrum-resultants', seismic.spectrum.at, { stations, angles });
  }
  return sizes;
}
