import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../cards/layout.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import type { Sketch } from '../../results/geometry.js';
import type { Dialect } from './dialect.js';
import { type EstimatedResults, solveSingle } from './results/single-analysis.js';

interface Parts<Problem> {
  readonly layouts: readonly Layout[];
  /** The layouts as the manual gives them, if it has its own words for shared cards. */
  readonly described?: readonly Layout[];
  read(deck: KeyedDeck): Problem | undefined;
  analyse(problem: Problem, deck: KeyedDeck): EstimatedResults;
  /** What to do about a problem that exceeds the solver's limits. */
  readonly limitHint?: string;
  /** Words for the other failures that the dialect knows more about. */
  explain?(failure: AnalysisFailure, deck: KeyedDeck, problem: Problem): Diagnostic | undefined;
  sketch?(problem: Problem): Promise<Sketch>;
}

/** A keyed dialect whose problems have one analysis, which refines itself to a tolerance. */
export function singleAnalysisDialect<Problem extends { readonly tolerance: number }>(parts: Parts<Problem>): Dialect {
  const { layouts, described = layouts, read, analyse, limitHint, explain, sketch } = parts;
  return {
    layouts: described,
    read(reader) {
      const deck = new KeyedDeck(reader, layouts);
      const problem = read(deck);
      if (!problem) return undefined;
      const inWords = (failure: AnalysisFailure) =>
        limitHint && failure.code === 'limit-exceeded'
          ? failureDiagnostic(failure, deck.heading, { hint: limitHint })
          : explain?.(failure, deck, problem);
      const solve = () => solveSingle(() => analyse(problem, deck), problem.tolerance, deck.heading, inWords);
      return { title: deck.title, solve, sketch: sketch && (() => sketch(problem)) };
    },
  };
}
