/** Solves on ever finer levels until the estimated error is small enough or stalls, or a level fails or costs too much. */
import { doing } from '../../diagnostics/activity.js';
import { AnalysisFailure, resultOrFailure } from '../../diagnostics/failure.js';

/** What a solver can do at each level. An `Estimate` holds the errors, and whatever its caller needs of the solution. */
export interface Levels<Solution, Estimate> {
  /** How many there are, if `solve` does not say. */
  readonly count?: number;
  /** How many successive solutions an estimate takes: two, unless given. No more are kept in memory. */
  readonly compared?: number;
  /** Levels count from 0. Undefined if this one is beyond the budget. */
  solve(level: number, coarser?: Solution, before?: Estimate): Solution | undefined;
  /** @param solutions from coarse to fine */
  estimate(solutions: readonly Solution[], before?: Estimate): Estimate;
  /** Whether a level that fails in this way leaves the estimate before it standing. If not, the failure is thrown on. */
  survives?(failure: AnalysisFailure): boolean;
  /** The message of the failure if too few levels fit for an estimate. */
  readonly tooLarge?: string;
}

export interface StoppingRule<Estimate> {
  isAccurate(estimate: Estimate): boolean;
  /** Whether it replaces the best so far. Without this, the finest is the best. */
  isBetter?(estimate: Estimate, best: Estimate): boolean;
  isStalled?(estimate: Estimate, best: Estimate): boolean;
  /** So many stalled levels in a row end the refinement: one, unless given. */
  readonly mostStalls?: number;
}

/** The best estimate, which falls short of accuracy if the refinement ended for another reason. */
export function refine<Solution, Estimate>(levels: Levels<Solution, Estimate>, rule: StoppingRule<Estimate>): Estimate {
  const { isAccurate, isBetter = () => true, isStalled = () => false, mostStalls = 1 } = rule;
  let best: Estimate | undefined;
  let stalls = 0;
  for (const estimate of estimatesOf(levels)) {
    stalls = best !== undefined && isStalled(estimate, best) ? stalls + 1 : 0;
    if (best === undefined || isBetter(estimate, best)) best = estimate;
    if (isAccurate(estimate) || stalls === mostStalls) break;
  }
  if (best !== undefined) return best;
  throw new AnalysisFailure('limit-exceeded', levels.tooLarge ?? 'the problem is too large for an estimate of error');
}

/** Each is made only when it is asked for, so that several problems can be refined side by side. */
export function* estimatesOf<Solution, Estimate>(levels: Levels<Solution, Estimate>): Generator<Estimate, undefined> {
  const { count = Number.POSITIVE_INFINITY, compared = 2 } = levels;
  const solutions: Solution[] = [];
  let estimate: Estimate | undefined;
  for (let level = 0; level < count; level++) {
    const solution = resultOrFailure(() =>
      doing(`level ${level + 1}`, () => levels.solve(level, solutions.at(-1), estimate)),
    );
    if (solution instanceof AnalysisFailure) {
      if (estimate !== undefined && levels.survives?.(solution)) return;
      throw solution;
    }
    if (solution === undefined) return;
    solutions.push(solution);
    if (solutions.length < compared) continue;
    estimate = levels.estimate(solutions.slice(), estimate);
    solutions.shift();
    yield estimate;
  }
}
