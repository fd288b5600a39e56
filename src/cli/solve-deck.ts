import type { Wanted } from '../dialects/solve-problem.js';
import { guardOutputs } from './guard-outputs.js';
import type { Io } from './io.js';
import { deckFiles } from './out-dir.js';
import { type DeckRun, type RunOptions, runDeck } from './run-deck.js';
import { writeTogether } from './write-files.js';

export interface SolveDeckOptions extends RunOptions {
  readonly outDir?: string;
  readonly table?: string;
  /** The tables that the command goes on to print, if it prints any. */
  readonly printed?: Wanted;
  /** Files of the same command, which no table may replace. */
  readonly spared: readonly string[];
}

/** Solves a deck and writes its files. The run keeps its results only if they are to be printed. */
export async function solveDeck({ deck }: { deck: string }, options: SolveDeckOptions, io: Io): Promise<DeckRun> {
  const { outDir, table, printed, spared } = options;
  const wanted = printed && outDir === undefined ? printed : 'all';
  const run = await runDeck(deck, table === undefined ? wanted : { name: table }, options, io);
  if (outDir === undefined) return run;
  const files = await deckFiles(outDir, deck, run.results, table);
  guardOutputs(
    files.map(({ path }) => path),
    spared,
    io,
  );
  await writeTogether(files, io);
  return printed ? run : { ...run, results: [] };
}
