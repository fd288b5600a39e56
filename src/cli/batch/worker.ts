import { type Io, UsageError } from '../terminal/io.js';
import { type Ledger, newLedger, WriteGate } from '../terminal/ledger.js';
import { type ItemOf, type OptionsOf, runTask, type TaskName, type ValueOf } from './tasks.js';

/** The key of the ledger's inputs. They are handed to each thread once, since there are as many as decks. */
export const PROTECTED_INPUTS = 'shellfem inputs';

export interface Job<Name extends TaskName> {
  readonly name: Name;
  readonly item: ItemOf<Name>;
  readonly options: OptionsOf<Name>;
  readonly home: string;
  readonly env: Io['env'];
  /** Whether the standard error that the diagnostics are bound for is a terminal. */
  readonly isTTY?: boolean;
  /** The cells of the command's `WriteGate`. */
  readonly gate: Int32Array;
}

export type Reply<Name extends TaskName> = { stderr: string } & (
  | { value: ValueOf<Name>; used: Ledger['used'] }
  | { refusal: string }
);

/** One deck on a worker thread. What it would print is kept for the main thread, which prints it in turn. */
export async function work<Name extends TaskName>(job: Job<Name>): Promise<Reply<Name>> {
  const { name, item, options, home, env, isTTY, gate } = job;
  const { getEnvironmentData } = await import('node:worker_threads');
  const ledger = newLedger(getEnvironmentData(PROTECTED_INPUTS) as Set<string>, new WriteGate(gate));
  let stderr = '';
  const write = (text: string, done?: () => void): void => {
    stderr += text;
    done?.();
  };
  const stdin = (async function* () {})();
  const io: Io = { home: new URL(home), env, stdin, stdout: { write }, stderr: { isTTY, write }, ledger };
  try {
    const value = await runTask(name, item, options, io);
    return { stderr, value, used: ledger.used };
  } catch (cause) {
    if (cause instanceof UsageError) return { stderr, refusal: cause.message };
    throw cause;
  }
}
