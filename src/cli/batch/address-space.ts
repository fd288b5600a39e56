import type { Io } from '../terminal/io.js';

/** V8 would reserve 512 MB of address space for the compiled code of each thread, which needs a few. */
export const WORKER_LIMITS = { codeRangeSizeMb: 64 };

/** The address space that Node itself takes, and that a thread with a modest model does. */
const PROCESS_BYTES = 2 ** 30;
const THREAD_BYTES = 2 ** 29;

/** How many threads fit in the limit that bin/limited-memory.js found. Node aborts if it starts one too many. */
export function threadsWithin({ SHELLFEM_ADDRESS_SPACE: limit }: Io['env']): number {
  const bytes = Number(limit) || Number.POSITIVE_INFINITY;
  return Math.max(1, Math.floor((bytes - PROCESS_BYTES) / THREAD_BYTES));
}
