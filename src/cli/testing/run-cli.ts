import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { main } from '../main.js';

export const HOME = new URL('../../../', import.meta.url);

/** Runs a command line in this process. `io` replaces parts of the process, such as `env` or `stdout`. */
export async function runCli(args, { stdin = '', stdinFile = undefined, isTTY = false, ...io } = {}) {
  const written = { stdout: '', stderr: '' };
  const stream = (name) => ({
    isTTY,
    write(text, done) {
      written[name] += text;
      done?.();
    },
  });
  const status = await main(args, {
    home: HOME,
    env: {},
    stdin: Object.assign(Readable.from([Buffer.from(stdin)]), { fd: stdinFile }),
    stdout: stream('stdout'),
    stderr: stream('stderr'),
    signals: new EventEmitter(),
    ...io,
  });
  return { status, ...written };
}

/**
 * Starts the built command as a process. `ended` gives its status or signal, and its standard error.
 * @param kilobytes a limit on its address space, as `ulimit -v` takes it
 */
export function spawnCli(args, { kilobytes = undefined, ...options } = {}) {
  const command = [process.execPath, fileURLToPath(new URL('bin/shellfem.js', HOME)), ...args];
  const limited = kilobytes ? ['sh', '-c', `ulimit -v ${kilobytes}; exec "$@"`, 'sh', ...command] : command;
  const child = spawn(limited[0], limited.slice(1), options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = Promise.all([once(child, 'close'), child.stderr.toArray()]).then(([[status, signal], stderr]) => {
    return { status, signal, stderr: stderr.join('') };
  });
  return { child, ended };
}

/** A stream whose every write fails with this code. */
export function failingStream(code) {
  return { write: (_, done) => done?.(Object.assign(new Error(code), { code })) };
}

/** A folder with these files, removed after the test. `at(name)` is a path in it. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'shellfem-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const at = (name = '') => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { at, write, read: (name) => readFileSync(at(name), 'utf8'), list: (name) => readdirSync(at(name)).sort() };
}
