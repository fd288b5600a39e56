import type { Io, Signal } from './io.js';

export const SIGNALS: readonly Signal[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** One Ctrl-C may come twice, from the terminal and from a parent process that hands it on. So may a hang-up. */
export const ECHO_MILLISECONDS = 200;

/** Lets in any signal that has arrived. One turn of the event loop may begin after its poll for them. */
export async function admitSignals(): Promise<void> {
  for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
}

/**
 * Until the function that this gives is called, a signal first stops all writing, and only then ends the process.
 * Signals are not held otherwise, since a listener cannot run while a solver does.
 */
export function holdSignals({ signals, ledger }: Io): () => Promise<void> {
  let ending: Promise<void> | undefined;
  const release = (): void => {
    for (const signal of SIGNALS) signals?.off(signal, listener);
  };
  const end = async (signal: Signal): Promise<void> => {
    await ledger.gate.close();
    release();
    signals?.raise?.(signal);
  };
  const listener = (signal: Signal): void => {
    ending ??= end(signal);
  };
  for (const signal of SIGNALS) signals?.on(signal, listener);
  return async () => {
    await admitSignals();
    await ending;
    release();
  };
}
