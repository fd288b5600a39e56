import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { inBrief } from '../../diagnostics/numbers.js';
import { type ConeAccuracy, type ConePath, coneAccuracy, MOST_ESTIMATED_ROWS } from '../../solvers/cones/index.js';
import { estimateResults, noEstimate } from '../shared/legacy/mesh-accuracy.js';
import { type Results, runAnalysis } from '../shared/results/results.js';
import type { AxishlProblem } from './read-problem.js';

export function estimateError(problem: AxishlProblem, stops: readonly number[], path: ConePath): Promise<Results> {
  const estimate = (): Results => {
    const accuracy = coneAccuracy(problem.model, stops, path, problem.wallAt);
    if (!accuracy) return { diagnostics: [noEstimate(`elements times increments exceed ${MOST_ESTIMATED_ROWS}`)] };
    const ending = otherEnding(problem, path, accuracy);
    if (Object.keys(accuracy.errors).length === 0) {
      return { diagnostics: [...ending, noEstimate('no increment was completed on every mesh')] };
    }
    const { tables, diagnostics } = estimateResults(accuracy, accuracy.singular);
    return {
      tables,
      diagnostics: [...ending, ...accuracy.singular.map((node) => loadedPole(problem, node)), ...diagnostics],
    };
  };
  return runAnalysis(estimate, ({ code }) => noEstimate(`a finer mesh cannot be solved (${code})`));
}

/** A mesh that is too stiff can carry a load that the shell cannot. */
function otherEnding({ factors }: AxishlProblem, path: ConePath, { finest, parts }: ConeAccuracy): Diagnostic[] {
  if (finest.outcome === path.outcome && finest.increments.length === path.increments.length) return [];
  const factor = `factor ${inBrief(finest.reached * factors[0])}`;
  const endings = {
    done: 'carries every increment',
    limit: `reaches a limit point at ${factor}`,
    'no-convergence': `finds no equilibrium beyond ${factor}`,
  };
  const hint = 'the estimate covers only the increments that every mesh completed; use shorter elements';
  return [warning('not-converged', `a mesh ${parts} times as fine ${endings[finest.outcome]}`, undefined, hint)];
}

function loadedPole({ nodeAt }: AxishlProblem, node: number): Diagnostic {
  const message = `the moments have no limit under the force at the pole, node ${node + 1}: they are left out of the estimate`;
  return warning('simplification', message, nodeAt(node), 'spread the force over its true width');
}
