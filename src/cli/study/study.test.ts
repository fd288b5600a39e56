import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { BEAM, depthFor, sag } from '../../study/testing/beam.js';
import { square } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';

const SUMMARY = ['--csv', '--table', 'summary'];
const run = (args, stdin = BEAM) => runCli(['-', ...args], { stdin });
const rowsIn = (text) => parse(text, { columns: true, cast: true });
const sags = ({ stdout }) => rowsIn(stdout).filter(({ quantity }) => quantity === 'peak w');
const near = (value) => expect.closeTo(value, 7);

test('--set takes numbers and formulas, and adds no column', async () => {
  const done = await run(['--set', 'q=6', '--set', 'H=SPAN/10', ...SUMMARY]);
  expect([done.status, done.stderr]).toEqual([0, '']);
  expect(done.stdout).toMatch(/^problem,quantity,/);
  expect(sags(done)).toMatchObject([{ value: near(sag({ q: 6, h: 0.4 })) }]);
});

test('--vary gives every combination, each as a problem with its columns', async () => {
  const done = await run(['--vary', 'H=0.1:0.4:4', '--vary', 'span=2,5', ...SUMMARY]);
  const points = [0.1, 0.2, 0.3, 0.4].flatMap((h) => [2, 5].map((span) => ({ h, span })));
  expect(done.stdout).toMatch(/^problem,h,span,quantity,/);
  expect(sags(done)).toMatchObject(points.map((point, k) => ({ problem: k + 1, ...point, value: near(sag(point)) })));
});

test('--study takes the rows of a sheet, which no output may replace', async () => {
  const { at } = scratch({ 'rows.csv': 'H (m);Q;Note\r\n0,3;2;thin\r\n0,6;4,5;\r\n' });
  const done = await run(['--study', at('rows.csv'), ...SUMMARY]);
  const points = [
    { h: 0.3, q: 2 },
    { h: 0.6, q: 4.5 },
  ];
  expect(sags(done)).toMatchObject(points.map((point) => ({ ...point, value: near(sag(point)) })));
  expect(done.stderr).toMatch(/"note" of .* does nothing/);
  const over = await run(['--study', at('rows.csv'), '--csv', '-o', at('rows.csv')]);
  expect([over.status, over.stderr]).toEqual([2, expect.stringContaining('would destroy an input')]);
});

test('a failed point names its values and loses no other, and what holds for all is said once', async () => {
  const done = await run(['--vary', 'H=0.5,-1,0.25', ...SUMMARY], `${BEAM}PARAM IDLE 1\n`);
  expect(done.status).toBe(2);
  expect(sags(done).map(({ problem }) => problem)).toEqual([1, 3]);
  expect(done.stderr.match(/^stdin.*/gm)).toEqual([
    expect.stringMatching(/:13:7: warning\[unused-card]: PARAM IDLE does nothing/),
    expect.stringMatching(/:7:11: error.*: for H = -1: /),
  ]);
});

test('a point whose analysis fails has status 3, and the report names it beside the charts', async () => {
  const { at, read } = scratch();
  const done = await run(['--vary', 'Q=1E308,1,2', '--html', at('a.html'), ...SUMMARY]);
  expect([done.status, sags(done).length]).toEqual([3, 2]);
  expect(done.stderr).toMatch(/error.*: for Q = 1e\+308: /);
  expect(read('a.html')).toContain('for Q = 1e+308: ');
  expect(read('a.html')).toContain('Peak w against Q');
});

test('in a stack, a problem without the parameter is solved once', async () => {
  const fixed = BEAM.replace('PARAM Q 3\n', '').replace('B Q', 'B 1');
  const done = await run(['--vary', 'Q=6,9', ...SUMMARY], `${fixed}END\n${BEAM}END\n`);
  expect(sags(done)).toMatchObject([
    { problem: 1, q: '', value: near(sag({ q: 1 })) },
    { problem: 2, q: 6, value: near(sag({ q: 6 })) },
    { problem: 3, q: 9, value: near(sag({ q: 9 })) },
  ]);
  const mixed = await run(['--vary', 'Q=6,9', '--json'], `${BEAM}END\n${square()}`);
  expect(JSON.parse(mixed.stdout).problems.map(({ dialect }) => dialect)).toEqual(['GIRDER', 'GIRDER', 'PALOS']);
});

test("a parameter that has the name of a table's column is renamed there", async () => {
  const done = await run(['--vary', 'W=1,2', '--csv'], BEAM.replaceAll('Q', 'W'));
  expect(done.stdout).toMatch(/^problem,param_w,.*,w,/);
  expect(done.stderr.match(/:4:7: warning\[doubtful-output]: there is a column w already/g)).toHaveLength(1);
});

test('shards take each point once, and share a folder', async () => {
  const { at, read, list } = scratch({ 'beam.dat': BEAM });
  for (const shard of ['1/2', '2/2']) {
    const done = await runCli([at('beam.dat'), '--vary', 'Q=1:3:3', '--shard', shard, '--out-dir', at('out')]);
    expect([done.status, done.stderr]).toEqual([0, '']);
  }
  expect(list('out')).toContain('beam-2of2.out');
  const shares = [1, 2].map((shard) => sags({ stdout: read(`out/beam-${shard}of2.summary.csv`) }));
  expect(shares).toMatchObject([
    [
      { problem: 1, q: 1 },
      { problem: 3, q: 3 },
    ],
    [{ problem: 2, q: 2 }],
  ]);
});

test('check stores and compares a study', async () => {
  const { at } = scratch({ 'beam.dat': BEAM });
  const check = async (...args) => (await runCli(['check', at('beam.dat'), ...args])).status;
  expect(await check('--vary', 'Q=1:3:3', '--update')).toBe(0);
  expect(await check('--vary', 'Q=1:3:3', '--complete')).toBe(0);
  expect(await check('--vary', 'Q=1:3:3', '--set', 'H=0.51')).toBe(1);
});

describe('--find', () => {
  const find = (bracket, goal, args = SUMMARY, deck = BEAM) => run(['--find', bracket, '--goal', goal, ...args], deck);

  /** A peak of 0.01 is aimed at from just below. */
  const AIMED = 0.01 * (1 - 5e-6);

  test('meets a power law at its third solve, however wide the bracket', async () => {
    const { stdout, stderr } = await find('H=1E-3:1E3', 'Peak W = 0.01', ['--csv', '--table', 'search']);
    expect(stderr).toBe('');
    expect(rowsIn(stdout)).toMatchObject([{ tried: 1e-3 }, { tried: 1e3 }, { h: near(depthFor(AIMED)) }]);
  });

  test('searches at each point of a study, and gives up an end that has no solution', async () => {
    const done = await find('H=0:5', 'peak w=0.01', ['--vary', 'Q=1,8', ...SUMMARY]);
    expect([done.status, done.stderr]).toEqual([0, '']);
    expect(sags(done)).toMatchObject([1, 8].map((q) => ({ q, h: near(depthFor(AIMED, { q })), value: near(AIMED) })));
  });

  test.each([
    ['H=0.5:1', 'peak w=1', 3, /:2:7: error\[goal-not-met].* 0.096 at H = 0.5 and 0.012 at H = 1\n/],
    ['Q=-1:-9', 'peak w=0.1', 3, /did you mean -0.1/],
    ['H=0.5:1', 'peek w=1', 2, /bad-study.*\n.*did you mean "peak w"/],
    ['H=-2:-1', 'peak w=1', 3, /the search stopped at H = -1.41/],
  ])('%s for %s fails', async (bracket, goal, status, message) => {
    expect(await find(bracket, goal)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  });

  test('does not take a jump for the goal', async () => {
    const done = await find('Q=1:4', 'peak w=0.1', SUMMARY, BEAM.replace('B Q', 'B Q+3*(Q>2)'));
    expect([done.status, done.stdout]).toEqual([3, '']);
    expect(done.stderr).toContain('jumps from 0.064 to 0.16 at Q = 2');
  });
});

test.each([
  [['--set', 'SPAM=1'], 'no deck has a PARAM SPAM; did you mean SPAN?'],
  [['--set', 'H'], 'Expected NAME=VALUE'],
  [['--set', 'H=0,4'], 'decimal point'],
  [['--set', 'H=2*H'], 'H is set to 2*H: H is defined in terms of itself'],
  [['--vary', 'H=0.1:0.5:0.1'], 'not a step'],
  [['--vary', 'H=1-5'], '"1-5" is not a number'],
  [['--vary', 'H=1,2', '--set', 'h=1'], 'H cannot be both set and varied'],
  [['--vary', 'H=1:2:101', '--vary', 'Q=1:2:100'], '10,100 points; the limit is 10,000'],
  [['--find', 'H=1:2'], '--find needs a goal'],
  [['--goal', 'peak w=1'], '--goal needs a parameter'],
  [['--study', 'no-such.csv'], 'no-such.csv'],
])('%j is refused', async (args, message) => {
  expect(await run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('a name that one deck of several has is enough', async () => {
  const { at } = scratch({ 'beam.dat': BEAM, 'square.dat': square() });
  const done = await runCli(['lint', at('square.dat'), at('beam.dat'), '--set', 'H=1']);
  expect([done.status, done.stderr]).toEqual([0, '']);
});
