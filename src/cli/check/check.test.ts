import { describe, expect, test } from 'vitest';
import { project } from '../testing/check-project.js';
import { BAD, SPHERE, sphereUnder, square, stacked } from '../testing/decks.js';
import { failingStream, runCli, scratch } from '../testing/run-cli.js';

describe('golden files', () => {
  test('--update writes the listing in the twin folder, and only when it has changed', async () => {
    const { at, read, check } = await project();
    expect(read('golden/x/a.out')).toBe((await runCli([at('decks/x/a.dat')])).stdout);
    const [first, last] = [`ok       ${at('decks/x/a.dat')}\n`, '\n1 passed, 0 failed\n'];
    expect(await check('--update')).toEqual({ status: 0, stdout: first + last, stderr: '' });
    const { stdout, ...rest } = await check('--rtol', '0', '--complete');
    expect(rest).toEqual({ status: 0, stderr: '' });
    expect(stdout.replace(/\d+ cells/, 'N cells')).toBe(`${first}         compared N cells in 13 tables\n${last}`);
  });

  test('a missing one fails, even if nobody reads the report', async () => {
    const { at, write, check } = await project();
    write('decks/x/b.dat', SPHERE);
    expect(await check()).toMatchObject({ status: 1, stdout: expect.stringMatching(/b\.out is missing; --update/) });
    expect((await runCli(['check', at('decks')], { stdout: failingStream('EPIPE') })).status).toBe(1);
  });

  test('--golden DIR goes by the path below the folder, or by the file name', async () => {
    const { at, list, check } = await project();
    await check('--golden', at('stored'), '--update');
    await runCli(['check', at('decks/x/a.dat'), '--golden', at('flat'), '--update']);
    await check('--golden', at('stored/one.golden'), '--update');
    expect([list('stored'), list('stored/x'), list('flat')]).toEqual([['one.golden', 'x'], ['a.out'], ['a.out']]);
    expect((await runCli(['check', '-', '--golden', at('stored/one.golden')], { stdin: SPHERE })).status).toBe(0);
  });

  test('a bad deck is an error, and --update leaves its file alone', async () => {
    const { read, check, change } = await project();
    const before = read('golden/x/a.out');
    change(stacked(SPHERE, BAD));
    expect(await check('--update')).toMatchObject({ status: 2, stdout: expect.stringMatching(/^ERROR/) });
    expect(read('golden/x/a.out')).toBe(before);
  });

  test.each([
    ['empty', () => ''],
    ['cut inside a table', (text) => text.slice(0, text.indexOf('-2.455780e+00'))],
    ['cut after a row', (text) => text.slice(0, text.indexOf('\n', text.indexOf('-2.455780e+00')))],
    ['holding NaN', (text) => text.replace('-2.455780e+00', 'NaN')],
  ])('one that is %s fails', async (_, damage) => {
    const { read, write, check } = await project();
    write('golden/x/a.out', damage(read('golden/x/a.out')));
    expect(await check()).toMatchObject({ status: 1, stderr: '' });
  });

  test('one saved on Windows passes', async () => {
    const { read, write, check } = await project();
    write('golden/x/a.out', `\uFEFF${read('golden/x/a.out').replaceAll('\n', '\r\n')}`);
    expect((await check()).status).toBe(0);
  });

  test('hidden files are no decks, and a folder without decks is bad usage', async () => {
    const { at } = scratch({ '._a.dat': 'junk', 'node_modules/a.dat': SPHERE });
    expect(await runCli(['check', at()])).toMatchObject({ status: 2, stderr: expect.stringContaining('no .dat file') });
  });
});

describe('differences', () => {
  test('a load 0.1% higher fails, with the worst cells, unless the tolerances allow it', async () => {
    const { check, change } = await project();
    change(sphereUnder(100.1));
    const { status, stdout } = await check('--table', 'displacements');
    expect(status).toBe(1);
    expect(stdout).toMatch(/33 of \d+ cells differ; the worst:\n +cell +expected +got +error\n/);
    expect(stdout.match(/displacements, node \d+: u[rz] +-\d\S+ +-\d\S+ +1\.0e-03\n/g)).toHaveLength(10);
    expect((await check()).stdout).toMatch(/pressures, card 1: pressure +100 +100\.1 /);
    const statusWith = async (...flags) => (await check(...flags)).status;
    expect([await statusWith('--rtol', '5e-4'), await statusWith('--rtol', '3e-3')]).toEqual([1, 0]);
    expect(await statusWith('--table', 'displacements', '--atol', '0.003')).toBe(0);
    expect(await statusWith('--table', 'displacements', '--atol', '0.001')).toBe(1);
  });

  test('other round-off passes, in columns of nothing else and in the direction of equal stresses', async () => {
    const deck = square({ biaxial: true });
    const { at, check, change } = await project(deck);
    const stresses = async () => (await runCli([at('decks/x/a.dat'), '--csv', '--table', 'stresses'])).stdout;
    const before = await stresses();
    change(deck.replace('3,4,-10', '3,4,-10.00000000000001').replace('0,3,0,1,1', '0,3,0,1.000000000000001,1'));
    expect(await stresses()).not.toBe(before);
    expect((await check()).status).toBe(0);
  });

  test('a zero that becomes significant fails', async () => {
    const { check, change } = await project(square());
    change(square({ biaxial: true }).replace('3,4,-10', '3,4,-0.001'));
    expect((await check('--table', 'stresses')).stdout).toMatch(/sigma_y +0 +1\.000000e-03 +1\.0e-03 absolute/);
  });
});

describe('your own values', () => {
  const checkValues = (values, flags = [], stdin = SPHERE) =>
    runCli(['check', '-', '--golden', scratch({ 'v.csv': values }).at('v.csv'), ...flags], { stdin });

  test.each([
    ['typed', 'node,ur\n11,-2.45578\n1,-2.18606\n'],
    ['by position', 'r,z,ur\n7.5,0,-1.96798\n4.981,0.4358,-2.17778'],
    ['with gaps and remarks', 'Table 3\n\n# from the report\nNode, UR, uz, source\n1, −2.18606, , page 4\n,,,\n'],
    ['with Fortran exponents', 'node,ur\n1,-0.218606D+01\n6,-.196798+01'],
    ['by a German spreadsheet', '\uFEFFsep=;\r\nnode;r;ur;\r\n2;5,5;-2,02123E+00;\r\n;;;\r\n'],
    ['with quoted decimal commas', '"node","ur"\n"1","-2,18606"\n'],
    ['as Unicode text', Buffer.from('\uFEFFnode\tuz\tur\r\n1\t\t-2.18606\r\n', 'utf16le')],
    ['by NumPy', '# node,ur\n1.000000e+00,-2.186060e+00\n'],
  ])('%s pass', async (_, values) => {
    expect(await checkValues(values)).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['node,ur\n1,-2.19', 1, /node 1: ur +-2\.19 +-2\.186064e\+00 +1\.8e-03/],
    ['node;ur\n1;-2,19', 1, /node 1: ur +-2\.19 /],
    ['node,ur\n1,n/a', 1, /node 1: ur +n\/a/],
    ['node,ur\n99,0', 1, /no row with node 99/],
    ['node,ur,uy\n1,-2.18606,0', 1, /no column uy, only node, r, z, ur, uz/],
    ['z,ur\n0,-2.18606', 1, /z 0 fits 11 rows; the keys are node/],
    ['node,ur\n', 2, /no rows/],
    ['node,ur\n1,', 2, /no value to compare/],
    ['node,ur\n1,-2,18606', 2, /under no column name/],
    ['1,-2.18606', 2, /column names/],
  ])('%j gives status %i', async (values, status, message) => {
    expect(await checkValues(values)).toMatchObject({ status, stdout: expect.stringMatching(message) });
  });

  test('--table and --rtol apply, and stacked problems need their column', async () => {
    expect((await checkValues('element,sigma_t\n1,-147', ['--table', 'stresses', '--rtol', '1e-3'])).status).toBe(0);
    expect((await checkValues('node,ur\n1,0', ['--table', 'none'])).status).toBe(2);
    const two = stacked(SPHERE, sphereUnder(200));
    expect((await checkValues('problem,node,ur\n2,1,-4.37213', [], two)).status).toBe(0);
    expect((await checkValues('node,ur\n1,-2.18606', [], two)).stdout).toContain('need a column "problem"');
  });

  test('the CSV of a batch serves for each of its decks, and --update never replaces it', async () => {
    const { at } = scratch({ 'a.dat': SPHERE, 'b.dat': sphereUnder(200) });
    await runCli([at('a.dat'), at('b.dat'), '--csv', '-o', at('v.csv')]);
    expect((await runCli(['check', at(), '--golden', at('v.csv'), '--rtol', '0'])).stdout).toContain('2 passed');
    expect((await runCli(['check', at(), '--golden', at('v.csv'), '--update'])).stderr).toContain('would destroy');
  });
});

test('--junit has a case for each deck', async () => {
  const { at, read, write, check } = await project();
  write('decks/x/b<&>.dat', SPHERE);
  write('decks/x/c.dat', BAD);
  write('golden/x/gone.out', read('golden/x/a.out'));
  expect((await check('--junit', at('junit.xml'))).status).toBe(2);
  const xml = read('junit.xml');
  expect(xml).toContain('<testsuite name="shellfem check" tests="4" failures="1" errors="1" skipped="1" time="');
  expect(xml).toMatch(/timestamp="\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d" hostname="[^"]+"/);
  expect(xml).toMatch(/a\.dat" time="\d+\.\d{3}">\s+<system-out>compared \d+ cells/);
  expect(xml).toMatch(/b&lt;&amp;&gt;\.dat" time="[\d.]+">\s+<failure message=".*" type="difference">.*<\/failure>/);
  expect(xml).toMatch(/gone\.out" time="0.000">\s+<skipped message="this golden file has no deck/);
  expect(xml).toMatch(/c\.dat" time="[\d.]+">\s+<error message="[^"<]*not a number/);
  expect((await check('--junit', at('golden/x/a.out'))).stderr).toContain('would destroy an input');
});
