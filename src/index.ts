/** shellfem as a library: read a deck, solve its problems, render the results. Nothing here touches a file. */

import { type Problem, type ReadOptions, readDeck } from './deck/read-deck.js';
import { solveProblem, unusedConverge } from './deck/solve-problem.js';
import { type Diagnostic, isError } from './diagnostics/diagnostic.js';
import { formatDiagnostic } from './diagnostics/format-diagnostic.js';
import type { Checkpoints, SolveContext as SolveOptions } from './dialects/shared/dialect.js';
import {
  expectOptions,
  expectProblem,
  expectResults,
  expectSource,
  READ_OPTIONS,
  RENDER_OPTIONS,
  SOLVE_OPTIONS,
} from './library-arguments.js';
import { type RenderOptions, renderPieces } from './report/render.js';
import type { Result } from './results/table.js';

export type { Checkpoints, Diagnostic, Problem, ReadOptions, RenderOptions, Result, SolveOptions };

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
  const { problems, diagnostics } = await readDeck(source, options);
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
  const { result, diagnostics, takesConverge } = await solveProblem(problem, 'all', options);
  if (!result || diagnostics.some(isError)) throw failure(problem.deck, diagnostics, result);
  const unused = options.converge && !takesConverge ? [unusedConverge(`problem ${problem.number}`)] : [];
  return { ...result, warnings: [...diagnostics, ...unused] };
}

/** Results as the command line prints them. */
export async function render(results: Result | readonly Result[], options: RenderOptions = {}): Promise<string> {
  const all = [results].flat();
  expectResults(all);
  expectOptions('render', options, RENDER_OPTIONS);
  const severalDecks = all.some(({ deck }) => deck !== all[0].deck);
  return [...(await renderPieces(all, options, severalDecks))].join('');
}

function failure(deck: string, diagnostics: readonly Diagnostic[], result?: Result): ShellfemError {
  const errors = diagnostics.filter(isError).map((diagnostic) => formatDiagnostic(deck, diagnostic));
  return new ShellfemError(errors.join('\n'), diagnostics, result);
}
