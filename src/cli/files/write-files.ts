import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Io, inChunks, print, UsageError } from '../terminal/io.js';
import { holdSignals } from '../terminal/signals.js';
import { isStream, type OutputFile, writing } from './files.js';
import { refuseInput } from './guard-outputs.js';
import { physicalPath } from './identity.js';

/** A file that has been written beside its target. */
interface Staged {
  readonly path: string;
  readonly target: string;
  readonly temporary: string;
}

/** To standard output, if the path is "-". */
export async function writeOrPrint(path: string, content: Iterable<string>, io: Io): Promise<void> {
  await (path === '-' ? print(io.stdout, content) : writeTogether([{ path, content }], io));
}

/** Replaces all the files or none, whatever fails and whichever signal comes. No input is ever among them. */
export async function writeTogether(files: readonly OutputFile[], io: Io): Promise<void> {
  const { gate, inputs } = io.ledger;
  for (const { path } of files) writing(path, () => refuseInput(path, inputs));
  const isStreamed = (file: OutputFile): boolean => writing(file.path, () => isStream(file.path)) ?? true;
  // Before signals are held: a pipe may wait for its reader for ever, and leaves nothing to tidy.
  for (const file of files.filter(isStreamed)) writing(file.path, () => finish(write(file.path, 'a', file)));
  const plain = files.filter((file) => !isStreamed(file));
  if (plain.length === 0) return;

  const release = holdSignals(io);
  gate.enter();
  try {
    for (const path of replace(plain)) {
      await new Promise((resolve) => setImmediate(resolve));
      if (gate.isClosed) throw new UsageError(`stopped before ${path} was written`);
    }
  } finally {
    gate.leave();
    await release();
  }
}

/** The same without a pause, for a caller that holds the signals itself. */
export function writeAtOnce(file: OutputFile, io: Io): void {
  writing(file.path, () => {
    refuseInput(file.path, io.ledger.inputs);
    finish(isStream(file.path) ? write(file.path, 'a', file) : replace([file]));
  });
}

/** Writes each file beside its target, and only then renames them all. It may be abandoned wherever it yields. */
function* replace(files: readonly OutputFile[]): Generator<string> {
  const staged: Staged[] = [];
  try {
    for (const file of files) {
      const { path } = file;
      yield path;
      const target = physicalPath(path);
      const temporary = beside(target, 'part');
      const mode = writing(path, () => makeRoom(target));
      staged.push({ path, target, temporary });
      const chunks = write(temporary, 'wx', file, mode);
      try {
        while (writing(path, () => !chunks.next().done)) yield path;
      } finally {
        chunks.return(undefined);
      }
    }
    renameAll(staged);
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}

/** Gives the permissions of the file that is there, if any. */
function makeRoom(target: string): number | undefined {
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  else fs.mkdirSync(dirname(target), { recursive: true });
  return existing?.mode;
}

/** A rename can fail, as on Windows with the file open. So the old files are set aside until the last has succeeded. */
function renameAll(staged: readonly Staged[]): void {
  const done: [from: string, to: string][] = [];
  const rename = (from: string, to: string): void => {
    fs.renameSync(from, to);
    done.push([from, to]);
  };
  const setAside: string[] = [];
  try {
    for (const [index, { path, target, temporary }] of staged.entries()) {
      writing(path, () => {
        if (index + 1 < staged.length && fs.statSync(target, { throwIfNoEntry: false })?.isFile()) {
          const old = beside(target, 'old');
          rename(target, old);
          setAside.push(old);
        }
        rename(temporary, target);
      });
    }
  } catch (cause) {
    for (const [from, to] of done.reverse()) writing(from, () => fs.renameSync(to, from));
    throw cause;
  }
  for (const old of setAside) writing(old, () => fs.rmSync(old));
}

function beside(target: string, ending: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2)}.${ending}`);
}

function* write(path: string, flags: string, { content, durable }: OutputFile, mode?: number): Generator<void> {
  const file = fs.openSync(path, flags, mode);
  try {
    for (const chunk of content instanceof Uint8Array ? [content] : inChunks(content)) {
      fs.writeFileSync(file, chunk);
      yield;
    }
    if (durable && fs.fstatSync(file).isFile()) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function finish(steps: Iterator<unknown>): void {
  while (!steps.next().done);
}
