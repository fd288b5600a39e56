import { type Diagnostic, isError, type Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic, unlessFailed } from '../../diagnostics/failure.js';
import {
  buckling,
  Equations,
  type LinearState,
  largeRotations,
  linearStatics,
  StaticStates,
  vibration,
} from '../../solvers/surface/index.js';
import { mergeResults, type Results, runAnalysis } from '../shared/results/results.js';
import type { Model, Problem } from './read/model.js';
import { bucklingResults, modeResults } from './report/modes.js';
import {
  deflectionWarnings,
  hiddenBifurcationWarnings,
  hiddenBuckleWarnings,
  hiddenModeWarnings,
  liquidWarnings,
  prestressWarnings,
  strainWarnings,
} from './report/simplifications.js';
import { pathDiagnostics, pathResults, staticResults } from './report/statics.js';

/** What two meshes are compared by. */
export interface Compared {
  statics?: StaticStates;
  frequencies?: number[];
  factors?: number[];
}

export async function analyse(
  problem: Problem,
  model: Model,
  progress?: (fraction: number) => void,
): Promise<Compared & { readonly results: Required<Results> }> {
  const { shell, loadCase } = model;
  const compared: Compared = {};
  const found: Results[] = [];
  let shared: Equations | undefined;
  let linear: LinearState | undefined;
  const equations = (): Equations => (shared ??= new Equations(shell));
  const linearState = (): LinearState => (linear ??= linearStatics(equations(), [loadCase])[0]);
  const simplifications: Diagnostic[] = [];
  const run = async <Asked extends { readonly at: Location }>(
    asked: Asked | undefined,
    work: (asked: Asked) => Results,
  ): Promise<void> => {
    if (!asked) return;
    const explain = (failure: AnalysisFailure) => failureDiagnostic(failure, asked.at);
    found.push(await runAnalysis(() => work(asked), explain));
  };

  // The finer mesh of --converge would only repeat the warnings. A trial that cannot be solved proves nothing.
  const weigh = (warnings: () => Diagnostic[]): void => {
    if (model === problem) simplifications.push(...(unlessFailed(warnings) ?? []));
  };

  await run(problem.statics, ({ at, steps, large }) => {
    if (!large) {
      compared.statics = new StaticStates(shell, [linearState()]);
      weigh(() => liquidWarnings(problem, linearState()));
      return staticResults(model, compared.statics, at);
    }
    const watched = model.watches.flatMap(({ nodes }) => nodes);
    const path = largeRotations(shell, loadCase, steps, watched, progress);
    const { states, lastStable } = path;
    if (states.length === 0) return { diagnostics: pathDiagnostics(path, at) };
    const results = new StaticStates(shell, states);
    if (lastStable) weigh(() => hiddenBifurcationWarnings(problem, lastStable));
    if (path.end === 'done') {
      compared.statics = results;
      weigh(() => [...strainWarnings(results, at), ...liquidWarnings(problem, states[results.last])]);
    }
    return mergeResults(staticResults(model, results, at), pathResults(model, results, path, at));
  });
  await run(problem.modes, ({ at, count }) => {
    const modes = vibration(equations(), count);
    compared.frequencies = modes.map(({ value }) => value);
    const isLoaded = modes.length > 0 && (problem.statics || problem.buckling);
    if (isLoaded) weigh(() => prestressWarnings(equations(), linearState(), modes, at));
    weigh(() => hiddenModeWarnings(problem, modes));
    return modeResults(shell, modes);
  });
  await run(problem.buckling, ({ at, count }) => {
    const buckles = buckling(equations(), linearState(), count);
    const { modes } = buckles;
    compared.factors = modes.map(({ value }) => value);
    if (modes.length > 0) {
      if (!problem.statics?.large) weigh(() => deflectionWarnings(equations(), linearState(), buckles, at));
      weigh(() => hiddenBuckleWarnings(problem, linearState(), modes[0]));
    }
    return bucklingResults(shell, buckles, at);
  });
  const results = mergeResults({}, ...found, { diagnostics: simplifications });
  return { ...compared, results: { ...results, diagnostics: results.diagnostics.filter(isNotRepeated) } };
}

/** The analyses share their equations, so one fault may fail them all. */
function isNotRepeated(diagnostic: Diagnostic, index: number, all: readonly Diagnostic[]): boolean {
  return !isError(diagnostic) || all.findIndex(({ message }) => message === diagnostic.message) === index;
}
