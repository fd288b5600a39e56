/** PALOS: plane and axisymmetric locally orthotropic solids, with shells (Goudreau, Nickell and Dunham 1967). */

import type { CardReader } from '../../cards/fixed/reader.js';
import type { Dialect, Model, Solution, SolveContext } from '../shared/dialect.js';
import { solutionOf } from '../shared/results/solution.js';
import { analyse } from '../shared/solid/analyse.js';
import { inputTables } from './input-tables.js';
import { CONTROL, ELEMENT, MATERIAL, MODULI, NODE, PRESSURE, THERMAL, TITLE, YIELD } from './layouts.js';
import type { PalosProblem } from './problem.js';
import { readProblem } from './read-problem.js';
import { resultTables } from './result-tables.js';

function read(reader: CardReader): Model | undefined {
  const title = reader.titleAfterName(TITLE.fields.title.last);
  const problem = readProblem(reader);
  if (!problem) return undefined;
  const { model, source, nodeData } = problem;
  return {
    title,
    solve: (context) => solve(problem, context),
    sketch: async () => (await import('../shared/solid/sketch.js')).sketchOf(model),
    toInp: async () =>
      (await import('../shared/solid/export.js')).exportSolid(title, model, source, nodeData.temperature),
  };
}

function solve(problem: PalosProblem, { converge }: SolveContext): Solution | Promise<Solution> {
  const { control, model, materials, source } = problem;
  const input = inputTables(problem);
  if (control.data_only !== 0) return solutionOf({ tables: input }, { main: 'nodes' });
  return analyse(model, source, (results) => [...input, ...resultTables(results, materials)], {
    isWanted: converge,
    nodalStresses: ({ recovered }) => recovered(),
  });
}

export const dialect: Dialect = {
  layouts: [TITLE, CONTROL, MATERIAL, MODULI, THERMAL, YIELD, NODE, ELEMENT, PRESSURE],
  read,
};
