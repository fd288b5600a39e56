import { remembered } from '../../collections/collections.js';
import { type Diagnostic, isError, type Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic, unlessFailed } from '../../diagnostics/failure.js';
import {
  atBuckling,
  buckling,
  collapse,
  deflectedState,
  Equations,
  type LinearState,
  type LoadCase,
  largeRotations,
  linearStatics,
  StaticStates,
  stiffnessUnder,
  vibration,
} from '../../solvers/surface/index.js';
import type { Loading } from '../shared/cards/cases.js';
import type { SolveContext } from '../shared/dialect.js';
import type { CaseResults } from '../shared/results/join-cases.js';
import { mergeResults, type Results, runAnalysis } from '../shared/results/results.js';
import { runCases } from '../shared/results/run-cases.js';
import type { Model, Problem } from './read/model.js';
import { collapseResults } from './report/collapse.js';
import { bucklingResults, modeResults } from './report/modes.js';
import {
  deflectionWarnings,
  facetWarnings,
  hiddenBifurcationWarnings,
  hiddenBuckleWarnings,
  hiddenModeWarnings,
  liquidWarnings,
  preloadWarnings,
  prestressWarnings,
  strainWarnings,
} from './report/simplifications.js';
import { pathDiagnostics, pathResults, staticResults } from './report/statics.js';
import { preloadedState, stagedLoads, standingStiffness } from './standing-loads.js';

/** What two meshes are compared by. */
export interface Compared {
  readonly statics?: StaticStates;
  readonly frequencies?: number[];
  readonly factors?: number[];
  readonly collapseFactor?: number;
}

export type Found = CaseResults & Compared;

/** The loads of one case or combination, or those of a deck without cases. */
interface Loaded {
  readonly problem: Problem;
  readonly loadCase: LoadCase;
  readonly loading?: Loading;
  linearState(): LinearState;
  /** Adds warnings that cost a trial. */
  weigh(warnings: () => Diagnostic[]): void;
}

/** For each analysis, what it found in each case. */
export async function analyse(problem: Problem, model: Model, context: SolveContext): Promise<Found[][]> {
  const { shell } = model;
  const { cases } = problem;
  const analyses: Found[][] = [];
  const simplifications: Found[] = [];
  const isLinear = problem.statics !== undefined && !problem.statics.large;
  const loadsOf = remembered((loading?: Loading) => (loading ? model.loadsOf(loading.factors) : model.loadCase));
  let shared: Equations | undefined;
  const equations = (): Equations => (shared ??= new Equations(shell));
  // All linear states come of one factorisation. A combination has its own loads, so nothing cancels in its solution.
  const linear: readonly (Loading | undefined)[] = cases ? (isLinear ? cases.reported : cases.governing) : [undefined];
  let states: LinearState[] | undefined;
  const linearStates = (): LinearState[] => (states ??= linearStatics(equations(), linear.map(loadsOf)));

  const weigh = (id: string, warnings: () => Diagnostic[]): void => {
    // The finer mesh of --converge would only repeat the warnings. A trial that cannot be solved proves nothing.
    if (model === problem) simplifications.push({ case: id, diagnostics: unlessFailed(warnings) });
  };
  const under = (loading?: Loading): Loaded => ({
    problem: { ...problem, loadCase: loadsOf(loading) },
    loadCase: loadsOf(loading),
    loading,
    linearState: () => linearStates()[linear.indexOf(loading)],
    weigh: (warnings) => {
      if (!loading || cases?.governing.includes(loading)) weigh(loading?.id ?? '', warnings);
    },
  });
  /** @param loadings in a deck with cases, those to solve; without them the analysis runs once */
  const run = async <Asked extends { readonly at: Location }>(
    asked: Asked | undefined,
    work: (asked: Asked, loaded: Loaded, context: SolveContext) => Results & Compared,
    loadings?: readonly Loading[],
  ): Promise<void> => {
    if (!asked) return;
    const explain = (failure: AnalysisFailure) => failureDiagnostic(failure, asked.at);
    const once = (loading: Loading | undefined, own: SolveContext) =>
      runAnalysis(() => work(asked, under(loading), own), explain, asked.at.card);
    analyses.push(
      cases && loadings
        ? await runCases(cases, loadings, context, once)
        : [{ ...(await once(undefined, context)), case: '' }],
    );
  };

  await run(
    problem.statics,
    ({ at, steps, large }, { problem: own, loadCase, loading, linearState, weigh }, { progress }) => {
      const charts = { figures: async () => (await import('./report/sketch.js')).chartsOf(own) };
      if (!large) {
        const statics = new StaticStates(shell, [linearState()], linearState().factored);
        weigh(() => [...facetWarnings(statics, at), ...liquidWarnings(own, linearState())]);
        return { ...mergeResults(staticResults(model, statics, at), charts), statics };
      }
      const watched = model.watches.flatMap(({ nodes }) => nodes);
      // Loads that are all held have one stage only, in which the factor raises them.
      const { held, rising } = stagedLoads(problem, model, loading) ?? {};
      const path = largeRotations(shell, rising ?? loadCase, steps, watched, progress, rising && held);
      if (path.start) standingStiffness(problem, equations(), path.start, 'held');
      const { states, lastStable } = path;
      if (states.length === 0) return { diagnostics: pathDiagnostics(path, at) };
      const results = new StaticStates(shell, states);
      const isDone = path.end === 'done';
      if (lastStable) weigh(() => hiddenBifurcationWarnings(own, lastStable));
      if (isDone)
        weigh(() => [
          ...facetWarnings(results, at),
          ...strainWarnings(results, at),
          ...liquidWarnings(own, states[results.last]),
        ]);
      const merged = mergeResults(
        staticResults(model, results, at, isDone),
        pathResults(model, results, path, at),
        charts,
      );
      return { ...merged, statics: isDone ? results : undefined };
    },
    isLinear ? cases?.reported : cases?.governing,
  );
  await run(problem.modes, ({ at, count }, unloaded) => {
    const preload = preloadedState(problem, model, equations());
    const stiffness = preload
      ? standingStiffness(problem, equations(), preload, 'preload')
      : stiffnessUnder(equations());
    const modes = vibration(stiffness, count);
    if (preload && !preload.configuration.large)
      unloaded.weigh(() => preloadWarnings(problem, equations(), preload, modes));
    const isLoaded = !preload && modes.length > 0 && (problem.statics || problem.buckling);
    for (const loaded of isLoaded ? (cases?.governing.map(under) ?? [unloaded]) : [])
      loaded.weigh(() => prestressWarnings(equations(), loaded.linearState(), modes, at));
    unloaded.weigh(() => hiddenModeWarnings(problem, modes, preload));
    return { ...modeResults(shell, modes, problem.preload), frequencies: modes.map(({ value }) => value) };
  });
  await run(
    problem.buckling,
    ({ at, count }, { problem: own, loading, linearState, weigh }) => {
      const staged = stagedLoads(problem, model, loading);
      const [held, rising] = staged
        ? linearStatics(equations(), staged.rising ? [staged.held, staged.rising] : [staged.held])
        : [undefined, linearState()];
      const stiffness = held && standingStiffness(problem, equations(), held, 'held');
      if (!rising) return {};
      const buckles = buckling(equations(), rising, count, stiffness);
      const { modes } = buckles;
      if (modes.length > 0) {
        const [state, found] = held ? atBuckling(equations(), held, rising, buckles) : [rising, buckles];
        if (!problem.statics?.large && !problem.collapse)
          weigh(() => deflectionWarnings(equations(), state, found, at));
        weigh(() => hiddenBuckleWarnings(own, rising, modes[0], held));
      }
      return { ...bucklingResults(shell, buckles, at, held !== undefined), factors: modes.map(({ value }) => value) };
    },
    cases?.governing,
  );
  await run(
    problem.collapse,
    ({ at }, { problem: own, loadCase, loading, weigh }) => {
      const { held, rising } = stagedLoads(problem, model, loading) ?? { held: undefined, rising: loadCase };
      const found = rising && collapse(shell, rising, held);
      const start = found ? found.start : held && deflectedState(shell, held, 'held');
      if (start) standingStiffness(problem, equations(), start, 'held');
      if (!found) return {};
      const { state, mode } = found;
      if (state && mode) weigh(() => strainWarnings(new StaticStates(shell, [state]), at));
      if (state) weigh(() => [...hiddenBifurcationWarnings(own, state, 'buckles'), ...liquidWarnings(own, state)]);
      return { ...collapseResults(shell, found, at), collapseFactor: mode?.value };
    },
    cases?.governing,
  );
  return [...withoutRepeatedErrors(analyses), simplifications];
}

/** The analyses share their equations, so one fault may fail them all. */
function withoutRepeatedErrors(analyses: readonly Found[][]): Found[][] {
  return analyses.map((analysis, index) => {
    const said = analyses.slice(0, index).flat();
    return analysis.map((found) => {
      const earlier = said.filter((other) => other.case === found.case || found.case === '' || other.case === '');
      const messages = earlier.flatMap(({ diagnostics = [] }) => diagnostics.map(({ message }) => message));
      const diagnostics = found.diagnostics?.filter((own) => !isError(own) || !messages.includes(own.message));
      return { ...found, diagnostics };
    });
  });
}
