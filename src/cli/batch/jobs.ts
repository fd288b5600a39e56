import { availableParallelism } from 'node:os';
import type { Io } from '../terminal/io.js';
import type { ProgressBar } from '../terminal/progress.js';
import { Pace } from './pace.js';
import type { startPool } from './pool.js';
import { type ItemOf, type OptionsOf, runTask, type TaskName, type ValueOf } from './tasks.js';

/** With fewer decks than this for each thread, too much could be lost by doing the first one alone. */
const MANY_DECKS = 32;

/** Does a task for each item: on this thread at first if there are many, and on a pool once that pays. */
export function startJobs<Name extends TaskName>(
  name: Name,
  items: readonly ItemOf<Name>[],
  options: OptionsOf<Name>,
  jobs: number,
  io: Io,
) {
  const cores = availableParallelism();
  const threads = Math.min(jobs, cores);
  const startsAlone = items.length > MANY_DECKS * threads && cores < 2 * threads;
  const pace = new Pace();
  let pool: ReturnType<typeof startPool<Name>> | undefined;
  return {
    /** Waits for one deck, and prints its diagnostics. Decks are collected in order. */
    async collect(index: number, bar: ProgressBar): Promise<ValueOf<Name>> {
      if (!pool && (!startsAlone || pace.paysFor(threads, items.length - index))) {
        pool = (await import('./pool.js')).startPool(name, items, options, threads, io);
      }
      if (pool) return pool.collect(index, bar);
      const began = performance.now();
      const value = await runTask(name, items[index], options, bar.io);
      pace.add((performance.now() - began) / 1000);
      bar.show((index + 1) / items.length);
      return value;
    },
    close: async () => pool?.close(),
  };
}
