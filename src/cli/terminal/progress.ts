import type { Io } from './io.js';

/** Work that ends sooner than this needs no bar. */
const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const BAR_LENGTH = 12;
const USUAL_COLUMNS = 80;
/** The terminal's echo of Ctrl-C. */
const ECHO = '^C';

/**
 * One line of progress on standard error, if that is a terminal. Ctrl-C may break off a solver in the midst of drawing it,
 * so it uses neither timers nor Node's streams, which that would leave in disorder.
 */
export class ProgressBar {
  /** The same process, on which reaching for an output first wipes the line, so that the two never mix. */
  readonly io: Io;
  private readonly began = Date.now();
  private readonly isShown: boolean;
  private due = this.began + QUIET_MILLISECONDS;
  private share = 0;
  private tasks: readonly string[] = [];
  private step: string | undefined;
  /** The columns that have been written on. */
  private width = 0;

  constructor(private readonly plainIo: Io) {
    const wiped = (name: 'stdout' | 'stderr'): PropertyDescriptor => ({
      get: () => {
        this.clear();
        return plainIo[name];
      },
    });
    this.io = Object.create(plainIo, { stdout: wiped('stdout'), stderr: wiped('stderr') });
    this.isShown = plainIo.env.TERM !== 'dumb' && plainIo.stderr.isTTY === true;
  }

  /** The bar never moves back. */
  show(fraction: number): void {
    this.share = Math.max(this.share, Math.min(fraction || 0, 1));
    this.redraw();
  }

  /** Says what is being done. The list is the caller's own, and is read when the line is drawn. */
  readonly pulse = (tasks: readonly string[], step?: string): void => {
    this.tasks = tasks;
    this.step = step;
    this.redraw();
  };

  clear(): void {
    if (this.width > 0) this.write(`\r${' '.repeat(this.width + ECHO.length)}\r`);
    this.width = 0;
  }

  private redraw(): void {
    if (!this.isShown) return;
    const now = Date.now();
    if (now < this.due) return;
    this.due = now + REDRAW_MILLISECONDS;
    // A line that wraps could not be wiped.
    const line = this.lineAt(now).slice(0, (this.plainIo.stderr.columns || USUAL_COLUMNS) - 1 - ECHO.length);
    this.width = Math.max(this.width, line.length);
    this.write(`\r${line.padEnd(this.width)}`);
  }

  /** Refinement cannot tell how much is left, so there is a bar only once some share is known to be done. */
  private lineAt(now: number): string {
    const { share } = this;
    const bar = '='.repeat(Math.round(share * BAR_LENGTH)).padEnd(BAR_LENGTH, '-');
    const done = share > 0 ? `[${bar}] ${Math.floor(100 * share)}%` : '';
    const seconds = `${Math.floor((now - this.began) / 1000)} s`;
    const words = [this.tasks.filter(Boolean).join(', '), this.step].filter(Boolean).join(': ');
    // The names of cases come from the deck.
    return [done, seconds, words.replace(/[^ -~]/g, '?')].filter(Boolean).join('  ');
  }

  private write(text: string): void {
    const { stderr } = this.plainIo;
    if (stderr.writeNow) stderr.writeNow(text);
    else stderr.write(text);
  }
}
