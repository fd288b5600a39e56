import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Dialect } from '../shared/dialect.js';
import { inTermsOfPatches, LAYOUTS } from './layouts/all.js';
import { readProblem } from './read/problem.js';
import { tableSizes } from './read/table-sizes.js';
import { solve } from './solve.js';

export const dialect: Dialect = {
  layouts: LAYOUTS.map(inTermsOfPatches),
  read(reader) {
    const deck = new KeyedDeck(reader, LAYOUTS);
    const problem = readProblem(deck);
    return (
      problem && {
        title: deck.title,
        cards: deck,
        tableSizes: tableSizes(problem),
        solve: (context) => solve(problem, context),
        sketch: async () => (await import('./report/sketch.js')).sketchOf(problem),
        toInp: async (reader) => (await import('./export/export.js')).exportSurface(deck.title, problem, reader),
      }
    );
  },
};
