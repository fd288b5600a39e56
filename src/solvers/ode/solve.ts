import { AnalysisFailure } from '../../diagnostics/failure.js';
import { rounded } from '../../diagnostics/numbers.js';
import { largestMagnitude } from '../../numerics/bvp/index.js';
import { refine } from '../../numerics/refinement/driver.js';
import { cautiousTail } from '../../numerics/refinement/estimators.js';
import { spaced } from '../../numerics/spacing.js';
import { solveBetweenTails } from './between-tails.js';
import { collocate, type Series, type WholeLineProblem } from './collocation.js';
import { solveOnInterval } from './interval.js';
import { componentsOf, type LinearOde, type OdeSolution } from './model.js';
import { missedBy } from './residual.js';

export const HIGHEST_DEGREE = 256;
const LAST_DEGREE = 2 * HIGHEST_DEGREE;
const ROUNDING = 1e-13;
/** A series that still changes by this much at the last degree is no solution. */
const DIVERGENT = 0.1;
/** A residual this many times the change of the series tells of data that the series has not seen. */
const UNSEEN = 30;
/** A solution that nears its limit slowly converges slowly too, and may leave nine times the last change. */
const SLOWEST = 0.9;

interface Estimate {
  readonly best: Series;
  readonly degree: number;
  readonly errors: readonly number[];
  /** Where the residual was greatest, when it was last looked at. */
  readonly unseenAt?: number;
}

export function solveOde(model: LinearOde): OdeSolution {
  return model.wholeLine ? solveOnWholeLine(model, model.wholeLine) : solveOnInterval(model);
}

function solveOnWholeLine(model: LinearOde, map: NonNullable<LinearOde['wholeLine']>): OdeSolution {
  const { unknowns, equations, conditions, stations, tolerance } = model;
  const [{ terms, load }] = equations;
  const components = componentsOf(unknowns);
  if (conditions.length > Math.max(2, components.length)) {
    const message = `its order is ${components.length}, but it has ${conditions.length} conditions`;
    throw new AnalysisFailure('ill-posed', message);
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
  const unknown: Omit<Estimate, 'best'> = { degree: first, errors: components.map(() => 1) };
  const estimate = ([coarse, best]: readonly Series[], before = unknown): Estimate => {
    const degree = 2 * before.degree;
    const changes = distances(sample(coarse), sample(best)).map((change) => Math.max(change, best.misfit));
    const tail = cautiousTail(Math.max(...changes), Math.max(...before.errors), SLOWEST);
    const errors = changes.map((change) => change * tail);
    if (Math.max(...errors) > tolerance && degree < LAST_DEGREE)
      return { best, degree, errors, unseenAt: before.unseenAt };
    const missed = missedBy(best, problem, model.cuts);
    const unseen = missed.share > Math.max(tolerance, UNSEEN * errors[0]) ? missed.share : 0;
    return { best, degree, errors: errors.map((error) => Math.max(error, unseen)), unseenAt: missed.x };
  };
  const { best, errors, unseenAt } = refine<Series, Estimate>(
    { count: 1 + Math.log2(LAST_DEGREE / first), solve: (level) => collocate(problem, first * 2 ** level), estimate },
    { isAccurate: (found) => !(Math.max(...found.errors) > tolerance) },
  );
  const isSettled = errors[0] < DIVERGENT;
  const swept =
    map.degree === undefined && Math.max(...errors) > tolerance ? solveBetweenTails(model, problem) : undefined;
  if (swept && !isSettled) return swept;
  const isFarOut = unseenAt !== undefined && Math.abs(unseenAt - map.centre) > 4 * map.length;
  if (!isSettled && isFarOut && model.cuts.length > 0) {
    const message = `the series cannot follow a coefficient or load near ${rounded(unseenAt, 3)}`;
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
  const shownErrors = errors.map((error, order) => shortfalls[order] + error);
  return { method: 'series', stations: rows, noise, errors: shownErrors, series };
}
