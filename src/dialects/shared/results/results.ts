import { awaiting, doing, Interruption, isStopped } from '../../../diagnostics/activity.js';
import { type Diagnostic, error } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import type { Figure } from '../../../results/figure.js';
import type { LazyTable } from '../../../results/table.js';
import type { Bounds } from './envelope.js';
import type { SummaryRow } from './summary.js';

/** What an analysis, or a part of one, adds to a problem's solution. */
export interface Results {
  /** As in the solution. */
  readonly tookShortCut?: boolean;
  /** The main one first. */
  readonly tables?: readonly LazyTable[];
  /** Called only when a picture is asked for, so it may import its code lazily. */
  figures?(): readonly Figure[] | Promise<readonly Figure[]>;
  readonly summary?: readonly SummaryRow[];
  /** Rows that end the summary and cost a search, which is made only if the summary is wanted. */
  peaks?(): readonly SummaryRow[];
  /** Of statics under the full load: what they offer to an envelope of cases. */
  readonly bounds?: Bounds;
  /** The rows of the accuracy table. */
  readonly errors?: Errors;
  readonly diagnostics?: readonly Diagnostic[];
}

/** The results of a deck with load cases, once they are joined. */
export interface JoinedResults extends Results {
  /** The rows of the accuracy table, in place of `errors`, by the id of their case. */
  readonly errorsByCase?: ReadonlyMap<string, Errors>;
}

type Merged = Results & Required<Omit<Results, 'peaks' | 'bounds' | 'tookShortCut'>>;

/** In the order given. Of two estimates with one name, the larger stands. Whatever else the first holds is kept. */
export function mergeResults<First extends Results>(first: First, ...others: Results[]): First & Merged {
  const parts = [first, ...others];
  return {
    ...first,
    tables: parts.flatMap(({ tables = [] }) => tables),
    figures: async () => (await Promise.all(parts.map((part) => part.figures?.() ?? []))).flat(),
    summary: parts.flatMap(({ summary = [] }) => summary),
    peaks: parts.some(({ peaks }) => peaks) ? () => parts.flatMap((part) => part.peaks?.() ?? []) : undefined,
    bounds: parts.find(({ bounds }) => bounds)?.bounds,
    errors: parts.reduce((merged: Errors, { errors = {} }) => mergeErrors(merged, errors), {}),
    diagnostics: parts.flatMap(({ diagnostics = [] }) => diagnostics),
  };
}

/**
 * An analysis that fails adds only its error, in the deck's terms, so it does not stop the others.
 * @param name for the line of progress
 */
export async function runAnalysis<Found extends Results>(
  analyse: () => Found | Promise<Found>,
  explain: (failure: AnalysisFailure) => Diagnostic,
  name = '',
): Promise<Found | Results> {
  try {
    if (await isStopped()) throw new Interruption();
    return await awaiting(name, () => doing('', analyse));
  } catch (fault) {
    if (fault instanceof Interruption)
      return { diagnostics: [error('interrupted', `Ctrl-C left ${name || 'the analysis'} undone`)] };
    if (!(fault instanceof AnalysisFailure)) throw fault;
    return { diagnostics: [explain(fault)] };
  }
}
