/** ODE: the user's own linear equations, on an interval or on the whole line. */

import { closer } from '../../numerics/spacing.js';
import { chart } from '../../results/figure.js';
import { type ColumnSpec, idKey, positionKey, tableOf, textKey } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { componentsOf, type LinearOde, type OdeSolution, solveOde } from '../../solvers/ode/index.js';
import { largestIn } from '../shared/results/largest.js';
import { type EstimatedResults, singleAnalysisDialect } from '../shared/results/single-analysis.js';
import { withSmoothCharts } from '../shared/results/smooth-charts.js';
import { LAYOUTS } from './layouts.js';
import { readModel } from './read-model.js';

const CHART_INTERVALS = 200;

function analyse(model: LinearOde): EstimatedResults {
  const solution = solveOde(model);
  const components = componentsOf(model.unknowns);
  const hasOrder = model.wholeLine?.degree !== undefined;
  const series = solution.series ? [{ ...seriesTable(solution.series), unlisted: !hasOrder }] : [];
  const forSeries = hasOrder ? 'raise ORDER, or leave it out' : 'try a greater length on the WHOLELINE card';
  const forSweep = 'round-off, or a place where the solution is not smooth, keeps it from falling';
  const table = solutionTable(components, solution);
  return {
    tables: [table, ...series],
    peaks: () =>
      largestIn(
        table,
        components.map(({ name }) => name),
      ),
    errors: Object.fromEntries(components.map(({ name }, i) => [name, solution.errors[i]])),
    condition: solution.condition,
    advice: solution.method === 'series' ? forSeries : forSweep,
    figures: () => components.map(({ name }) => chart(name, 'solution', 'x', [name])),
  };
}

function forCharts(model: LinearOde): LinearOde {
  const { stations } = model;
  return { ...model, stations: closer(stations, (stations[stations.length - 1] - stations[0]) / CHART_INTERVALS) };
}

function solutionTable(components: readonly { name: string }[], { stations: rows, noise }: OdeSolution): LazyTable {
  const hasJumps = rows.some(({ side }) => side !== '');
  const specs: ColumnSpec[] = [
    positionKey('x'),
    ...components.map(({ name }, i): ColumnSpec => ({ name, quantity: 'mixed', noise: 100 * noise[i] })),
  ];
  if (hasJumps) specs.push(textKey('side'));
  const cells = rows.map(({ x, side, values }) => [x, ...values, side]);
  return tableOf('solution', 'The unknowns and their derivatives', specs, cells);
}

function seriesTable({ coefficients, noise }: NonNullable<OdeSolution['series']>): LazyTable {
  const specs: ColumnSpec[] = [idKey('n'), { name: 'coefficient', quantity: 'mixed', noise: 100 * noise }];
  const rows = Array.from(coefficients, (coefficient, n) => [n, coefficient]);
  return tableOf('coefficients', 'The series of Chebyshev polynomials in tanh((x - centre) / (2 length))', specs, rows);
}

export const dialect = singleAnalysisDialect({
  layouts: LAYOUTS,
  read: readModel,
  analyse: (model) => withSmoothCharts(analyse(model), () => analyse(forCharts(model))),
});
