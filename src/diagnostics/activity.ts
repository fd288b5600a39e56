/**
 * What this thread is busy with, for whoever watches it. Solvers are synchronous and deep, so they say it here instead of
 * handing a callback down. With no watcher, as in the library, all of this does nothing.
 */

/** The user has stopped the run. It is no `AnalysisFailure`, so that work which can be done without does not hide it. */
export class Interruption extends Error {
  constructor() {
    super('Ctrl-C stopped the analysis');
  }
}

export interface Watcher {
  /** A sign of life. The tasks are those under way, outermost first, and the step is what the innermost is at. */
  pulse(tasks: readonly string[], step?: string): void;
  /** Does synchronous work, which it may cut short at any statement by throwing an `Interruption`. */
  attend<Result>(work: () => Result, isSearch: boolean): Result;
  /** Lets signals in, and tells whether the user has asked to stop. */
  isStopped(): Promise<boolean>;
}

let watcher: Watcher | undefined;
const tasks: string[] = [];

/** Until the function that this gives is called. */
export function watchActivity(next: Watcher): () => void {
  watcher = next;
  return () => {
    watcher = undefined;
    tasks.length = 0;
  };
}

/** Any loop that can run for a second calls this, or something that does. It costs a reading of the clock. */
export function pulse(step?: string): void {
  watcher?.pulse(tasks, step);
}

/** Names synchronous work, such as "harmonic 12". */
export function doing<Result>(task: string, work: () => Result): Result {
  if (!watcher) return work();
  const depth = tasks.push(task) - 1;
  try {
    pulse();
    return watcher.attend(work, false);
  } finally {
    tasks.splice(depth);
  }
}

/** The same for work that may wait. */
export async function awaiting<Result>(task: string, work: () => Result | Promise<Result>): Promise<Result> {
  if (!watcher) return work();
  const depth = tasks.push(task) - 1;
  try {
    return await work();
  } finally {
    tasks.splice(depth);
  }
}

/** Work that has something to show before it ends. If the user stops it, that is given instead. */
export function searching<Result>(work: () => Result, soFar: () => Result): Result {
  try {
    return watcher ? watcher.attend(work, true) : work();
  } catch (fault) {
    if (fault instanceof Interruption) return soFar();
    throw fault;
  }
}

export async function isStopped(): Promise<boolean> {
  return (await watcher?.isStopped()) ?? false;
}
