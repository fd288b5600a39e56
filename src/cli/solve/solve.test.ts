import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { BAD, SPHERE, sphereUnder, square, stacked } from '../testing/decks.js';
import { failingStream, runCli, scratch } from '../testing/run-cli.js';
import { useToyDialect } from '../testing/toy-dialect.js';

const records = (text) => parse(text, { columns: true, cast: true });

describe('exit status', () => {
  test('a sound deck gives 0, results on standard output and nothing else', async () => {
    const run = await runCli(['-'], { stdin: SPHERE });
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(run.stdout).toMatch(/^Problem 1, PALOS: ORTHOTROPIC SPHERE/);
    expect(run.stdout).toMatch(/^ +1 +5 +0 +-2\.186064e\+00 +0$/m);
  });

  test('a bad deck gives 2 and a mechanism 3, with no results', async () => {
    const [bad, loose] = [await runCli(['-'], { stdin: BAD }), await runCli(['-'], { stdin: square({ held: false }) })];
    expect(bad).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^stdin:12:\d+: error\[bad-number]/) });
    expect(loose).toEqual({ status: 3, stdout: '', stderr: expect.stringContaining('error[mechanism]') });
  });

  test('a warning counts only with --strict', async () => {
    const stdin = `${SPHERE}A STRAY CARD\n`;
    expect(await runCli(['-'], { stdin })).toMatchObject({ status: 0, stderr: expect.stringContaining('warning[') });
    expect(await runCli(['-', '--strict'], { stdin })).toMatchObject({ status: 2, stdout: '' });
  });

  test.each([
    ['', 'Usage: shellfem'],
    ['- --cvs', 'Did you mean --csv?'],
    ['- --csv --json', 'cannot be used with'],
    ['- --dialect ANSYS', 'The dialects are '],
    ['- --jobs 0', '1 or above'],
    ['- --shard 0/2', 'from 1 to N'],
    ['- --shard 3/2', 'from 1 to N'],
    ['- -', 'only once'],
    ['- --table stress', 'there is no table "stress"; the tables are control,'],
    ['no-such.dat', 'there is no such file'],
    ['check - --rtol -1', 'zero or above'],
    ['--csv check -', "check has no option '--csv'"],
    ['chekc decks', 'did you mean check?'],
    ['. --csv', 'it is a folder'],
    ['example spehre', 'did you mean sphere?'],
  ])('"shellfem %s" is bad usage', async (line, message) => {
    const run = await runCli(line.split(' ').filter(Boolean), { stdin: SPHERE });
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test.each(['--help', 'help', 'check --help', '--version'])('"shellfem %s" succeeds', async (line) => {
    const run = await runCli(line.split(' '));
    expect(run).toEqual({ status: 0, stdout: expect.stringMatching(/^Usage|^\d+\.\d+/), stderr: '' });
  });

  test('an option before a command is that command’s', async () => {
    expect((await runCli(['--strict', 'lint', '-'], { stdin: `${SPHERE}A STRAY CARD\n` })).status).toBe(2);
  });
});

describe('several problems', () => {
  test('CSV counts stacked problems, a bad one included', async () => {
    const run = await runCli(['-', '--csv'], { stdin: stacked(SPHERE, BAD, sphereUnder(200)) });
    expect(run.status).toBe(2);
    expect(run.stdout).toMatch(/^problem,node,r,z,ur,uz\n/);
    expect(records(run.stdout).filter(({ node }) => node === 1)).toMatchObject([
      { problem: 1, ur: expect.closeTo(-2.18606, 5) },
      { problem: 3, ur: expect.closeTo(-4.37213, 5) },
    ]);
  });

  test('a batch goes on past bad decks, names the others, and gives the worst status', async () => {
    const { at } = scratch({ 'a.dat': BAD, 'b.dat': square({ held: false }), 'c.dat': SPHERE });
    const decks = ['a.dat', 'missing.dat', 'b.dat', 'c.dat'].map(at);
    const run = await runCli([...decks, '--csv']);
    expect(run.status).toBe(3);
    expect(run.stderr.match(/(?<=error\[)[\w-]+/g)).toEqual(['bad-number', 'unreadable-file', 'mechanism']);
    expect(run.stdout).toMatch(/^deck,problem,node,/);
    expect(records(run.stdout).map(({ deck }) => deck)).toEqual(Array(22).fill(at('c.dat')));
    expect((await runCli(decks)).stdout.split('\n')[0]).toBe(`Deck ${at('c.dat')}`);
  });

  test('a fault of ours in one deck spares the rest', async () => {
    useToyDialect(() => JSON.parse('{'));
    const { at } = scratch({ 'a.dat': 'TOY', 'b.dat': SPHERE });
    const run = await runCli([at('a.dat'), at('b.dat')]);
    expect(run).toMatchObject({ status: 3, stdout: expect.stringContaining('[summary]') });
    expect(run.stderr).toMatch(/a\.dat: error\[internal-error]: SyntaxError.*\n.*please report it.*\n$/);
  });

  test('tables with different columns are refused as CSV, and given as JSON', async () => {
    const stdin = stacked(SPHERE, square());
    const refused = await runCli(['-', '--csv'], { stdin });
    expect(refused).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/--out-dir or --json/) });
    const { format, problems } = JSON.parse((await runCli(['-', '--json'], { stdin })).stdout);
    expect(format).toBe(1);
    expect(problems[1]).toMatchObject({ deck: 'stdin', title: 'SQUARE', dialect: 'PALOS' });
    expect(problems[1].tables.displacements.columns).toEqual(['node', 'x', 'y', 'ux', 'uy']);
    expect(problems[1].tables.displacements.rows[2]).toEqual([
      3,
      1,
      1,
      expect.closeTo(0.01, 12),
      expect.closeTo(0, 12),
    ]);
  });
});

test('--table picks one table in every format', async () => {
  const print = async (...flags) => (await runCli(['-', '--table', 'Reactions', ...flags], { stdin: SPHERE })).stdout;
  expect((await print()).match(/^\[.*]/gm)).toEqual(['[reactions]']);
  expect(await print('--csv')).toMatch(/^problem,node,fr,fz/);
  expect(Object.keys(JSON.parse(await print('--json')).problems[0].tables)).toEqual(['reactions']);
});

test.each([
  [true, {}, true],
  [true, { NO_COLOR: '1' }, false],
  [true, { TERM: 'dumb' }, false],
  [false, { FORCE_COLOR: '1' }, false],
])('with isTTY %s and %j, colour is %s', async (isTTY, env, coloured) => {
  expect((await runCli(['-'], { stdin: BAD, isTTY, env })).stderr.includes('\x1b[')).toBe(coloured);
});

test('a closed pipe ends a batch quietly, and a full disk does not', async () => {
  const { at } = scratch({ 'a.dat': SPHERE, 'b.dat': BAD });
  const run = (code) => runCli([at('a.dat'), at('b.dat')], { stdout: failingStream(code) });
  expect(await run('EPIPE')).toMatchObject({ status: 0, stderr: '' });
  expect(await run('ENOSPC')).toMatchObject({ status: 2, stderr: expect.stringContaining('the disk is full') });
});

test('example lists the shipped decks and prints one', async () => {
  expect((await runCli(['example'])).stdout).toMatch(/^palos\/sphere +PALOS ORTHOTROPIC SPHERE/m);
  for (const name of ['palos/sphere', 'decks/palos/sphere.dat']) {
    expect((await runCli(['example', name])).stdout).toBe(SPHERE);
  }
});
