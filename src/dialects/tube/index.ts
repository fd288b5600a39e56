/** TUBE: thick graded cylinders of finite length (the problem of Grigorenko, Müller, Wille and Yaremchenko). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import type { Dialect, Model, Solution } from '../shared/dialect.js';
import { conclude } from '../shared/line/outcome.js';
import { analyse } from './analyse.js';
import { ENDS, LAYOUTS, STATIONS } from './layouts.js';
import { peaksBetweenStations } from './limits.js';
import { readTube, type TubeModel } from './read-tube.js';

function explain(failure: AnalysisFailure, place: Location, ends: Location): Diagnostic | undefined {
  if (failure.code === 'mechanism')
    return failureDiagnostic(failure, ends, { hint: 'make one end SYMMETRY or CLAMPED, or balance the loads' });
  if (failure.code !== 'limit-exceeded') return undefined;
  return failureDiagnostic(failure, place, { hint: 'SHORE takes thin walls, and PALOS any mesh' });
}

function solve(model: TubeModel, place: Location, ends: Location, stations: Location): Solution {
  let found: ReturnType<typeof analyse> | undefined;
  const find = () => {
    found = analyse(model);
    return { ...found, warnings: peaksBetweenStations(model, found.solution, stations) };
  };
  const outcome = conclude(find, model.tolerance, place, (failure) => explain(failure, place, ends));
  if (!found) return outcome;
  const { solution } = found;
  return { ...outcome, figures: async () => (await import('./pictures.js')).figuresOf(model, solution) };
}

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readTube(deck);
  if (!model) return undefined;
  const ends = deck.placeOf(ENDS);
  const stations = deck.placeOf(STATIONS);
  const sketch = async () => (await import('./pictures.js')).sketchOf(model);
  return { title: deck.title, solve: () => solve(model, deck.heading, ends, stations), sketch };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
