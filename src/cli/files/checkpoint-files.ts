import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import type { Checkpoints } from '../../dialects/shared/dialect.js';
import { type Io, UsageError } from '../terminal/io.js';
import { admitSignals, ECHO_MILLISECONDS, SIGNALS } from '../terminal/signals.js';
import { writeAtOnce } from './write-files.js';

export interface CheckpointOptions {
  readonly checkpoint?: string;
  readonly checkpointEvery?: number;
  readonly resume?: string;
}

export const DEFAULT_CHECKPOINT_SECONDS = 60;

/** The checkpoints of one analysis, in a file. */
export class CheckpointFiles implements Checkpoints {
  private saved = Date.now();
  private state: 'unused' | 'used' | 'listening' | 'stopped' = 'unused';
  private hasWarned = false;

  /** @param resumed the bytes of the file that `options.resume` names */
  constructor(
    private readonly options: CheckpointOptions,
    private readonly resumed: Uint8Array | undefined,
    private readonly io: Io,
  ) {}

  get resume(): Uint8Array | undefined {
    this.noteUse();
    return this.resumed;
  }

  get save(): Checkpoints['save'] {
    this.noteUse();
    const path = this.options.checkpoint;
    return path === undefined ? undefined : (bytes) => this.write(path, bytes);
  }

  readonly pause = async (): Promise<'go-on' | 'save' | 'stop'> => {
    this.noteUse();
    const { checkpoint, checkpointEvery = DEFAULT_CHECKPOINT_SECONDS } = this.options;
    if (checkpoint === undefined) return 'go-on';
    // Not before the first pause: an analysis that never pauses would be deaf to Ctrl-C.
    if (this.state === 'used') {
      this.state = 'listening';
      for (const signal of SIGNALS) this.io.signals?.on(signal, this.stop);
    }
    await admitSignals();
    if (this.state === 'stopped') return 'stop';
    return Date.now() - this.saved >= 1000 * checkpointEvery ? 'save' : 'go-on';
  };

  /** Gives the signals back to the system, and tells the user if the flags had no effect. */
  async close(): Promise<Diagnostic[]> {
    const isUnused = this.state === 'unused';
    if (this.state === 'stopped') await new Promise((resolve) => setTimeout(resolve, ECHO_MILLISECONDS));
    // With no listener left, a second Ctrl-C ends the process at once.
    for (const signal of SIGNALS) this.io.signals?.off(signal, this.stop);
    const message = 'this analysis has no checkpoints, so --checkpoint and --resume had no effect';
    return isUnused ? [warning('bad-checkpoint', message)] : [];
  }

  private readonly stop = (): void => {
    this.state = 'stopped';
  };

  private noteUse(): void {
    if (this.state === 'unused') this.state = 'used';
  }

  /** A checkpoint that cannot be written is no reason to lose the run that it was meant to protect. */
  private write(path: string, content: Uint8Array): void {
    try {
      writeAtOnce({ path, content, durable: true }, this.io);
      this.hasWarned = false;
    } catch (cause) {
      if (!(cause instanceof UsageError)) throw cause;
      if (!this.hasWarned || this.state === 'stopped') this.io.stderr.write(`shellfem: warning: ${cause.message}\n`);
      this.hasWarned = true;
    }
    this.saved = Date.now();
  }
}
