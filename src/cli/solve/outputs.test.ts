import { closeSync, lstatSync, openSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BAD, SPHERE, square, stacked } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';

describe('-o', () => {
  test('holds what would have been printed', async () => {
    const { at, read, list } = scratch({ 'a.dat': SPHERE, 'b.dat': square() });
    const decks = [at('a.dat'), at('b.dat'), at('b.dat')];
    expect(await runCli([...decks, '-o', at('new/all.out')])).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(read('new/all.out')).toBe((await runCli(decks)).stdout);
    expect(list('new')).toEqual(['all.out']);
  });

  test.each([
    ['a bad deck', BAD, []],
    ['a mechanism', square({ held: false }), []],
    ['an unknown table', SPHERE, ['--table', 'none']],
    ['differing columns', stacked(SPHERE, square()), ['--csv']],
  ])('leaves the old file after %s', async (_, stdin, flags) => {
    const { at, read, list } = scratch({ 'a.out': 'old' });
    expect((await runCli(['-', '-o', at('a.out'), ...flags], { stdin })).status).toBeGreaterThan(1);
    expect([list(), read('a.out')]).toEqual([['a.out'], 'old']);
  });

  test('writes through a link, and keeps the permissions', async () => {
    const { at, read } = scratch();
    writeFileSync(at('private.out'), 'old', { mode: 0o600 });
    symlinkSync(at('private.out'), at('link.out'));
    await runCli(['-', '-o', at('link.out')], { stdin: SPHERE });
    expect(read('private.out')).toContain('[summary]');
    expect([lstatSync(at('link.out')).isSymbolicLink(), statSync(at('private.out')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
  });

  test.each([
    ['a.dat', 'would destroy an input'],
    ['link.dat', 'would destroy an input'],
    ['', 'it is a folder'],
    ['a.dat/a.out', 'part of its path is not a folder'],
  ])('refuses "%s" before reading the deck', async (output, message) => {
    const { at, read } = scratch({ 'a.dat': BAD });
    symlinkSync(at('a.dat'), at('link.dat'));
    const run = await runCli([at('a.dat'), '-o', at(output)]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(`^shellfem: error: .*${message}\n$`) });
    expect(read('a.dat')).toBe(BAD);
  });

  test('refuses the file that standard input comes from', async () => {
    const { at } = scratch({ 'a.dat': SPHERE });
    const fd = openSync(at('a.dat'), 'r');
    const run = await runCli(['-', '-o', at('a.dat')], { stdinFile: fd });
    closeSync(fd);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('would destroy an input') });
  });
});

describe('--out-dir', () => {
  test('gives each sound deck its listing and one CSV file a table', async () => {
    const { at, read, list } = scratch({ 'a.dat': SPHERE, 'b.dat': BAD });
    const print = async (...flags) => (await runCli([at('a.dat'), ...flags])).stdout;
    expect(await runCli([at('a.dat'), at('b.dat'), '--out-dir', at('out')])).toMatchObject({ status: 2, stdout: '' });
    const tables = Object.keys(JSON.parse(await print('--json')).problems[0].tables);
    expect(list('out')).toEqual(['a.out', ...tables.map((name) => `a.${name}.csv`)].sort());
    expect(read('out/a.out')).toBe(await print());
    expect(read('out/a.stresses.csv')).toBe(await print('--csv', '--table', 'stresses'));
  });

  test('parts the problems whose columns differ', async () => {
    const { at, read, list } = scratch();
    await runCli(['-', '--out-dir', at(), '--table', 'reactions'], { stdin: stacked(SPHERE, square()) });
    expect(list()).toEqual(['stdin.out', 'stdin.reactions.1.csv', 'stdin.reactions.2.csv']);
    expect(read('stdin.reactions.2.csv')).toMatch(/^problem,node,fx,fy.*\n2,1,/);
  });

  test.each([
    [['x/a.dat', 'y/a.dat'], /x.a\.dat and .*y.a\.dat would both be written to/],
    [['a.out'], /would destroy an input/],
    [['x/a.dat', '-o', 'a.out'], /two outputs/],
    [['x/a.dat', '-o', 'a.stresses.csv'], /a\.stresses\.csv would destroy/],
  ])('refuses %j and writes nothing', async (names, message) => {
    const { at, read, list } = scratch({ 'x/a.dat': SPHERE, 'y/a.dat': SPHERE, 'a.out': SPHERE });
    const run = await runCli([...names.map((name) => (name === '-o' ? name : at(name))), '--out-dir', at()]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([list(), read('a.out')]).toEqual([['a.out', 'x', 'y'], SPHERE]);
  });
});
