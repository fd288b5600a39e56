/** AXCST: axisymmetric solids of ring triangles (Schultchen and Kostem 1970). */
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { analyse } from '../shared/solid/analyse.js';
import { BOUNDARY, CONTROL, ELEMENT, NODE, TITLE } from './layouts.js';
import { readProblem } from './read-problem.js';
import { axcstTables, weightedMeans } from './tables.js';

function read(reader: CardReader): Model | undefined {
  const title = reader.title(TITLE.fields.title.first, TITLE.fields.title.last);
  const problem = readProblem(reader);
  if (!problem) return undefined;
  return {
    title,
    solve: ({ converge }) =>
      analyse(problem.model, problem.source, (results) => axcstTables(problem, results), {
        isWanted: converge,
        nodalStresses: weightedMeans,
      }),
    sketch: async () => (await import('../shared/solid/sketch.js')).sketchOf(problem.model),
    toInp: async () => (await import('../shared/solid/export.js')).exportSolid(title, problem.model, problem.source),
  };
}

export const dialect: Dialect = { layouts: [TITLE, CONTROL, ELEMENT, NODE, BOUNDARY], read };
