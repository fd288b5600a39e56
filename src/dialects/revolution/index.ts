import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../cards/layout.js';
import { WALL_LAYOUTS } from '../shared/cards/materials/layouts.js';
import type { Dialect } from '../shared/dialect.js';
import { modelHash } from './checkpoint/file.js';
import { ATTACHMENT_LAYOUTS } from './layouts/attachments.js';
import { CONTROL_LAYOUTS } from './layouts/control.js';
import { GEOMETRY_LAYOUTS } from './layouts/geometry.js';
import { IMPERFECTION_LAYOUTS } from './layouts/imperfections.js';
import { LOAD_LAYOUTS } from './layouts/loads.js';
import { SEISMIC_LAYOUTS } from './layouts/seismic.js';
import { YIELD } from './layouts/yielding.js';
import { readProblem } from './read/read-problem.js';
import { tableSizes } from './read/table-sizes.js';
import { solve } from './solve.js';

const LAYOUTS: readonly Layout[] = [
  ...WALL_LAYOUTS,
  YIELD,
  ...GEOMETRY_LAYOUTS,
  ...IMPERFECTION_LAYOUTS,
  ...ATTACHMENT_LAYOUTS,
  ...LOAD_LAYOUTS,
  ...CONTROL_LAYOUTS,
  ...SEISMIC_LAYOUTS,
];

/** SHORE and DYNASOR read the same cards. */
export function revolutionDialect(name: 'SHORE' | 'DYNASOR'): Dialect {
  return {
    layouts: LAYOUTS,
    read(reader) {
      const deck = new KeyedDeck(reader, LAYOUTS);
      const problem = readProblem(deck, name === 'DYNASOR');
      return (
        problem && {
          title: deck.title,
          cards: deck,
          tableSizes: tableSizes(deck, problem),
          solve: (context) => solve(problem, context, (id) => modelHash(deck, LAYOUTS, name, id)),
          sketch: async () => (await import('./report/figures/sketch.js')).sketchOf(problem, deck),
          toInp: async (program) => (await import('./export/export.js')).exportShell(deck.title, problem, program),
        }
      );
    },
  };
}
