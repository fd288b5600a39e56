import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { END_MARK, START_MARK } from '../../results/listing-marks.js';
import { project } from '../testing/check-project.js';
import { SPHERE, sphereUnder, square, stacked } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';

const GOLDEN = 'golden/x/a.out';
const unmarked = (listing) => listing.replace(`${START_MARK}\n`, '').replace(`\n${END_MARK}\n`, '');
const withoutTable = (listing, name) => listing.replace(new RegExp(`\\n\\[${name}\\].*\\n\\n(  .*\\n)+`), '');
const outcome = (status, message) => ({ status, stdout: expect.stringMatching(message) });

describe('a listing of version 0.1, which has no marks,', () => {
  test('passes, completely', async () => {
    const { read, write, check } = await project();
    write(GOLDEN, unmarked(read(GOLDEN)));
    expect((await check('--complete')).status).toBe(0);
  });

  test('fails if it is cut before its main table, though all that is left agrees', async () => {
    const { read, write, check, change } = await project();
    write(GOLDEN, unmarked(read(GOLDEN)).replace(/\[pressures\].*/s, ''));
    change(sphereUnder(200));
    expect(await check()).toMatchObject(outcome(1, /displacements: this table was not stored/));
  });

  test.each([
    ['in a heading', /(\[reac).*/s],
    ['above the rows of its last table', /(\[summary\].*?---\n).*/s],
  ])('fails if it is cut %s', async (_, cut) => {
    const { read, write, check } = await project();
    write(GOLDEN, unmarked(read(GOLDEN)).replace(cut, '$1'));
    expect((await check()).status).toBe(1);
  });
});

test.each([
  ['table strains', (text) => withoutTable(text, 'strains')],
  ['row "work" of summary', (text) => text.replace(/ {2}work .*\n/, '')],
  [
    'column at of summary',
    (text) => text.replace(/\[summary\].*/s, (rest) => rest.replace(/^( {2}\S.*?\S {2,}\S+) {2}.*/gm, '$1')),
  ],
])('a missing %s is passed over by name, and fails --complete', async (part, drop) => {
  const { read, write, check } = await project();
  write(GOLDEN, drop(read(GOLDEN)));
  expect(await check()).toMatchObject(outcome(0, `passed over: ${part}\n`));
  expect(await check('--complete')).toMatchObject(outcome(1, /is not complete/));
});

test('every --table is compared, and must have been stored', async () => {
  const { at, read, write, check, change } = await project();
  change(sphereUnder(200));
  expect(await check('--table', 'nodes')).toMatchObject(outcome(0, /cells in nodes\n +passed over: table control/));
  expect((await check('--table', 'nodes', '--complete')).status).toBe(1);
  expect((await check('--table', 'stresses', '--table', 'nodes')).status).toBe(1);
  expect((await runCli(['--table', 'stresses', 'check', at('decks'), '--table', 'nodes'])).status).toBe(1);
  expect((await check('--table', 'none', '--table', 'nodes')).status).toBe(2);
  write(GOLDEN, withoutTable(read(GOLDEN), 'stresses'));
  expect(await check('--table', 'stresses', '--table', 'nodes')).toMatchObject(outcome(1, /no table stresses/));
});

describe('a golden file with no deck', () => {
  test('is reported once among the shards, is never removed, and fails only --complete', async () => {
    const { at, list, write, check } = await project();
    write('decks/x/b.dat', SPHERE);
    await check('--update');
    rmSync(at('decks/x/b.dat'));
    expect(await check()).toMatchObject(
      outcome(0, /skipped +\S*b\.out\n +this golden file has no deck.*\n\n1 passed, 0 failed/),
    );
    expect(await check('--complete')).toMatchObject(outcome(1, /FAILED +\S*b\.out\n.*\n\n1 passed, 1 failed/));
    const inShard = async (shard) => (await check('--complete', '--shard', shard)).status;
    expect([await inShard('1/2'), await inShard('2/2')]).toEqual([1, 0]);
    expect((await runCli(['check', at('decks/x/a.dat'), '--complete'])).status).toBe(0);
    expect(await runCli(['check', at('decks/x/b.dat')])).toMatchObject(outcome(2, /no such file/));
    await check('--update');
    expect(list('golden/x')).toEqual(['a.out', 'b.out']);
  });

  test('is told from the output of other programs beside the decks', async () => {
    const { at, read, write } = scratch({ 'a.dat': square(), 'slurm-1.out': 'started\n' });
    await runCli(['check', at(), '--update']);
    expect((await runCli(['check', at(), '--complete'])).status).toBe(0);
    write('b.out', read('a.out'));
    expect(await runCli(['check', at(), '--complete'])).toMatchObject(outcome(1, /b\.out/));
  });

  test('is also one that a later --golden replaces', async () => {
    const { at, check } = await project();
    const flags = ['--golden', at('v.csv'), '--golden', at('golden')];
    expect(await check(...flags)).toMatchObject(outcome(0, /v\.csv\n +only the last --golden/));
    expect((await check(...flags, '--complete')).status).toBe(1);
  });
});

test('a deck or a subfolder finds the golden file that the whole folder does', async () => {
  const decks = { 'jobs/b.dat': square(), 'jobs/x/b.dat': square({ biaxial: true }), 'jobs/y/c.dat': square() };
  const { at, list, read, write } = scratch(decks);
  const check = (path, ...flags) => runCli(['check', at(path), '--golden', at('stored'), ...flags]);
  await check('jobs', '--update');
  for (const path of ['jobs/x/b.dat', 'jobs/b.dat', 'jobs/x', 'jobs/y']) {
    expect(await check(path, '--complete')).toMatchObject(outcome(0, /\n1 passed/));
  }
  const other = read('stored/b.out');
  write('jobs/y/b.dat', SPHERE);
  await check('jobs/y/b.dat', '--update');
  expect([list('stored/y'), read('stored/b.out')]).toEqual([['b.out', 'c.out'], other]);
  // Stored by its name alone, as version 0.1 did for a single deck.
  write('jobs/y/d.dat', square());
  write('stored/d.out', other);
  expect((await check('jobs/y/d.dat')).status).toBe(0);
});

test('--update shows what it changed', async () => {
  const { read, write, check, change } = await project();
  const update = async () => (await check('--update')).stdout;
  change(sphereUnder(101));
  expect(await update()).toMatch(
    /rewrote \S+a\.out\n.*cells differ.*\n +cell +was +is +change\n.*pressure +100 +101 /s,
  );
  change(sphereUnder(101.001));
  expect(await update()).toMatch(/a\.out\n +\d+ cells changed within the tolerance\n\n/);
  write(GOLDEN, withoutTable(read(GOLDEN), 'strains'));
  expect(await update()).toContain('added: table strains');
  write(GOLDEN, unmarked(read(GOLDEN)));
  expect(await update()).toContain('no result changed');
  change(stacked(sphereUnder(101.001), square()));
  expect(await update()).toContain('problem 2 is new');
  write(GOLDEN, read(GOLDEN).slice(0, 900));
  expect(await update()).toContain('the old file could not be compared: it is cut short');
});

describe('a sheet of values', () => {
  async function checkSheet(text, flags = [], name = 'v.csv') {
    const { at } = scratch({ [name]: text, 'sphere.dat': SPHERE });
    return runCli(['check', at('sphere.dat'), '--golden', at(name), ...flags]);
  }

  test.each([
    [
      'deck,node,ur\nsphere.dat,1,-2.18606\nspere.dat,2,7',
      1,
      /FAILED +spere\.dat\n +line 3 .*did you mean sphere\.dat/,
    ],
    ['deck,node,ur\nsphere.dat,1,-2.18606\n,2,7', 2, /line 3 names no deck/],
    ['node,ur,uy\n1,-2.18606,O.5', 1, /no column uy/],
    ['node,ur,uy\n1,-2.18606,0.5 mm', 1, /no column uy/],
    ['node,ur,uz\n1,-2.18606,O.5', 1, /node 1: uz +O\.5 +0 +not a number/],
    ['node,ur\n(1),(2.18606)\n11,-2.45578', 1, /no row with node \(1\)/],
    ['node,ur\n1,-2.18606,O.5', 2, /line 2 has a value under no column name/],
    ['2,7\nnode,ur\n1,-2.18606', 2, /line 1 has values above the column names/],
    ['node ur uz\n1 -2.18606', 2, /line 2 has 2 cells under 3 column names/],
    ['table,node,element,ur,sigma_t\n,1,,-2.18606,\nStresses,,1,,-147', 1, /1 of 2 cells.*stresses, element 1/s],
    ['table,node,ur\ndisplacement,1,-2.18606', 1, /displacement: there is no such table/],
  ])('%j gives status %i', async (text, status, message) => {
    expect(await checkSheet(text)).toMatchObject(outcome(status, message));
  });

  test('a batch of values may serve for one of its decks, unless the check is to be complete', async () => {
    const { at } = scratch({ 'v.csv': 'deck,node,ur\na.dat,1,-2.18606\nb.dat,1,7', 'a.dat': SPHERE, 'b.dat': SPHERE });
    const check = ['check', at('a.dat'), '--golden', at('v.csv')];
    expect(await runCli(check)).toMatchObject(outcome(0, /skipped +b\.dat/));
    expect(await runCli([...check, '--complete'])).toMatchObject(outcome(1, /FAILED +b\.dat/));
  });

  test.each([
    ['node,ur,source\n1,-2.18606,table 3', 'column source'],
    ['node,ur,uz\n1,-2.18606,', 'column uz, which is empty'],
    ['node,ur\n1,-2.18606\n2,', 'line 3, which has no value'],
    ['node,ur\n1,-2.18606,see text', 'text under no column name in line 2'],
  ])('%j passes, but not completely', async (text, part) => {
    expect(await checkSheet(text)).toMatchObject(
      outcome(0, `compared 1 cell in displacements\n +passed over: ${part}`),
    );
    expect((await checkSheet(text, ['--complete'])).status).toBe(1);
  });

  test('with two tables asked for, its rows must say which is theirs', async () => {
    const flags = ['--table', 'displacements', '--table', 'reactions'];
    expect(await checkSheet('node,ur\n1,-2.18606', flags)).toMatchObject(outcome(2, /line 2 could belong to/));
  });

  test.each([
    [
      'Values of ur and uz\n\n NODE    UR (mm)\n ----  ---------\n    1   -2.18606\n\f NODE    UR (mm)\n   11   -2.45578\n',
    ],
    ['node  ur\n      [mm]\n1  -2,18606\n11  -2,45578'],
    ['node r ur\n1 0.5000E 01-0.218606E+01\n6 7.5 -1.96798'],
    ['node,ur [mm]\n1,-2.18606\n11,-2.45578'],
    ['```csv\nnode,ur\n1,-２．１８６０６\n11,-2.45578\n```'],
    ['node;ur/mm\n1;-2.18606\n11;-2.45578'],
    ['node,ur\n-,mm\n1,-2.18606\n11,-2.45578'],
    ['| node | ur |\n|---|--:|\n| 1 | -2.18606 |\n| 11 | -2.45578 |'],
    ['table    quantity   value\nsummary  peak ur  -2.45578\nsummary  work  1068.145'],
  ])('copied as %j is read whole', async (text) => {
    expect(await checkSheet(text, ['--complete'], 'v.txt')).toMatchObject(outcome(0, /compared [24] cells/));
  });

  test('in a text file is safe from --update, and a listing in one is still a listing', async () => {
    expect((await checkSheet('node ur\n1 2', ['--update'], 'v.txt')).stderr).toContain('would destroy');
    const listing = (await runCli(['-'], { stdin: SPHERE })).stdout;
    expect(await checkSheet(listing, [], 'v.txt')).toMatchObject(outcome(0, /in 13 tables/));
  });

  // At node 11, ur is -2.455780.
  test.each([
    ['-2.46', 0],
    ['-2', 0],
    ['-0.2456D+01', 0],
    ['-24.6e-1', 0],
    ['-2.45', 1],
    ['-2.460', 1],
    ['-2.45570', 1],
    ['0', 1],
    ['0.0E+05', 1],
  ])('with --digits, %s gives status %i', async (value, status) => {
    expect((await checkSheet(`node,ur\n11,${value}`, ['--digits'])).status).toBe(status);
  });

  test('--digits rounds keys too, adds to --rtol, and needs values of your own', async () => {
    expect((await checkSheet('r,z,ur\n4.98,0.44,-2.18', ['--digits'])).status).toBe(0);
    expect((await checkSheet('node,ur\n11,-2.45', ['--digits', '--rtol', '1e-3'])).status).toBe(0);
    expect((await checkSheet('', ['--digits'], 'a.out')).stderr).toContain('--digits is for your own values');
  });
});
