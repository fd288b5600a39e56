// These run the bundle that `npm test` builds first.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, watch } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { RECORD, SPHERE, shaken, square } from '../testing/decks.js';
import { HOME, runCli, scratch, spawnCli } from '../testing/run-cli.js';
import { threadsWithin } from './pool.js';

const kilobytes = 4_000_000;

test('no more threads are started than fit', () => {
  const limits = [undefined, 8, 4, 1].map((gigabytes) => gigabytes && String(gigabytes * 2 ** 30));
  expect(limits.map((limit) => threadsWithin({ SHELLFEM_ADDRESS_SPACE: limit }))).toEqual([Infinity, 14, 6, 1]);
});

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  test('a batch gives the same output and status', async () => {
    const { at } = scratch({ 'a.dat': SPHERE, 'b.dat': square({ held: false }) });
    const args = [at('a.dat'), '-', at('b.dat'), '--jobs', '2'];
    const { child, ended } = spawnCli(args, { kilobytes });
    child.stdin.end(square());
    const stdout = (await child.stdout.toArray()).join('');
    const { status, stderr } = await ended;
    expect({ status, stdout, stderr }).toEqual(await runCli(args.slice(0, -2), { stdin: square() }));
    expect(status).toBe(3);
  });

  test.each([
    ['SIGHUP to the process', (pid) => process.kill(pid, 'SIGHUP'), { status: 130 }],
    ['Ctrl-C to its whole group', (pid) => process.kill(-pid, 'SIGINT'), { status: 130 }],
    // The streams close only when the solving process has gone too.
    ['SIGKILL', (pid) => process.kill(pid, 'SIGKILL'), { signal: 'SIGKILL' }],
  ])('%s ends the run, and leaves its checkpoint', async (_, send, end) => {
    const { at, list } = scratch({ 'a.dat': shaken('q', 5e6), q: RECORD, 'out/x': '' });
    const watcher = watch(at('out'));
    const args = [at('a.dat'), '--checkpoint', at('out/state'), '--checkpoint-every', '0'];
    const { child, ended } = spawnCli(args, { kilobytes, detached: true });
    child.stdout.resume();
    while (!list('out').includes('state')) await once(watcher, 'change');
    watcher.close();
    send(child.pid);
    expect(await ended).toMatchObject(end);
    expect(list('out')).toContain('state');
  });

  test('the library names the flag that it needs, and runs with it', () => {
    const script = `
      import { read, solve } from '${new URL('dist/index.js', HOME)}';
      const { problems } = await read(${JSON.stringify(square())});
      console.log(await solve(problems[0]).then(({ main }) => main, ({ message }) => message));`;
    const run = (...flags) => {
      const node = [process.execPath, ...flags, '--input-type=module', '--eval', script];
      return String(spawnSync('sh', ['-c', `ulimit -v ${kilobytes}; exec "$@"`, 'sh', ...node]).stdout);
    };
    expect(run()).toMatch(/limit-exceeded.*--disable-wasm-trap-handler/s);
    expect(run('--disable-wasm-trap-handler')).toBe('displacements\n');
  });
});

test('a copy that has not been built says so', () => {
  const { at } = scratch();
  cpSync(fileURLToPath(new URL('bin', HOME)), at('bin'), { recursive: true });
  const { status, stderr } = spawnSync(process.execPath, [at('bin/shellfem.js'), '--help'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^shellfem: error: it has not been built.*npm ci.*\n$/)]);
});
