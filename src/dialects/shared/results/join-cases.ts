/** The results of several load cases as those of one problem. */

import { groupBy } from '../../../collections/collections.js';
import { mergeErrors } from '../../../fem/refinement/errors.js';
import type { Figure } from '../../../results/figure.js';
import { stackedTables } from '../../../results/stack-tables.js';
import { saidOnce } from './case-diagnostics.js';
import { caseSummaryTable, governingRows, hasSummary } from './case-summary.js';
import { envelopeTables } from './envelope.js';
import type { JoinedResults, Results } from './results.js';

/** What one analysis found under one case or combination. */
export interface CaseResults extends Results {
  /** Its id. It is '' for what belongs to no case, as the modes of the unloaded shell do. */
  readonly case: string;
  /** True for a case that is only a part of combinations. It does not govern, and comes last among the figures. */
  readonly isPart?: boolean;
}

/** Beside the case that governs, so many get one drawing each. */
const MOST_DRAWN = 11;

/**
 * Each table holds the rows of every case in turn, behind a column `case`. The summary keeps the row that governs.
 * @param analyses for each analysis, its results by case
 */
export function joinCases(analyses: readonly (readonly CaseResults[])[]): JoinedResults {
  const all = analyses.flat();
  const tables = all.flatMap(({ tables = [], case: label }) => tables.map((table) => ({ label, table })));
  const joined = [...groupBy(tables, ({ table }) => table.name).values()].map((parts) => stackedTables('case', parts));
  const statics = analyses.find((analysis) => analysis.some(({ bounds }) => bounds)) ?? [];
  const envelope = envelopeTables(statics.filter(({ isPart }) => !isPart));
  const estimated = all.filter(({ errors = {} }) => Object.keys(errors).length > 0);
  const byCase = [...groupBy(estimated, (results) => results.case)].map(
    ([id, own]) => [id, own.reduce((merged, { errors = {} }) => mergeErrors(merged, errors), {})] as const,
  );
  return {
    tables: joined.length > 0 ? [...joined, ...envelope, ...caseSummaryTable(all)] : [],
    figures: async () => (await Promise.all(analyses.map(figuresOf))).flat(),
    peaks: all.some((found) => !found.isPart && hasSummary(found)) ? () => governingRows(all) : undefined,
    errors: byCase.reduce((merged, [, errors]) => mergeErrors(merged, errors), {}),
    errorsByCase: new Map(byCase),
    diagnostics: saidOnce(all),
  };
}

/** The case that governs is drawn in full, and first. */
async function figuresOf(analysis: readonly CaseResults[]): Promise<Figure[]> {
  const governing = governingRows(analysis)[0]?.case;
  const rank = (results: CaseResults): number => (results.case === governing ? 0 : results.isPart ? 2 : 1);
  const drawn = analysis.filter(({ figures }) => figures).toSorted((a, b) => rank(a) - rank(b));
  const figures: Figure[] = [];
  for (const [index, results] of drawn.entries()) {
    const own = ((await results.figures?.()) ?? []).map((figure) => ofCase(figure, results.case));
    figures.push(...(index === 0 ? own : abridged(own, index <= MOST_DRAWN)));
  }
  return figures;
}

/** Every view is kept, since each is a file for ParaView. */
function abridged(figures: readonly Figure[], isDrawn: boolean): Figure[] {
  return figures.flatMap((figure, index): Figure[] => {
    const isMain = isDrawn && index === 0;
    if (figure.kind === 'chart') return isMain ? [figure] : [];
    return [{ ...figure, drawings: isMain ? 'one' : 'none' }];
  });
}

function ofCase(figure: Figure, id: string): Figure {
  if (id === '') return figure;
  if (figure.kind === 'chart') {
    return { ...figure, title: `${figure.title}: case ${id}`, where: { ...figure.where, case: id } };
  }
  const name = `${figure.name}-${id.replace(/[^A-Za-z0-9_-]/g, (sign) => `+${sign.charCodeAt(0).toString(16)}`)}`;
  const titled = <Frame extends { title: string }>(frame: Frame): Frame => ({
    ...frame,
    title: frame.title ? `case ${id}, ${frame.title}` : `case ${id}`,
  });
  return figure.kind === 'mesh'
    ? { ...figure, name, frames: figure.frames.map(titled) }
    : { ...figure, name, frames: figure.frames.map(titled) };
}
