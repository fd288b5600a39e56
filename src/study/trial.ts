/** One solve of a search. */

import type { Deck, Problem } from '../deck/read-deck.js';
import { solutionOf, solveProblem } from '../deck/solve-problem.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import type { Solution, SolveContext } from '../dialects/shared/dialect.js';
import { summaryValues } from '../results/summary-values.js';

/** Reads the problem of one entry, with one more value for the parameter that is sought. */
export type ReadAt = (sought?: number) => Promise<Deck>;

export interface Trial {
  readonly x: number;
  /** With load cases, these are the values that govern. */
  readonly summary: ReadonlyMap<string, number>;
  /** Those of its reading. */
  readonly warnings: readonly Diagnostic[];
  readonly fault?: Diagnostic;
  /** Absent if it is at fault. Its tables are computed only if it turns out to be the one that is sought. */
  readonly solved?: { readonly problem: Problem; readonly solution: Solution };
}

export async function trialAt(x: number, readAt: ReadAt, context: SolveContext): Promise<Trial> {
  const { problems, diagnostics: warnings } = await readAt(x);
  const failed = (said: readonly Diagnostic[]): Trial => ({
    x,
    summary: new Map(),
    warnings,
    fault: said.find(isError),
  });
  if (problems.length === 0) return failed(warnings);
  const problem = problems[0];
  const solution = await solutionOf(problem.model, { readFile: problem.readFile, ...context });
  const plain = { ...withSolution(problem, solution), parameters: undefined, varied: undefined };
  const { result, diagnostics } = await solveProblem(plain, { name: 'summary' });
  if (diagnostics.some(isError)) return failed(diagnostics);
  const summary = result ? summaryValues(result) : new Map();
  return { x, summary, warnings, solved: { problem, solution } };
}

export function withSolution(problem: Problem, solution: Solution): Problem {
  return { ...problem, model: { ...problem.model, solve: () => solution } };
}
