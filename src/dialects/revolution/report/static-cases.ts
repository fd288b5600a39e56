/** The linear statics of a deck's cases and combinations, which share their mesh and their factorisations. */

import { AnalysisFailure, unlessFailed } from '../../../diagnostics/failure.js';
import { linearStatics, type Statics, staticsOfCases } from '../../../solvers/revolution/index.js';
import type { Loading } from '../../shared/cards/cases.js';
import type { Problem } from '../read/problem.js';

/** The solution by elements of a problem: the deck's own, or that under one of its cases or combinations. */
export type LinearSolver = (problem: Problem) => Statics;

export const solvedAlone: LinearSolver = ({ shell, loadCase, request }) => linearStatics(shell, loadCase, request);

/** All are solved when the first is asked for. If that fails, each is solved alone, so that one loses no other. */
export function sharedSolver({ shell, request, cases }: Problem, under: (loading: Loading) => Problem): LinearSolver {
  if (!cases || cases.reported.length < 2) return solvedAlone;
  let solved: readonly (Statics | AnalysisFailure)[] | undefined;
  const solveAll = () => {
    const loadCases = cases.cases.map((loading) => under(loading).loadCase);
    const sums = cases.reported.map((loading) => ({
      factors: cases.cases.map(({ id }) => loading.factors.get(id) ?? 0),
      loadCase: under(loading).loadCase,
    }));
    return staticsOfCases(shell, loadCases, sums, request);
  };
  return (problem) => {
    solved ??= unlessFailed(solveAll) ?? [];
    const statics = solved[cases.reported.findIndex(({ id }) => id === problem.loading?.id)] ?? solvedAlone(problem);
    if (statics instanceof AnalysisFailure) throw statics;
    return statics;
  };
}
