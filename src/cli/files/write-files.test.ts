import { EventEmitter, once } from 'node:events';
import { mkdirSync, rmSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { newLedger } from '../terminal/ledger.js';
import { RECORD, SPHERE, shaken, stacked } from '../testing/decks.js';
import { scratch, spawnCli } from '../testing/run-cli.js';
import { protectInputs } from './guard-outputs.js';
import { writeTogether } from './write-files.js';

const LONG = 'x'.repeat(100_000);

/** Writes a, new and b over an old a and b, and calls `midway` in the midst of b. */
function writeSet(midway, signals = new EventEmitter()) {
  const folder = scratch({ a: 'old a', b: 'old b' });
  function* content() {
    yield LONG;
    midway(folder);
    yield LONG;
  }
  const files = [
    { path: folder.at('a'), content: ['new a'] },
    { path: folder.at('new'), content: ['new'] },
    { path: folder.at('b'), content: content() },
  ];
  return { ...folder, written: writeTogether(files, { ledger: newLedger(), signals }) };
}

test('a set of files is replaced with nothing left beside it', async () => {
  const { written, list, read } = writeSet(() => undefined);
  await written;
  expect([list(), read('a'), read('b')]).toEqual([['a', 'b', 'new'], 'new a', LONG + LONG]);
});

test('a failure halfway through a set of files leaves them all as they were', async () => {
  const { written, list, read } = writeSet(() => {
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  });
  await expect(written).rejects.toThrow(/cannot write .*b: the disk is full/);
  expect([list(), read('a'), read('b')]).toEqual([['a', 'b'], 'old a', 'old b']);
});

test('so does a rename that fails after others have succeeded', async () => {
  const { written, list, read } = writeSet(({ at }) => {
    rmSync(at('b'));
    mkdirSync(at('b'));
  });
  await expect(written).rejects.toThrow(/cannot write .*b: it is a folder/);
  expect([list(), read('a')]).toEqual([['a', 'b'], 'old a']);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('so does %s, which then ends the process', async (signal) => {
  const raised = [];
  const signals = Object.assign(new EventEmitter(), { raise: (name) => raised.push([name, set.list()]) });
  const set = writeSet(() => signals.emit(signal, signal), signals);
  await expect(set.written).rejects.toThrow('stopped before');
  expect([raised, set.read('a'), signals.eventNames()]).toEqual([[[signal, ['a', 'b']]], 'old a', []]);
});

test('an input is refused by the write itself', async () => {
  const { at, read } = scratch({ a: 'old' });
  const io = { ledger: newLedger() };
  protectInputs([at('a')], io);
  await expect(writeTogether([{ path: at('a'), content: ['new'] }], io)).rejects.toThrow('would destroy an input');
  expect(read('a')).toBe('old');
});

test.each(['1', '2'])('a real signal in the midst of --out-dir with %s jobs leaves no part', async (jobs) => {
  const many = stacked(...Array(60).fill(SPHERE));
  const { at, list } = scratch({ 'a.dat': many, 'b.dat': many, 'c.dat': shaken('q', 5e6), q: RECORD, 'out/x': '' });
  const watcher = watch(at('out'));
  const { child, ended } = spawnCli([...['a.dat', 'b.dat', 'c.dat'].map(at), '--out-dir', at('out'), '--jobs', jobs]);
  await once(watcher, 'change');
  child.kill('SIGTERM');
  watcher.close();
  expect(await ended).toMatchObject({ signal: 'SIGTERM' });
  expect(list('out').filter((name) => name.startsWith('.'))).toEqual([]);
});

test('--jobs abandons a long deck when the reader leaves', async () => {
  const { at } = scratch({ 'a.dat': stacked(...Array(60).fill(SPHERE)), 'b.dat': shaken('q', 5e6), q: RECORD });
  const { child, ended } = spawnCli([at('a.dat'), at('b.dat'), '--jobs', '2']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
});
