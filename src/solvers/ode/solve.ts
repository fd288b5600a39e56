import { AnalysisFailure } from '../../diagnostics/failure.js';
import { largestMagnitude } from '../../numerics/bvp/index.js';
import { spaced } from '../../numerics/spacing.js';
import { solveBetweenTails } from './between-tails.js';
import { collocate, type Series, type WholeLineProblem } from './collocation.js';
import { solveOnInterval } from './interval.js';
import type { OdeSolution } from './model.js';
import { componentsOf, type LinearOde } from './model.js';
import { missedBy } from './residual.js';

export const HIGHEST_DEGREE = 256;
const LAST_DEGREE = 2 * HIGHEST_DEGREE;
const ROUNDING = 1e-13;
/** A series that still changes by this much at the last degree is no solution. */
const DIVERGENT = 0.1;
/** A residual this many times the change of the series tells of data that the series has not seen. */
const UNSEEN = 30;

export function solveOde(model: LinearOde): OdeSolution {
  return model.wholeLine ? solveOnWholeLine(model, model.wholeLine) : solveOnInterval(model);
}

function solveOnWholeLine(model: LinearOde, map: NonNullable<LinearOde['wholeLine']>): OdeSolution {
  const { unknowns, equations, conditions, stations, tolerance } = model;
  const [{ terms, load }] = equations;
  const components = componentsOf(unknowns);
  if (conditions.length > Math.max(2, components.length)) {
    throw new AnalysisFailure(
      'ill-posed',
      `its order is ${components.length}, but it has ${conditions.length} conditions`,
    );
  }
  const coefficients = Array.from({ length: components.length + 1 }, (_, k) => {
    const parts = terms.filter(({ order }) => order === k);
    return (x: number): number => parts.reduce((sum, { factor }) => sum + factor.at(x), 0);
  });
  const problem: WholeLineProblem = { ...map, coefficients, load: load.at, conditions };

  const places = [...stations, ...spaced(map.centre - 6 * map.length, map.centre + 6 * map.length, 48)];
  const sample = (series: Series): Float64Array[] =>
    components.map(({ order }) => Float64Array.from(places, (x) => series.valueAt(x, order)));
  const noiseOf = (values: Float64Array[]): number[] =>
    values.map((_, order) => (ROUNDING * largestMagnitude(values[0])) / map.length ** order);
  const distances = (values: Float64Array[], better: Float64Array[]): number[] =>
    better.map((truth, order) => {
      const [peak, noise] = [largestMagnitude(truth), noiseOf(better)[order]];
      const change = largestMagnitude(truth.map((value, k) => value - values[order][k]));
      return peak > 1000 * noise ? change / peak : ROUNDING;
    });

  // The degree is doubled until the series stands still, and meets the equation where conditions took its place.
  const first = 2 ** Math.max(4, Math.ceil(Math.log2(2 * components.length)));
  let best = collocate(problem, first);
  let errors = components.map(() => 1);
  let unseenAt: number | undefined;
  for (let degree = 2 * first; degree <= LAST_DEGREE && Math.max(...errors) > tolerance; degree *= 2) {
    const next = collocate(problem, degree);
    const changes = distances(sample(best), sample(next)).map((change) => Math.max(change, next.misfit));
    // An error that falls slowly is many times the last change: the rest of a geometric series.
    const ratio = Math.min(0.9, Math.max(...changes) / Math.max(...errors));
    [best, errors] = [next, changes.map((change) => change * Math.max(1, ratio / (1 - ratio)))];
    if (Math.max(...errors) > tolerance && degree < LAST_DEGREE) continue;
    const missed = missedBy(next, problem, model.cuts);
    const isUnseen = missed.share > Math.max(tolerance, UNSEEN * errors[0]);
    if (isUnseen) errors = errors.map((error) => Math.max(error, missed.share));
    unseenAt = missed.x;
  }
  const isSettled = errors[0] < DIVERGENT;
  const swept =
    map.degree === undefined && Math.max(...errors) > tolerance ? solveBetweenTails(model, problem) : undefined;
  if (swept && !isSettled) return swept;
  if (
    !isSettled &&
    unseenAt !== undefined &&
    Math.abs(unseenAt - map.centre) > 4 * map.length &&
    model.cuts.length > 0
  ) {
    const message = `the series cannot follow a coefficient or load near ${Number(unseenAt.toPrecision(3))}`;
    const hint = 'move the centre or raise the length on the WHOLELINE card, or solve on a long INTERVAL';
    throw new AnalysisFailure('limit-exceeded', message, hint);
  }
  if (!isSettled) {
    const cause = 'the series does not settle: the solution may have no limits at infinity, or not those given';
    throw new AnalysisFailure('ill-posed', cause);
  }

  const shown = map.degree === undefined ? best : collocate(problem, map.degree);
  const values = sample(shown);
  const shortfalls = distances(values, sample(best));
  const noise = noiseOf(values);
  const rows = stations.map((x, k) => ({ x, side: '', values: values.map((column) => column[k]) }));
  const series = { coefficients: shown.coefficients, noise: noise[0] };
  if (swept) return { ...swept, series };
  return {
    method: 'series',
    stations: rows,
    noise,
    errors: errors.map((error, order) => shortfalls[order] + error),
    series,
  };
}
