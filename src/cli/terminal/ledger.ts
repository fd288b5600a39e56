/** The options that a deck may or may not have a use for. */
export type DeckOption = 'converge' | 'blanks' | 'jobs';

/** What one command has learnt so far of its files and options. Each worker thread keeps one of its own. */
export interface Ledger {
  /** The identities of the files that no write may replace. */
  readonly inputs: Set<string>;
  /** The paths that the command means to write. */
  readonly outputs: Set<string>;
  /** Of the options that were given, whether any deck so far has had a use for each. */
  readonly used: Map<DeckOption, boolean>;
  /** Shared by the threads. */
  readonly gate: WriteGate;
  /** Kept, since it can be read only once. */
  standardInput?: Promise<Uint8Array>;
}

export function newLedger(inputs = new Set<string>(), gate = new WriteGate()): Ledger {
  return { inputs, outputs: new Set(), used: new Map(), gate };
}

const CLOSED = 0;
const WRITERS = 1;
const POLL_MILLISECONDS = 5;
/** A thread that has died never leaves. */
const MOST_POLLS = 2000;

/** Lets one thread stop the writing of all, and know when they have tidied up. */
export class WriteGate {
  constructor(readonly cells: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {}

  /** A writer enters, then gives up as soon as it finds the gate closed, and leaves. */
  enter(): void {
    Atomics.add(this.cells, WRITERS, 1);
  }

  leave(): void {
    Atomics.sub(this.cells, WRITERS, 1);
  }

  get isClosed(): boolean {
    return Atomics.load(this.cells, CLOSED) === 1;
  }

  async close(): Promise<void> {
    Atomics.store(this.cells, CLOSED, 1);
    for (let poll = 0; poll < MOST_POLLS && Atomics.load(this.cells, WRITERS) > 0; poll++) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
  }

  reopen(): void {
    Atomics.store(this.cells, CLOSED, 0);
  }
}
