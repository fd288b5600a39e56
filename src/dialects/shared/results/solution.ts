import type { LazyTable } from '../../../results/table.js';
import type { Solution } from '../dialect.js';
import { type AccuracyStyle, accuracyByCase, accuracyTable } from './accuracy.js';
import type { JoinedResults } from './results.js';
import { type SummaryStyle, summaryTable } from './summary.js';

/** What a dialect sets around its analyses' tables, in the order of the listing. */
export interface Presentation {
  /** The name of the main table, if that is not the first of the results. */
  readonly main?: string;
  /** The tables that describe the model. */
  readonly model?: readonly LazyTable[];
  /** A summary without rows is left out. */
  readonly summary?: SummaryStyle;
  readonly accuracy?: AccuracyStyle;
  readonly appendix?: readonly LazyTable[];
}

/** Every problem's tables pass through here. If no analysis gave a table, there are only the diagnostics. */
export function solutionOf(results: JoinedResults, presentation: Presentation = {}): Solution {
  const { tables = [], figures, summary: rows = [], peaks, errors = {}, errorsByCase, diagnostics = [] } = results;
  if (tables.length === 0) return { main: '', tables: [], diagnostics };
  const { main = tables[0].name, model = [], summary, accuracy, appendix = [] } = presentation;
  const listed = [...model, ...tables];
  if (summary && (peaks || rows.length > 0)) listed.push(summaryTable(summary, () => [...rows, ...(peaks?.() ?? [])]));
  if (accuracy)
    listed.push(errorsByCase?.size ? accuracyByCase(accuracy, errorsByCase) : accuracyTable(accuracy, errors));
  return { main, tables: [...listed, ...appendix], figures, diagnostics };
}
