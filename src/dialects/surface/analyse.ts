import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic, unlessFailed } from '../../diagnostics/failure.js';
import { buckling, vibration } from '../../solvers/surface/analyses/eigenmodes.js';
import { largeRotations } from '../../solvers/surface/analyses/large-rotations.js';
import { type LinearState, linearStatics } from '../../solvers/surface/analyses/statics.js';
import { Equations } from '../../solvers/surface/assembly/equations.js';
import type { Model, Problem } from './read/model.js';
import type { Findings } from './report/columns.js';
import { bucklingFindings, modeFindings } from './report/modes.js';
import { Results } from './report/results.js';
import {
  deflectionWarnings,
  hiddenBifurcationWarnings,
  hiddenBuckleWarnings,
  hiddenModeWarnings,
  liquidWarnings,
  prestressWarnings,
  strainWarnings,
} from './report/simplifications.js';
import { pathDiagnostics, staticFindings, withPath } from './report/statics.js';

/** The outcome of a problem's analyses on one mesh. */
export interface Analysed {
  readonly found: Findings[];
  readonly diagnostics: Diagnostic[];
  /** For comparing meshes. */
  results?: Results;
  frequencies?: number[];
  factors?: number[];
}

/** An analysis that fails does not stop the others. */
export function analyse(problem: Problem, model: Model, progress?: (fraction: number) => void): Analysed {
  const { shell } = model;
  const outcome: Analysed = { found: [], diagnostics: [] };
  let shared: Equations | undefined;
  let linear: LinearState | undefined;
  const equations = (): Equations => (shared ??= new Equations(shell));
  const linearState = (): LinearState => (linear ??= linearStatics(equations()));
  const simplifications: Diagnostic[] = [];
  const run = <Asked extends { readonly at: Location }>(
    asked: Asked | undefined,
    work: (asked: Asked) => Findings | undefined,
  ): void => {
    try {
      const findings = asked && work(asked);
      if (findings) outcome.found.push(findings);
      outcome.diagnostics.push(...(findings?.diagnostics ?? []));
    } catch (fault) {
      if (!(fault instanceof AnalysisFailure)) throw fault;
      if (outcome.diagnostics.some(({ message }) => message === fault.message)) return;
      outcome.diagnostics.push(failureDiagnostic(fault, asked?.at));
    }
  };

  // The finer mesh of --converge would only repeat the warnings. A trial that cannot be solved proves nothing.
  const weigh = (warnings: () => Diagnostic[]): void => {
    if (model === problem) simplifications.push(...(unlessFailed(warnings) ?? []));
  };

  run(problem.statics, ({ at, steps, large }) => {
    if (!large) {
      outcome.results = new Results(shell, [linearState()]);
      weigh(() => liquidWarnings(problem, linearState()));
      return staticFindings(model, outcome.results, at);
    }
    const path = largeRotations(
      shell,
      steps,
      model.watches.flatMap(({ nodes }) => nodes),
      progress,
    );
    const { states, lastStable } = path;
    if (states.length === 0) return void outcome.diagnostics.push(...pathDiagnostics(path, at));
    const results = new Results(shell, states);
    if (lastStable) weigh(() => hiddenBifurcationWarnings(problem, lastStable));
    if (path.end === 'done') {
      outcome.results = results;
      weigh(() => [...strainWarnings(results, at), ...liquidWarnings(problem, states[results.last])]);
    }
    return withPath(staticFindings(model, results, at), model, results, path, at);
  });
  run(problem.modes, ({ at, count }) => {
    const modes = vibration(equations(), count);
    outcome.frequencies = modes.map(({ value }) => value);
    const isLoaded = modes.length > 0 && (problem.statics || problem.buckling);
    if (isLoaded) weigh(() => prestressWarnings(equations(), linearState(), modes, at));
    weigh(() => hiddenModeWarnings(problem, modes));
    return modeFindings(shell, modes);
  });
  run(problem.buckling, ({ at, count }) => {
    const found = buckling(equations(), linearState(), count);
    const { modes, reversed } = found;
    outcome.factors = modes.map(({ value }) => value);
    if (modes.length > 0) {
      if (!problem.statics?.large) weigh(() => deflectionWarnings(equations(), linearState(), found, at));
      weigh(() => hiddenBuckleWarnings(problem, linearState(), modes[0]));
    }
    return bucklingFindings(shell, modes, reversed, at);
  });
  outcome.diagnostics.push(...simplifications);
  return outcome;
}
