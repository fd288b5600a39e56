/** The loop over the cases of one analysis. */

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
    const results = await analyse(loading, { ...context, progress });
    found.push({ ...results, case: loading.id, isPart: !cases.governing.includes(loading) });
    if (results.diagnostics?.some(({ code }) => code === 'interrupted' || code === 'bad-checkpoint')) break;
  }
  return found;
}
