/** TUBE: thick graded cylinders of finite length (the problem of Grigorenko, Müller, Wille and Yaremchenko). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { solveSingle } from '../shared/results/single-analysis.js';
import { analyse } from './analyse.js';
import { ENDS, LAYOUTS, STATIONS } from './layouts.js';
import { readTube } from './read-tube.js';

function explain(failure: AnalysisFailure, place: Location, ends: Location): Diagnostic | undefined {
  if (failure.code === 'mechanism')
    return failureDiagnostic(failure, ends, { hint: 'make one end SYMMETRY or CLAMPED, or balance the loads' });
  if (failure.code !== 'limit-exceeded') return undefined;
  return failureDiagnostic(failure, place, { hint: 'SHORE takes thin walls, and PALOS any mesh' });
}

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readTube(deck);
  if (!model) return undefined;
  const ends = deck.placeOf(ENDS);
  const stations = deck.placeOf(STATIONS);
  const at = deck.heading;
  const judge = () => analyse(model, stations);
  const solve = () => solveSingle(judge, model.tolerance, at, (failure) => explain(failure, at, ends));
  const sketch = async () => (await import('./pictures.js')).sketchOf(model);
  return { title: deck.title, solve, sketch };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
