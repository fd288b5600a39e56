import * as fs from 'node:fs';
import { join } from 'node:path';
import { CEND } from '../../cards/bulk/detect.js';
import { LIMITS } from '../../cards/limits.js';
import { decodeText } from '../../cards/text/source.js';
import { type Io, reason, UsageError } from '../terminal/io.js';

export const STANDARD_INPUT = '-';
export const DECK_FILE = /\.dat$/i;
/** Such a file may also be a mesh that a deck includes, or a deck for another program. */
export const NASTRAN_FILE = /\.(bdf|nas|inp)$/i;

export interface OutputFile {
  readonly path: string;
  /** Text in pieces, or bytes. */
  readonly content: Iterable<string> | Uint8Array;
  /** Whether to wait for the disk, so that the file outlasts a power cut. */
  readonly durable?: boolean;
}

export interface TextFile extends OutputFile {
  readonly content: Iterable<string>;
}

export class TooLarge extends UsageError {
  constructor() {
    super(`the deck is larger than the limit of ${LIMITS.deckBytes / 2 ** 20} MB`);
  }
}

export function readInput(path: string, io: Io): Promise<Uint8Array> {
  if (path !== STANDARD_INPUT) return readWhole(path, io);
  io.ledger.standardInput ??= readWhole(path, io);
  return io.ledger.standardInput;
}

async function readWhole(path: string, io: Io): Promise<Uint8Array> {
  try {
    const stats = path === STANDARD_INPUT ? undefined : fs.statSync(path);
    if (stats && stats.size > LIMITS.deckBytes) throw new TooLarge();
    if (stats?.isFile()) return fs.readFileSync(path);
    // A pipe or a device has no size, and may have no end.
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of stats ? fs.createReadStream(path) : io.stdin) {
      size += chunk.length;
      if (size > LIMITS.deckBytes) throw new TooLarge();
      chunks.push(Buffer.from(chunk));
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw cause instanceof TooLarge ? cause : new UsageError(`cannot read ${path}: ${reason(cause)}`);
  }
}

/** A file that a deck names. A device or a pipe is refused, since reading one may never end. */
export function readPlainFile(path: string): Uint8Array {
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is not a plain file');
    return fs.readFileSync(path);
  } catch (cause) {
    throw new UsageError(`cannot read ${path}: ${reason(cause)}`);
  }
}

/** A device, a pipe or an open descriptor cannot be replaced, only written to. */
export function isStream(path: string): boolean {
  return /^\/dev\/(std|fd\/)/.test(path) || fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false;
}

/** Runs the action, and puts any refusal by the system into plain words. */
export function writing<Value>(path: string, action: () => Value): Value | undefined {
  try {
    return action();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    if (code !== 'EPIPE') throw new UsageError(`cannot write ${path}: ${reason(cause)}`);
    return undefined;
  }
}

/**
 * The files below a folder whose names fit a pattern, as paths relative to it, in the same order on every machine.
 * @param above the folders that lead here, so that a link back to one of them is not followed
 */
export function filesBelow(folder: string, pattern: RegExp, above: readonly string[] = []): string[] {
  const here = fs.realpathSync(folder);
  if (above.includes(here)) return [];
  const names = fs.readdirSync(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    if (isFolder(path)) return filesBelow(path, pattern, [...above, here]).map((below) => join(name, below));
    return pattern.test(name) ? [name] : [];
  });
}

/** The same, and none if there is no such folder. */
export function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    return isFolder(folder) ? filesBelow(folder, pattern) : [];
  } catch (cause) {
    throw new UsageError(`cannot read ${(cause as NodeJS.ErrnoException).path ?? folder}: ${reason(cause)}`);
  }
}

/** The decks below a folder, by their paths from it. */
export function decksIn(folder: string): string[] {
  const isDeck = (below: string): boolean => DECK_FILE.test(below) || CEND.test(textOf(join(folder, below)));
  return filesIn(folder, new RegExp(`${DECK_FILE.source}|${NASTRAN_FILE.source}`, 'i')).filter(isDeck);
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

export function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/\\])\.[^./\\]*$/, '');
}

/** Empty for a path that is no plain file. */
export function textOf(path: string): string {
  return fs.existsSync(path) && !isStream(path) ? decodeText(readPlainFile(path)) : '';
}
