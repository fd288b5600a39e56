/** SOLID: thick bodies of revolution and plane sections, from an outline or a mesh. */

import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Dialect } from '../shared/dialect.js';
import { LAYOUTS } from './layouts.js';
import { readProblem } from './read/problem.js';
import { solve, tableSizes } from './solve.js';

export const dialect: Dialect = {
  layouts: LAYOUTS,
  read(reader) {
    const deck = new KeyedDeck(reader, LAYOUTS);
    const { problem, drawing } = readProblem(deck);
    const common = { title: deck.title, cards: deck };
    if (problem) {
      return {
        ...common,
        tableSizes: tableSizes(problem),
        solve: (context) => solve(problem, context),
        sketch: async () => (await import('./report/sketch.js')).sketchOf(problem),
        toInp: async () => (await import('./export.js')).exportProblem(problem, deck),
      };
    }
    if (drawing.faults.length === 0 || drawing.curves.items.length === 0) return undefined;
    return {
      ...common,
      isOnlyDrawn: true,
      solve: () => ({ main: '', tables: [], diagnostics: reader.diagnostics }),
      sketch: async () => (await import('./report/sketch.js')).sketchOfFaults(drawing),
    };
  },
};
