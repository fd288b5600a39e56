/** Lengthens the series on one grid, and then refines the grid. The errors of the two add up. */

import { addErrors, type Errors, worst } from '../../../fem/refinement/errors.js';
import type { RefinementLevels } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import type { Grid } from '../assembly/grid.js';
import type { Stage } from './series.js';

export interface SeriesProblem<Result> {
  solve(grid: Grid, stage: Stage): Result;
  compare(rough: Result, better: Result): Errors;
  /** Those of the errors that refinement aims at. Without this, all. */
  attainable?(errors: Errors): Errors;
  /** Whether nothing beyond the series can matter. */
  isComplete?(result: Result, stage: Stage): boolean;
  /** On the coarsest grid, high harmonics fade too slowly for the stresses to be judged. */
  readonly hasStresses?: boolean;
}

export function refineInSeries<Result>(
  levels: RefinementLevels,
  stages: readonly Stage[],
  { solve, compare, attainable = (errors) => errors, isComplete = () => true, hasStresses }: SeriesProblem<Result>,
): { result: Result; errors: Errors; stage: Stage } {
  const { tolerance, order } = levels.request;
  const share = tolerance / 2;
  const first = hasStresses && !order ? 1 : 0;
  let stage = stages[0];
  let coarse = solve(levels.at(first), stage);
  let seriesErrors: Errors = {};
  for (const longer of stages.slice(1)) {
    const better = solve(levels.at(first), longer);
    seriesErrors = compare(coarse, better);
    coarse = better;
    stage = longer;
    if (worst(attainable(seriesErrors)) <= share && isComplete(coarse, stage)) break;
  }
  let level = first - 1;
  const { result, errors } = levels.refine(
    () => (++level === first ? coarse : solve(levels.at(level), stage)),
    (rough, better) => attainable(compare(rough, better)),
    FEW_LEVELS - first,
    // The grid may use what the series has left.
    Math.max(share, tolerance - worst(attainable(seriesErrors))),
  );
  return { result, errors: addErrors(seriesErrors, errors), stage };
}
