import type { DeckRun } from '../solve/run-deck.js';
import type { PointItem, PointOptions } from '../solve/run-study.js';
import type { Io } from '../terminal/io.js';
import type { ProgressBar } from '../terminal/progress.js';
import { startPool } from './pool.js';

/** The points of one deck's study, on several threads. Their runs come in order. */
export async function solveInParallel(
  items: readonly PointItem[],
  options: PointOptions,
  bar: ProgressBar,
  io: Io,
): Promise<DeckRun[]> {
  const pool = startPool('point', items, options, Math.min(options.jobs ?? 1, items.length), io);
  try {
    const runs: DeckRun[] = [];
    for (const index of items.keys()) runs.push(await pool.collect(index, bar));
    return runs;
  } finally {
    await pool.close();
  }
}
