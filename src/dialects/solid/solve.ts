import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../diagnostics/failure.js';
import { type StaticState, solveStatics } from '../../solvers/body/index.js';
import type { Loading } from '../shared/cards/cases.js';
import type { Solution, SolveContext, TableSize } from '../shared/dialect.js';
import { type CaseResults, joinCases } from '../shared/results/join-cases.js';
import { mergeResults, type Results, runAnalysis } from '../shared/results/results.js';
import { runCases } from '../shared/results/run-cases.js';
import { solutionOf } from '../shared/results/solution.js';
import type { Problem } from './read/problem.js';
import { modeResults } from './report/modes.js';
import { staticResults } from './report/statics.js';

export async function solve(problem: Problem, context: SolveContext): Promise<Solution> {
  const { statics, modes, cases } = problem;
  const analyses: CaseResults[][] = [];
  if (statics) analyses.push(await solveCases(problem, context));
  if (modes) {
    const found = await runAnalysis(
      () => modeResults(problem, modes, context),
      (failure) => failureDiagnostic(failure, modes.at),
    );
    analyses.push([{ ...found, case: '' }]);
  }
  return solutionOf(cases ? joinCases(analyses) : mergeResults({}, ...analyses.flat()), {
    summary: { heading: 'The results that govern' },
    accuracy: { heading: "The estimated error as a share of each kind's peak" },
  });
}

/** One for each loading, or one in all for a deck without cases. */
export function staticStates(
  problem: Problem,
  loadings: readonly Loading[] | undefined,
  { progress }: SolveContext = {},
): (StaticState | AnalysisFailure)[] {
  const { body, cases, loadCases, request } = problem;
  const all = loadings?.map(({ factors }) => cases?.cases.map(({ id }) => factors.get(id) ?? 0) ?? []) ?? [[1]];
  const isUsed = (_: unknown, k: number): boolean => all.some((factors) => factors[k] !== 0);
  const states = resultOrFailure(() =>
    solveStatics(
      body,
      loadCases.filter(isUsed),
      all.map((factors) => factors.filter(isUsed)),
      { ...request, progress },
    ),
  );
  return states instanceof AnalysisFailure ? all.map(() => states) : states;
}

async function solveCases(problem: Problem, context: SolveContext): Promise<CaseResults[]> {
  const { cases, statics } = problem;
  const states = staticStates(problem, cases?.reported, context);
  const resultsOf = (state: StaticState | AnalysisFailure): Results =>
    state instanceof AnalysisFailure
      ? { diagnostics: [failureDiagnostic(state, statics?.at)] }
      : staticResults(problem, state);
  if (!cases) return [{ ...resultsOf(states[0]), case: '' }];
  return runCases(cases, cases.reported, context, (loading) => resultsOf(states[cases.reported.indexOf(loading)]));
}

export function tableSizes({ statics, cases, request, degrees, section, intervals }: Problem): TableSize[] {
  if (!statics) return [];
  const common = { cases: cases?.reported.length ?? 1, angles: degrees.length };
  return [
    { name: 'points', factors: { ...common, points: request.points.length }, at: statics.at, isMain: true },
    { name: 'edges', factors: { ...common, edges: section.edges.size, stations: intervals + 1 }, at: statics.at },
  ];
}
