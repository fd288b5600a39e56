import { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { tableOf } from '../../../results/from-rows.js';
import type { Sketch } from '../../../results/geometry.js';
import type { Dialect, Solution, SolveContext } from '../dialect.js';
import { type AccuracyStyle, unmetTolerance } from './accuracy.js';
import { mergeResults, type Results, runAnalysis } from './results.js';
import { solutionOf } from './solution.js';

/** The results of an analysis that refines itself to a tolerance. */
export interface EstimatedResults extends Results {
  readonly errors: Errors;
  readonly condition?: number;
  /** What to do about an unmet tolerance. */
  readonly advice?: string;
  /** The heading of the summary, where its rows are not the peaks among the stations. */
  readonly summaryHeading?: string;
}

interface Parts<Problem> {
  readonly layouts: readonly Layout[];
  /** The manual's words for shared cards, where they differ here. */
  readonly help?: ReadonlyMap<Layout, string>;
  read(deck: KeyedDeck): Problem | undefined;
  analyse(problem: Problem, deck: KeyedDeck, context: SolveContext): EstimatedResults;
  /** What to do about a problem that exceeds the solver's limits. */
  readonly limitHint?: string;
  /** Words for the other failures that the dialect knows more about. */
  explain?(failure: AnalysisFailure, deck: KeyedDeck, problem: Problem): Diagnostic | undefined;
  sketch?(problem: Problem): Promise<Sketch>;
}

/** Smaller estimates are round-off, which differs from one machine to the next. */
const FINEST_ESTIMATE = 1e-13;
const ILL_CONDITIONED = 1e9;
const HINTS: Partial<Record<Diagnostic['code'], string>> = {
  'bad-formula': 'look for a division by zero or a negative root',
  overflow: 'check the exponents',
  'limit-exceeded': 'check the units, or shorten the line',
  'ill-posed': 'the conditions may leave a solution of the unloaded problem free, as at resonance',
};

const AMONG_STATIONS = 'The values of largest size among the stations; larger ones may lie between them';

const ACCURACY: AccuracyStyle = {
  heading: 'Estimated errors, as parts of the largest value of each quantity',
  shown: (estimate) => Math.max(estimate, FINEST_ESTIMATE),
};

/** A keyed dialect whose problems have one analysis, which is judged against its tolerance. */
export function singleAnalysisDialect<Problem extends { readonly tolerance: number }>(parts: Parts<Problem>): Dialect {
  const { layouts, help, read, analyse, limitHint, explain, sketch } = parts;
  return {
    layouts: help ? layouts.map((layout) => ({ ...layout, help: help.get(layout) ?? layout.help })) : layouts,
    read(reader) {
      const deck = new KeyedDeck(reader, layouts);
      const problem = read(deck);
      if (!problem) return undefined;
      const at = deck.heading;
      const inWords = (failure: AnalysisFailure) =>
        limitHint && failure.code === 'limit-exceeded'
          ? failureDiagnostic(failure, at, { hint: limitHint })
          : (explain?.(failure, deck, problem) ?? describe(failure, at));
      const solve = async (context: SolveContext = {}) =>
        judge(await runAnalysis(() => analyse(problem, deck, context), inWords), problem.tolerance, at);
      return { title: deck.title, cards: deck, solve, sketch: sketch && (() => sketch(problem)) };
    },
  };
}

function judge(results: Partial<EstimatedResults>, tolerance: number, at: Location): Solution {
  const { errors = {}, advice, condition, summaryHeading = AMONG_STATIONS } = results;
  const unmet = unmetTolerance(worstOnly(errors), tolerance, at, advice, withExponent);
  const { tables: appendix, diagnostics = [] } = condition === undefined ? {} : conditionResults(condition, at);
  const judged = mergeResults(results, { diagnostics: [...unmet, ...diagnostics] });
  const solution = solutionOf(judged, { summary: { heading: summaryHeading }, accuracy: ACCURACY, appendix });
  return { ...solution, tookShortCut: results.tookShortCut };
}

function worstOnly(errors: Errors): Errors {
  const [name, error] = Object.entries(errors).reduce((a, b) => (b[1] > a[1] ? b : a), ['', 0]);
  return { [name]: error };
}

function withExponent([[name, error]]: readonly [string, number][], tolerance: number): string {
  return `the estimated error of ${name} is ${error.toExponential(1)}, above the tolerance ${tolerance}`;
}

function conditionResults(condition: number, at: Location): Results {
  const heading = 'An estimate of how much the problem magnifies small disturbances';
  const message = `the problem magnifies small changes in its data about ${condition.toExponential(0)} times`;
  const hint = 'it is close to one with no single solution';
  return {
    tables: [tableOf('condition', heading, [{ name: 'condition', quantity: 'estimate' }], [[condition]])],
    diagnostics: condition > ILL_CONDITIONED ? [warning('ill-conditioned', message, at, hint)] : [],
  };
}

function describe(failure: AnalysisFailure, place: Location): Diagnostic {
  const { code, hint = HINTS[code] } = failure;
  const { x } = failure.place;
  const cause = x === undefined ? failure.message : `${failure.message} at ${inBrief(x)}`;
  const message = code === 'ill-posed' ? `the problem has no single solution: ${cause}` : cause;
  return failureDiagnostic(failure, place, { message, hint });
}
