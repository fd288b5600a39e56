/** The loop over the cases of one analysis. */

import { awaiting } from '../../../diagnostics/activity.js';
import { type Diagnostic, isError, warning } from '../../../diagnostics/diagnostic.js';
import type { Cases, Loading } from '../cards/cases.js';
import type { SolveContext } from '../dialect.js';
import type { CaseResults } from './join-cases.js';
import type { Results } from './results.js';

/**
 * Runs an analysis under each case or combination in turn, until the user stops it.
 * @param analyse gives a failure as a diagnostic, as `runAnalysis` does, so that it loses no other case
 */
export async function runCases<Found extends Results>(
  cases: Cases,
  loadings: readonly Loading[],
  context: SolveContext,
  analyse: (loading: Loading, context: SolveContext) => Found | Promise<Found>,
): Promise<(Found & CaseResults)[]> {
  const found: (Found & CaseResults)[] = [];
  for (const [index, loading] of loadings.entries()) {
    const progress = (share: number): void => context.progress?.((index + share) / loadings.length);
    const results = await awaiting(`case ${loading.id}`, () => analyse(loading, { ...context, progress }));
    found.push({ ...results, case: loading.id, isPart: !cases.governing.includes(loading) });
    if (results.diagnostics?.some(({ code }) => code === 'interrupted' || code === 'bad-checkpoint')) break;
  }
  const combined = cases.governing.filter(({ isCombination }) => isCombination);
  const areSolved = found.every(({ isPart, diagnostics = [] }) => isPart || !diagnostics.some(isError));
  return found.map((results) => {
    if (!results.isPart || !combined.some(({ factors }) => factors.has(results.case))) return results;
    return { ...results, diagnostics: results.diagnostics?.flatMap((diagnostic) => ofPart(diagnostic, areSolved)) };
  });
}

/**
 * A case that is part of combinations never acts alone. Wind without weight lifts any tank, and weight without buoyancy
 * sinks any hull, so only the combinations are warned of such things.
 */
function ofPart(diagnostic: Diagnostic, areCombinationsSolved: boolean): Diagnostic[] {
  const { code, message, location } = diagnostic;
  if (code === 'uplift' || code === 'simplification') return [];
  if (code !== 'mechanism' || !areCombinationsSolved) return [diagnostic];
  return [warning('doubtful-input', message, location, 'it is left out, and its combinations are given')];
}
