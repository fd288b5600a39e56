// The workers, and the process that these tests start, run the bundle that `npm test` builds first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { BAD, SPHERE, sphereUnder, square, stacked } from '../testing/decks.js';
import { HOME, runCli, scratch } from '../testing/run-cli.js';

const DECKS = {
  'a.dat': stacked(SPHERE, sphereUnder(2), sphereUnder(3)),
  'b.dat': BAD,
  'c.dat': square(),
  'd.dat': square({ held: false }),
  'e.dat': `${SPHERE}A STRAY CARD\n`,
};

test('--jobs prints and writes just what a serial run does', async () => {
  const { at, read, list } = scratch(DECKS);
  const decks = Object.keys(DECKS).map(at).toSpliced(2, 0, '-');
  const run = async (folder, ...flags) => ({
    ...(await runCli([...decks, '--json', '--out-dir', at(folder), ...flags], { stdin: SPHERE })),
    files: list(folder).map((name) => [name, read(`${folder}/${name}`)]),
  });
  const serial = await run('serial');
  expect([serial.status, JSON.parse(serial.stdout).problems.length]).toEqual([3, 6]);
  expect(await run('parallel', '--jobs', '2')).toEqual(serial);
});

test('check --jobs reports just what a serial run does', async () => {
  const { at, write } = scratch(DECKS);
  await runCli(['check', at(), '--update']);
  write('e.dat', sphereUnder(101));
  const serial = await runCli(['check', at()]);
  expect(serial.stdout.match(/^[a-z]+/gim)).toEqual(['ok', 'ERROR', 'ok', 'ERROR', 'FAILED']);
  expect(await runCli(['check', at(), '--jobs', '2'])).toEqual(serial);
});

test('shards take each deck once, in whatever order the decks are named', async () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const { at } = scratch(Object.fromEntries(names.map((name) => [`${name}.dat`, square()])));
  const named = (output) => [...new Set(output.match(/\w(?=\.dat)/g))].join('');
  const solved = async (order, shard) =>
    named((await runCli([...order.map((name) => at(`${name}.dat`)), '--csv', '--shard', shard])).stdout);
  expect(await Promise.all(['1/3', '2/3', '3/3', '6/6'].map((shard) => solved(names, shard)))).toEqual([
    'ad',
    'be',
    'c',
    '',
  ]);
  expect(await solved(['e', 'a', 'd', 'c', 'b'], '2/3')).toBe('eb');
  expect(named((await runCli(['check', at(), '--update', '--shard', '2/3'])).stdout)).toBe('be');
});

test('the real process is quiet when its reader leaves', async () => {
  const child = spawn(process.execPath, [fileURLToPath(new URL('bin/shellfem.js', HOME)), '-']);
  child.stdin.end(stacked(...Array(40).fill(SPHERE)));
  const stderr = child.stderr.toArray();
  const [first] = await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(String(first)).toMatch(/^Problem 1, PALOS/);
  expect([await once(child, 'close'), await stderr]).toEqual([[0, null], []]);
});
