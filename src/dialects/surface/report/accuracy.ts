import type { Errors } from '../../../fem/refinement/errors.js';
import { richardson } from '../../../numerics/refinement/estimators.js';
import { staticChanges, worstChange } from '../../../solvers/surface/results/changes.js';
import type { StaticStates } from '../../../solvers/surface/results/static-states.js';
import type { AccuracyStyle } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';

/** The error falls with the square of the elements' size, and the results shown are those of the coarser mesh. */
const ERROR_PER_CHANGE = richardson(2).coarse;

/** What two meshes are compared by. */
export interface Compared {
  statics?: StaticStates;
  frequencies?: number[];
  factors?: number[];
}

export interface Estimates extends Results {
  readonly accuracy?: AccuracyStyle;
}

export function estimatesOf(coarse: Compared, fine: Compared): Estimates {
  const change: Errors = {
    ...(coarse.statics && fine.statics && staticChanges(coarse.statics, fine.statics)),
    ...(coarse.frequencies && fine.frequencies && { frequencies: worstChange(coarse.frequencies, fine.frequencies) }),
    ...(coarse.factors && fine.factors && { 'buckling factors': worstChange(coarse.factors, fine.factors) }),
  };
  const errors = Object.fromEntries(Object.entries(change).map(([name, size]) => [name, ERROR_PER_CHANGE * size]));
  const heading = "From the greatest change on doubling the divisions, as a share of each kind's peak";
  return { errors, accuracy: { heading, beside: { change } } };
}
