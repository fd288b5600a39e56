import type { Watcher } from '../../diagnostics/activity.js';
import { Interruption } from '../../diagnostics/activity.js';
import type { Signals } from './io.js';
import { admitSignals, ECHO_MILLISECONDS } from './signals.js';

/**
 * Ctrl-C where there is something to show for it: in a search, and anywhere in a study. Elsewhere it is left to end the
 * process. A listener cannot run while a solver does, so the solver is broken off where it stands.
 */
export class Interrupts implements Omit<Watcher, 'pulse'> {
  private hasStopped = false;
  private isAttending = false;

  /** @param signals none where Ctrl-C is another's affair */
  constructor(
    private readonly signals: Signals | undefined,
    private readonly isStudy: boolean,
  ) {
    if (isStudy) signals?.on('SIGINT', this.stop);
  }

  attend<Result>(work: () => Result, isSearch: boolean): Result {
    const { signals, isAttending } = this;
    const isDue = isSearch || (this.isStudy && !isAttending);
    if (!signals?.untilInterrupted || this.hasStopped || !isDue) return work();
    this.isAttending = true;
    try {
      const done = signals.untilInterrupted(work);
      if (done) return done.result;
      if (!this.isStudy) signals.on('SIGINT', this.stop);
      this.stop();
      throw new Interruption();
    } finally {
      this.isAttending = isAttending;
    }
  }

  async isStopped(): Promise<boolean> {
    if (this.isStudy && this.signals) await admitSignals();
    return this.hasStopped;
  }

  close(): void {
    if (!this.hasStopped) this.release();
  }

  /** Once its echo has passed, a second Ctrl-C ends the process at once. */
  private readonly stop = (): void => {
    if (!this.hasStopped) setTimeout(this.release, ECHO_MILLISECONDS).unref();
    this.hasStopped = true;
  };

  private readonly release = (): void => {
    this.signals?.off('SIGINT', this.stop);
  };
}
