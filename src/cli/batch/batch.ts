import type { ReadOptions } from '../../deck/read-deck.js';
import { watchActivity } from '../../diagnostics/activity.js';
import type { CheckpointOptions } from '../files/checkpoint-files.js';
import { protectDecks } from '../files/deck-files.js';
import { STANDARD_INPUT } from '../files/files.js';
import { usesCheckpoints } from '../solve/run-deck.js';
import type { StudyRunOptions } from '../solve/run-study.js';
import type { StudyOptions } from '../study/options.js';
import { prepareStudy } from '../study/prepare.js';
import { Interrupts } from '../terminal/interrupts.js';
import { type Io, UsageError } from '../terminal/io.js';
import { ProgressBar } from '../terminal/progress.js';
import { noteUse } from '../terminal/unused-options.js';
import { type ItemOf, type OptionsOf, runTask, type TaskName, type ValueOf } from './tasks.js';

export interface Shard {
  /** Counting from 1. */
  readonly index: number;
  readonly count: number;
}

export interface BatchOptions extends StudyOptions {
  readonly jobs?: number;
  readonly shard?: Shard;
}

/** Takes what came of a deck, and gives false if no more is wanted. It prints through the `io` that it is given. */
type Take<Value> = (value: Value, io: Io) => Promise<boolean>;

/** Does one task for each deck of this shard. Values and diagnostics come in deck order, however many the jobs. */
export async function runBatch<Name extends TaskName>(
  name: Name,
  all: readonly ItemOf<Name>[],
  given: OptionsOf<Name> & BatchOptions & ReadOptions,
  plainIo: Io,
  take: Take<ValueOf<Name>>,
): Promise<void> {
  const decks = all.map(({ deck }) => deck);
  if (decks.filter((deck) => deck === STANDARD_INPUT).length > 1) {
    throw new UsageError('standard input can be read only once');
  }
  const options = { ...given, ...(await prepareStudy(decks, given, plainIo)) };
  await protectDecks(decks, options, plainIo);
  const { jobs = 1, shard } = options;
  // Threads and shards take a study's points, not its decks. But a golden file holds the whole of a deck's study.
  const hasPoints = (options.variation?.points.length ?? 1) > 1;
  const dealsPoints = shard && hasPoints && name === 'solve';
  const items = shard && !dealsPoints ? shareOf(all, shard) : all;
  if (all.length > 1) noteUse('jobs', true, plainIo.ledger);
  const bar = new ProgressBar(plainIo);
  const threads = hasPoints ? 1 : Math.min(jobs, items.length);
  const pool = threads > 1 ? (await import('./jobs.js')).startJobs(name, items, options, threads, plainIo) : undefined;
  const inParallel: StudyRunOptions['inParallel'] =
    jobs > 1 && !pool
      ? async (points, each) => (await import('./points.js')).solveInParallel(points, each, bar, plainIo)
      : undefined;
  // A golden file is whole or not written, and an analysis with checkpoints stops in its own way.
  const canStop = name === 'solve' && !pool && !usesCheckpoints(options as CheckpointOptions);
  const isStudy = hasPoints || options.variation?.search !== undefined;
  const interrupts = new Interrupts(canStop ? plainIo.signals : undefined, isStudy);
  const unwatch = watchActivity({
    pulse: bar.pulse,
    attend: (work, isSearch) => interrupts.attend(work, isSearch),
    isStopped: () => interrupts.isStopped(),
  });
  try {
    for (const [index, item] of items.entries()) {
      const progress = (fraction: number): void => bar.show((index + fraction) / items.length);
      if (index > 0) progress(0);
      const share = dealsPoints ? { ...shard, offset: decks.filter((deck) => deck < item.deck).length } : undefined;
      const value =
        pool && item.deck !== STANDARD_INPUT
          ? await pool.collect(index, bar)
          : await runTask(name, item, { ...options, progress, inParallel, share }, bar.io);
      const isLast = await interrupts.isStopped();
      if ((await take(value, bar.io)) && !isLast) continue;
      // The decks that are left might have had a use for any option.
      plainIo.ledger.used.clear();
      return;
    }
  } finally {
    unwatch();
    interrupts.close();
    bar.clear();
    await pool?.close();
  }
}

/** The decks are dealt round in the order of their names, so that a shard does not depend on a shell's locale. */
function shareOf<Item extends { deck: string }>(items: readonly Item[], { index, count }: Shard): Item[] {
  const byName = items.toSorted((a, b) => Number(a.deck > b.deck) - Number(a.deck < b.deck));
  const dealt = new Set(byName.filter((_, place) => place % count === index - 1));
  return items.filter((item) => dealt.has(item));
}
