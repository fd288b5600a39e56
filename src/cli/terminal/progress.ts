import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Io } from './io.js';

/** Work that ends sooner than this needs no bar. */
const QUIET_MILLISECONDS = 1000;
const STEPS = 1000;

/** A bar on standard error, if that is a terminal. */
export class ProgressBar {
  /** The same process, on which reaching for an output first wipes the bar, so that the two never mix. */
  readonly io: Io;
  private readonly began = Date.now();
  private step = 0;
  private bar: SingleBar | undefined;

  constructor(private readonly plainIo: Io) {
    const wiped = (name: 'stdout' | 'stderr'): PropertyDescriptor => ({
      get: () => {
        this.clear();
        return plainIo[name];
      },
    });
    this.io = Object.create(plainIo, { stdout: wiped('stdout'), stderr: wiped('stderr') });
  }

  /** The bar never moves back. */
  show(fraction: number): void {
    this.step = Math.max(this.step, Math.floor(STEPS * Math.min(fraction || 0, 1)));
    if (this.bar) this.bar.update(this.step);
    else if (Date.now() - this.began >= QUIET_MILLISECONDS) this.draw();
  }

  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private draw(): void {
    const { stderr, env, home } = this.plainIo;
    if (!stderr.isTTY || env.TERM === 'dumb') return;
    // Required, since a solver that reports its progress does not wait for an import.
    const library: typeof import('cli-progress') = createRequire(home)('cli-progress');
    this.bar = new library.SingleBar({
      stream: stderr as NodeJS.WriteStream,
      format: '[{bar}] {percentage}%',
      clearOnComplete: true,
      linewrap: true,
    });
    this.bar.start(STEPS, this.step);
  }
}
