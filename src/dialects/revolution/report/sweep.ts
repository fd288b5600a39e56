/** Statics by the sweep, alone or beside the elements. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { linearStatics, type Statics } from '../../../solvers/revolution/analyses/statics.js';
import { SWEEP_GAUGES } from '../../../solvers/revolution/sweep/gauges.js';
import { sweptStatics } from '../../../solvers/revolution/sweep/statics.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { comparison } from './cross-check.js';
import type { HarmonicResults } from './harmonic-results.js';
import { elementResults, methodResults, staticResults } from './statics.js';

/** The results of the deck's own method and, if asked, how far the other's differ. */
export function sweepResults(
  problem: Problem,
  asked: NonNullable<Problem['statics']>,
  crossCheck = false,
): HarmonicResults {
  const { shell, loadCase, request, method } = problem;
  const { at } = asked;
  if (method.isSweep) {
    const sweep = sweptStatics(shell, loadCase, request);
    const results = methodResults(problem, sweep, at, SWEEP_GAUGES);
    const check = () => comparison(problem, linearStatics(shell, loadCase, request), sweep, at);
    return crossCheck ? mergeResults(results, checkedBy(check, at)) : results;
  }
  const diagnostics = method.obstacles().map(({ what, at }) => unchecked(`the sweep cannot carry ${what}`, at));
  if (diagnostics.length > 0) return mergeResults(staticResults(problem, asked), { diagnostics });
  const elements: Statics = linearStatics(shell, loadCase, request);
  const check = () => comparison(problem, elements, sweptStatics(shell, loadCase, request), at);
  return mergeResults(elementResults(problem, elements, at), checkedBy(check, at));
}

/** A second method that fails takes nothing from the first. */
function checkedBy(check: () => Results, at: Location): Results {
  const checked = resultOrFailure(check);
  return checked instanceof AnalysisFailure ? { diagnostics: [unchecked(checked.message, at)] } : checked;
}

function unchecked(reason: string, at: Location): Diagnostic {
  return warning('no-cross-check', `no cross-check was made: ${reason}`, at);
}
