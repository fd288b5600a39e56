import type { Wanted } from '../../deck/solve-problem.js';
import { isStopped } from '../../diagnostics/activity.js';
import { withoutExtension } from '../files/files.js';
import { guardOutputs } from '../files/guard-outputs.js';
import { writeTogether } from '../files/write-files.js';
import type { Io } from '../terminal/io.js';
import { deckFiles } from './out-dir.js';
import { type DeckRun, deckName } from './run-deck.js';
import { runStudy, type StudyRunOptions } from './run-study.js';

export interface SolveDeckOptions extends StudyRunOptions {
  readonly outDir?: string;
  readonly table?: string;
  readonly locale?: string;
  readonly full?: boolean;
  /** The tables that the command goes on to print, if it prints any. */
  readonly printed?: Wanted;
  /** Files of the same command, which no table may replace. */
  readonly spared: readonly string[];
}

export interface SolvedDeck extends DeckRun {
  readonly deck: string;
  /** The paths of its files in `outDir`. */
  readonly written: readonly string[];
  /** Its problems that have results, but not the table that was asked for, as a message names them. */
  readonly lacking: readonly string[];
}

/** Solves a deck and writes its files. The run keeps its results only if they are to be printed. */
export async function solveDeck({ deck }: { deck: string }, options: SolveDeckOptions, io: Io): Promise<SolvedDeck> {
  const { outDir, table, printed, spared, share } = options;
  const wanted = printed && outDir === undefined ? printed : 'all';
  const run = await runStudy(deck, table === undefined ? wanted : { name: table }, options, io);
  const lacking = run.results
    .filter(({ tables }) => tables.length === 0)
    .map((result) => (run.results.length > 1 ? `problem ${result.problem} of ${result.deck}` : result.deck));
  if (outDir === undefined) return { ...run, deck, written: [], lacking };
  // The shards of a study may share a folder.
  const own = share ? `${withoutExtension(deckName(deck))}-${share.index}of${share.count}.dat` : deck;
  const isCutShort = await isStopped();
  const named = isCutShort ? `${withoutExtension(deckName(own))}.incomplete.dat` : own;
  const files = await deckFiles(outDir, named, run.results, options);
  const written = files.map(({ path }) => path);
  guardOutputs(written, spared, io);
  await writeTogether(files, io);
  return { ...run, results: printed ? run.results : [], deck: named, written, lacking };
}
