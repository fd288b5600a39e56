import { setEnvironmentData } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { pulse } from '../../diagnostics/activity.js';
import { STANDARD_INPUT } from '../files/files.js';
import { type Io, print, UsageError } from '../terminal/io.js';
import type { ProgressBar } from '../terminal/progress.js';
import { holdSignals } from '../terminal/signals.js';
import { noteUse } from '../terminal/unused-options.js';
import type { ItemOf, OptionsOf, TaskName, ValueOf } from './tasks.js';
import { type Job, PROTECTED_INPUTS, type Reply } from './worker.js';

/** How far each thread may run ahead of the deck that is due, which bounds the results held in memory. */
const DECKS_AHEAD = 32;
const REDRAW_MILLISECONDS = 200;
/** V8 would reserve 512 MB of address space for the compiled code of each thread, which needs a few. */
const WORKER_LIMITS = { codeRangeSizeMb: 64 };

/** The address space that Node itself takes, and that a thread with a modest model does. */
const PROCESS_BYTES = 2 ** 30;
const THREAD_BYTES = 2 ** 29;

export function startPool<Name extends TaskName>(
  name: Name,
  items: readonly ItemOf<Name>[],
  options: OptionsOf<Name>,
  jobs: number,
  io: Io,
) {
  const { home, env, stderr } = io;
  const { gate, inputs, outputs } = io.ledger;
  // Points write no files, and their study has a use of its own for Ctrl-C.
  const release = outputs.size > 0 && name !== 'point' ? holdSignals(io) : undefined;
  setEnvironmentData(PROTECTED_INPUTS, inputs);
  const threads = Math.min(jobs, threadsWithin(env));
  const filename = new URL('bin/shellfem.js', home).href;
  const pool = new Piscina<Job<Name>, Reply<Name>>({
    filename,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: WORKER_LIMITS,
  });
  const setting = {
    home: home.href,
    env: { NO_COLOR: env.NO_COLOR, TERM: env.TERM },
    isTTY: stderr.isTTY,
    gate: gate.cells,
  };
  const replies = new Map<number, Promise<Reply<Name>>>();
  let sent = 0;

  const sendAhead = (due: number): void => {
    for (sent = Math.max(sent, due); sent < Math.min(items.length, due + DECKS_AHEAD * threads); sent++) {
      if (items[sent].deck === STANDARD_INPUT) continue;
      const reply = pool.run({ name, item: items[sent], options, ...setting });
      // A failure waits for its turn, which never comes if the batch ends first.
      reply.catch(() => undefined);
      replies.set(sent, reply);
    }
  };

  return {
    /** Waits for one deck, and prints its diagnostics. Decks are collected in order. */
    async collect(index: number, bar: ProgressBar): Promise<ValueOf<Name>> {
      sendAhead(index);
      const show = (): void => {
        pulse(`${pool.completed} of ${items.length} done, on ${threads === 1 ? 'one thread' : `${threads} threads`}`);
        bar.show(Math.max(index, pool.completed) / items.length);
      };
      const redraw = setInterval(show, REDRAW_MILLISECONDS);
      const reply = (await replies.get(index)?.finally(() => clearInterval(redraw))) as Reply<Name>;
      replies.delete(index);
      if (reply.stderr) await print(bar.io.stderr, [reply.stderr]);
      if ('refusal' in reply) throw new UsageError(reply.refusal);
      for (const [option, isUsed] of reply.used) noteUse(option, isUsed, io.ledger);
      return reply.value;
    },
    // Decks under way are abandoned, once none of them is in the midst of its files.
    async close() {
      await gate.close();
      await pool.destroy();
      await release?.();
      gate.reopen();
    },
  };
}

/** How many threads fit in the limit that bin/limited-memory.js found. Node aborts if it starts one too many. */
export function threadsWithin({ SHELLFEM_ADDRESS_SPACE: limit }: Io['env']): number {
  const bytes = Number(limit) || Number.POSITIVE_INFINITY;
  return Math.max(1, Math.floor((bytes - PROCESS_BYTES) / THREAD_BYTES));
}
