import type { Wanted } from '../../deck/solve-problem.js';
import { awaiting, isStopped } from '../../diagnostics/activity.js';
import { type Diagnostic, error, isError } from '../../diagnostics/diagnostic.js';
import type { Result } from '../../results/table.js';
import { mergeDiagnostics } from '../../study/merge-diagnostics.js';
import { type Entry, planOf } from '../../study/plan.js';
import { filesBeside } from '../files/deck-files.js';
import { readInput } from '../files/files.js';
import { printDiagnostics } from '../terminal/colour.js';
import { EXIT, type Io, silenced, UsageError } from '../terminal/io.js';
import { noteUse } from '../terminal/unused-options.js';
import { type DeckRun, deckName, type RunOptions, runDeck, usesCheckpoints } from './run-deck.js';

/** One problem at one point. `deck` is its name, and `path` its file. */
export interface PointItem {
  readonly deck: string;
  readonly path: string;
  readonly entry: Entry;
}

export type PointOptions = RunOptions & { readonly wanted: Wanted };

export interface StudyRunOptions extends RunOptions {
  /** Solves points on other threads, and gives their runs in order. */
  readonly inParallel?: (items: readonly PointItem[], options: PointOptions) => Promise<DeckRun[]>;
  /** Where the points are dealt round: this shard, counting from 1, and how many shards the deal passes over first. */
  readonly share?: { readonly index: number; readonly count: number; readonly offset: number };
}

/** Solves a deck at every point of the run's study, or just as it is if there is none. */
export async function runStudy(path: string, wanted: Wanted, options: StudyRunOptions, io: Io): Promise<DeckRun> {
  const { inParallel, share, progress, variation: study, ...plain } = options;
  if (!study) return runDeck(path, wanted, options, io);
  const source = options.sources?.get(path) ?? (await readInput(path, io).catch(() => undefined));
  const plan = source ? await planOf(source, { ...plain, readFile: filesBeside(path, io) }, study) : [];
  if (!source || plan.length === 0) return runDeck(path, wanted, { ...plain, progress }, io);
  if (usesCheckpoints(options) && (plan.length > 1 || study.search)) {
    throw new UsageError('a checkpoint holds one problem, and a study or a search has many; choose one with --set');
  }

  const own = plan.filter((_, place) => !share || (place + share.offset) % share.count === share.index - 1);
  const items = own.map((entry) => ({ deck: deckName(path), path, entry }));
  // Each point is sent to its thread with these, so they leave out the study's other points.
  const variation = { ...study, points: [] };
  const each = { ...plain, vary: undefined, variation, wanted, sources: new Map([[path, source]]) };
  if ((options.jobs ?? 1) > 1) noteUse('jobs', plan.length > 1, io.ledger);
  const runs = inParallel && items.length > 1 ? await inParallel(items, each) : await inTurn(items, each, progress, io);

  const diagnostics = mergeDiagnostics(runs.map(({ diagnostics }, index) => ({ entry: own[index], diagnostics })));
  const stopped = runs.length < items.length ? [incomplete(runs.length, items.length)] : [];
  diagnostics.push(...stopped);
  await printDiagnostics(deckName(path), diagnostics, io);
  const illustrated = runs.flatMap((run) => run.illustrated);
  const lost = [...runs.flatMap((run, index) => lostIn(run, own[index])), ...stopped];
  const least = stopped.length > 0 ? EXIT.interrupted : EXIT.success;
  return {
    results: runs.flatMap(({ results }) => results).map((result) => withRemarks(result, stopped)),
    illustrated: illustrated.map((one, index) => ({ ...one, lost: index === 0 ? lost : [] })),
    available: [...new Set(runs.flatMap(({ available }) => available))],
    diagnostics,
    status: runs.reduce((worst: number, { status }) => Math.max(worst, status), least),
    tookShortCut: runs.some((run) => run.tookShortCut),
  };
}

/** Its diagnostics are not printed, since they are to be merged with the other points'. */
export function runPoint({ path, entry }: PointItem, options: PointOptions, io: Io): Promise<DeckRun> {
  return runDeck(path, options.wanted, { ...options, entry }, silenced(io));
}

async function inTurn(items: readonly PointItem[], options: PointOptions, progress: RunOptions['progress'], io: Io) {
  const runs: DeckRun[] = [];
  for (const [index, item] of items.entries()) {
    const show = (fraction: number): void => progress?.((index + fraction) / items.length);
    const task = items.length > 1 ? `point ${index + 1} of ${items.length}` : '';
    const run = await awaiting(task, () => runPoint(item, { ...options, progress: show }, io));
    const isLast = await isStopped();
    // Among whole points, one that was broken off would pass for whole.
    if (!isLast || items.length === 1 || !run.diagnostics.some(({ code }) => code === 'interrupted')) runs.push(run);
    if (isLast) break;
    show(1);
  }
  return runs;
}

function incomplete(solved: number, count: number): Diagnostic {
  return error('interrupted', `the study is incomplete: Ctrl-C stopped it after ${solved} of its ${count} points`);
}

function withRemarks(result: Result, remarks: readonly Diagnostic[]): Result {
  const { lead } = result;
  if (!lead || remarks.length === 0) return result;
  return { ...result, lead: { ...lead, remarks: [...remarks, ...lead.remarks] } };
}

/** The errors of a point that has no results, each naming its values. */
function lostIn({ results, diagnostics }: DeckRun, entry: Entry): Diagnostic[] {
  return results.length > 0 ? [] : mergeDiagnostics([{ entry, diagnostics: diagnostics.filter(isError) }]);
}
