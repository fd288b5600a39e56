import type { Ledger } from './ledger.js';

export interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string, done?: (failure?: NodeJS.ErrnoException | null) => void): unknown;
  /** Writes past any queue, and keeps no state. What cannot be written is dropped. */
  writeNow?(text: string): void;
}

export type Signal = 'SIGINT' | 'SIGTERM' | 'SIGHUP';

/** All that a command knows of its process, so that tests can run it in theirs. */
export interface Host {
  /** The package's folder. */
  readonly home: URL;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdin: AsyncIterable<Uint8Array> & { readonly fd?: number };
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly signals?: Signals;
}

export interface Signals extends Record<'on' | 'off', (signal: Signal, listener: (signal: Signal) => void) => unknown> {
  /** Ends the process as the signal would have with no listener. */
  raise?(signal: Signal): void;
  /** Does synchronous work, and gives nothing if Ctrl-C broke it off. No listener hears of that. */
  untilInterrupted?<Result>(work: () => Result): { result: Result } | undefined;
}

export interface Io extends Host {
  readonly ledger: Ledger;
}

/** When several apply, the highest is the one returned. */
export const EXIT = { success: 0, difference: 1, badInput: 2, analysisFailed: 3, interrupted: 130 } as const;

/** The command cannot be carried out as typed. */
export class UsageError extends Error {}

const CHUNK_LENGTH = 1 << 16;
const READER_GONE = ['EPIPE', 'ECONNRESET', 'EOF', 'ERR_STREAM_DESTROYED'];

/** Writes pieces of text at the reader's pace. If the reader has gone, it stops without a word and gives false. */
export async function print(stream: Stream, pieces: Iterable<string>): Promise<boolean> {
  for (const chunk of inChunks(pieces)) {
    const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => stream.write(chunk, done));
    if (READER_GONE.includes(failure?.code ?? '')) return false;
    if (failure) throw new UsageError(`cannot write the output: ${reason(failure)}`);
  }
  return true;
}

/** Many small pieces as a few large ones, since each write costs a system call. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EBUSY: 'it is open in another program',
  EPERM: 'it is protected, or open in another program',
  ENOSPC: 'the disk is full',
};

/** Why the system refused, in plain words. */
export function reason(cause: unknown): string {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** The same, but that what is written to standard error goes nowhere. */
export function silenced(io: Io): Io {
  const stderr = { write: (_: string, done?: () => void) => done?.() };
  return Object.create(io, { stderr: { value: stderr } });
}
