/** BLOCK: natural frequencies and shapes of a rectangular solid (the problem of Bespalova 2011). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { failureDiagnostic } from '../../diagnostics/failure.js';
import type { Mode } from '../../solvers/block/part-modes.js';
import type { Dialect, Model, Solution } from '../shared/dialect.js';
import { conclude, type Findings } from '../shared/line/outcome.js';
import { analyse } from './analyse.js';
import { LAYOUTS } from './layouts.js';
import { type BlockModel, readBlock } from './read-block.js';

function solve(model: BlockModel, place: Location): Solution {
  let modes: readonly Mode[] = [];
  const find = (): Findings => {
    const findings = analyse(model);
    modes = findings.modes;
    return findings;
  };
  const hint = 'ask for fewer MODES, or use SURFACE for a thin plate';
  const solution = conclude(find, model.tolerance, place, (failure) =>
    failure.code === 'limit-exceeded' ? failureDiagnostic(failure, place, { hint }) : undefined,
  );
  if (modes.length === 0) return solution;
  return { ...solution, figures: async () => (await import('./pictures.js')).figuresOf(model, modes) };
}

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readBlock(deck);
  if (!model) return undefined;
  const sketch = async () => (await import('./pictures.js')).sketchOf(model);
  return { title: deck.title, solve: () => solve(model, deck.heading), sketch };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
