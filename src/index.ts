/** shellfem as a library: read a deck, solve its problems, render the results. Nothing here touches a file. */

import { type Problem, type ReadOptions as ReadingOptions, readDeck } from './deck/read-deck.js';
import { solveProblem, unusedConverge } from './deck/solve-problem.js';
import { type Diagnostic, isError } from './diagnostics/diagnostic.js';
import { formatDiagnostic } from './diagnostics/format-diagnostic.js';
import type { Checkpoints, SolveContext as SolveOptions } from './dialects/shared/dialect.js';
import {
  expectOptions,
  expectProblem,
  expectResults,
  expectSource,
  expectTable,
  READ_OPTIONS,
  RENDER_OPTIONS,
  SOLVE_OPTIONS,
} from './library-arguments.js';
import { RenderError, type RenderOptions, renderPieces, unknownTable } from './report/render.js';
import type { Illustrated } from './results/figure.js';
import { cellAt, findTable, type Result, rowCount } from './results/table.js';
import type { ParameterOptions } from './study/library.js';

export interface ReadOptions extends ReadingOptions, ParameterOptions {}
export type { Checkpoints, Diagnostic, Problem, RenderOptions, Result, SolveOptions };

/** Figures are made only on demand. They are kept apart from the results, which stay plain data. */
const illustrators = new WeakMap<Result['tables'], () => Promise<Illustrated>>();

/** A deck could not be read, or an analysis failed. The message shows each error at its card. */
export class ShellfemError extends Error {
  override readonly name = 'ShellfemError';

  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[],
    /** The results up to the point where the analysis failed or was stopped, if it had any. */
    readonly result?: Result,
  ) {
    super(message);
  }
}

/** The problems of a deck, with its warnings. Rejects with a ShellfemError if the deck has any error. */
export async function read(
  source: string | Uint8Array,
  options: ReadOptions = {},
): Promise<{ problems: readonly Problem[]; warnings: readonly Diagnostic[] }> {
  expectSource(source);
  expectOptions('read', options, READ_OPTIONS);
  const { set, vary, study, find, goal } = options;
  const hasParameters = [set, vary, study, find, goal].some((option) => option !== undefined && option !== null);
  const reader = hasParameters ? (await import('./study/library.js')).readWithParameters : readDeck;
  const { problems, diagnostics } = await reader(source, options);
  if (diagnostics.some(isError)) throw failure(options.name ?? 'deck', diagnostics);
  return { problems, warnings: diagnostics };
}

/** Every table of a problem, with the warnings of its analysis. Rejects with a ShellfemError if that fails. */
export async function solve(
  problem: Problem,
  options: SolveOptions = {},
): Promise<Result & { warnings: readonly Diagnostic[] }> {
  expectProblem(problem);
  expectOptions('solve', options, SOLVE_OPTIONS);
  const { result, diagnostics, takesConverge, illustrate } = await solveProblem(problem, 'all', options);
  if (result && illustrate) illustrators.set(result.tables, illustrate);
  if (!result || diagnostics.some(isError)) throw failure(problem.deck, diagnostics, result);
  const unused = options.converge && !takesConverge ? [unusedConverge(`problem ${problem.number}`)] : [];
  return { ...result, warnings: [...diagnostics, ...unused] };
}

/** A table's rows as objects, by the names of its columns. Without a name, those of the main table. */
export function rows(result: Result, table?: string): Record<string, number | string | null>[] {
  expectTable(result, table);
  const name = table ?? result.main;
  const found = findTable(result, name);
  if (!found)
    throw unknownTable(
      name,
      result.tables.map((known) => known.name),
    );
  return Array.from({ length: rowCount(found) }, (_, row) =>
    Object.fromEntries(found.columns.map((column) => [column.name, cellAt(column, row)])),
  );
}

/** Results as the command line prints or draws them. */
export async function render(results: Result | readonly Result[], options: RenderOptions = {}): Promise<string> {
  const all = [results].flat();
  expectResults(all);
  expectOptions('render', options, RENDER_OPTIONS);
  if (options.format === 'svg' || options.format === 'html') return drawn(all, options);
  const severalDecks = all.some(({ deck }) => deck !== all[0].deck);
  return [...(await renderPieces(all, options, severalDecks))].join('');
}

async function drawn(results: readonly Result[], { format, table, full }: RenderOptions): Promise<string> {
  if (table !== undefined) throw new RenderError(`the format ${format} is made from every table, so it takes no table`);
  if (results.length === 0) throw new RenderError('there is nothing to draw: no result was given');
  const problems: Illustrated[] = [];
  for (const result of results) {
    const illustrate = illustrators.get(result.tables);
    if (!illustrate) throw new RenderError(`the format ${format} needs a result as solve gave it, not a copy`);
    problems.push({ ...(await illustrate()), result });
  }
  if (format === 'svg') return (await import('./report/svg-file.js')).resultSvg(problems);
  return [...(await import('./report/html.js')).html(problems, full)].join('');
}

function failure(deck: string, diagnostics: readonly Diagnostic[], result?: Result): ShellfemError {
  const errors = diagnostics.filter(isError).map((diagnostic) => formatDiagnostic(deck, diagnostic));
  return new ShellfemError(errors.join('\n'), diagnostics, result);
}
