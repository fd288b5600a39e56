/** TUBE: thick graded cylinders of finite length (the problem of Grigorenko, Müller, Wille and Yaremchenko). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { solveSingle } from '../shared/results/single-analysis.js';
import { analyse } from './analyse.js';
import { ENDS, LAYOUTS, STATIONS } from './layouts.js';
import { readTube } from './read-tube.js';

function explain(failure: AnalysisFailure, deck: KeyedDeck): Diagnostic | undefined {
  if (failure.code === 'mechanism')
    return failureDiagnostic(failure, deck.placeOf(ENDS), {
      hint: 'make one end SYMMETRY or CLAMPED, or balance the loads',
    });
  if (failure.code !== 'limit-exceeded') return undefined;
  return failureDiagnostic(failure, deck.heading, { hint: 'SHORE takes thin walls, and PALOS any mesh' });
}

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readTube(deck);
  if (!model) return undefined;
  const judge = () => analyse(model, deck.placeOf(STATIONS));
  const solve = () => solveSingle(judge, model.tolerance, deck.heading, (failure) => explain(failure, deck));
  const sketch = async () => (await import('./pictures.js')).sketchOf(model);
  return { title: deck.title, solve, sketch };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
