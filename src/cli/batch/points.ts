import { isStopped } from '../../diagnostics/activity.js';
import type { DeckRun } from '../solve/run-deck.js';
import type { PointItem, PointOptions } from '../solve/run-study.js';
import type { Io } from '../terminal/io.js';
import type { ProgressBar } from '../terminal/progress.js';
import { startJobs } from './jobs.js';

const POLL_MILLISECONDS = 100;

/** The points of one deck's study, on several threads. Their runs come in order, until the user stops it. */
export async function solveInParallel(
  items: readonly PointItem[],
  options: PointOptions,
  bar: ProgressBar,
  io: Io,
): Promise<DeckRun[]> {
  const pool = startJobs('point', items, options, Math.min(options.jobs ?? 1, items.length), io);
  try {
    const runs: DeckRun[] = [];
    for (const index of items.keys()) {
      const run = await unlessStopped(pool.collect(index, bar));
      if (!run) break;
      runs.push(run);
    }
    return runs;
  } finally {
    await pool.close();
  }
}

function unlessStopped(run: Promise<DeckRun>): Promise<DeckRun | undefined> {
  let poll: NodeJS.Timeout;
  const stopped = new Promise<undefined>((resolve) => {
    poll = setInterval(async () => (await isStopped()) && resolve(undefined), POLL_MILLISECONDS);
  });
  return Promise.race([run, stopped]).finally(() => clearInterval(poll));
}
