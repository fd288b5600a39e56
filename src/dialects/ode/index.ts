/** ODE: the user's own linear equations, on an interval or on the whole line. */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { closer } from '../../numerics/spacing.js';
import { chart } from '../../results/figure.js';
import { componentsOf } from '../../solvers/ode/model.js';
import { solveOde } from '../../solvers/ode/solve.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { type EstimatedResults, solveSingle } from '../shared/results/single-analysis.js';
import { withSmoothCharts } from '../shared/results/smooth-charts.js';
import { LAYOUTS } from './layouts.js';
import type { OdeModel } from './model.js';
import { readModel } from './read-model.js';
import { seriesTable, solutionTable } from './tables.js';

const CHART_INTERVALS = 200;

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readModel(deck);
  if (!model) return undefined;
  const withCharts = () => withSmoothCharts(analyse(model), () => analyse(forCharts(model)));
  return { title: deck.title, solve: () => solveSingle(withCharts, model.tolerance, model.heading) };
}

function analyse(model: OdeModel): EstimatedResults {
  const solution = solveOde(model);
  const components = componentsOf(model.unknowns);
  const hasOrder = model.wholeLine?.degree !== undefined;
  const series = solution.series ? [{ ...seriesTable(solution.series), unlisted: !hasOrder }] : [];
  const forSeries = hasOrder ? 'raise ORDER, or leave it out' : 'try a greater length on the WHOLELINE card';
  const forSweep = 'round-off, or a place where the solution is not smooth, keeps it from falling';
  return {
    tables: [solutionTable(components, solution), ...series],
    errors: Object.fromEntries(components.map(({ name }, i) => [name, solution.errors[i]])),
    condition: solution.condition,
    advice: solution.method === 'series' ? forSeries : forSweep,
    figures: () => components.map(({ name }) => chart(name, 'solution', 'x', [name])),
  };
}

function forCharts(model: OdeModel): OdeModel {
  const { stations } = model;
  return { ...model, stations: closer(stations, (stations[stations.length - 1] - stations[0]) / CHART_INTERVALS) };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
