/** BLOCK: natural frequencies and shapes of a rectangular solid (the problem of Bespalova 2011). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import type { Dialect, Model, Solution } from '../shared/dialect.js';
import { solveSingle } from '../shared/results/single-analysis.js';
import { analyse } from './analyse.js';
import { LAYOUTS } from './layouts.js';
import { type BlockModel, readBlock } from './read-block.js';

function solve(model: BlockModel, place: Location): Promise<Solution> {
  const hint = 'ask for fewer MODES, or use SURFACE for a thin plate';
  const explain = (failure: AnalysisFailure) =>
    failure.code === 'limit-exceeded' ? failureDiagnostic(failure, place, { hint }) : undefined;
  return solveSingle(() => analyse(model), model.tolerance, place, explain);
}

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readBlock(deck);
  if (!model) return undefined;
  const sketch = async () => (await import('./pictures.js')).sketchOf(model);
  return { title: deck.title, solve: () => solve(model, deck.heading), sketch };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
