import { describe, expect, test } from 'vitest';
import { shippedDeck } from '../testing/run-deck.js';
import { BAD, RECORD, SPHERE, shaken, square, stacked } from './testing/decks.js';
import { runCli, scratch } from './testing/run-cli.js';

const FILES = {
  'sphere.dat': SPHERE,
  'square.dat': square(),
  'stack.dat': stacked(square(), square()),
  'shaken.dat': shaken('quake'),
  'rod.dat': shippedDeck('axcst/stretched-rod'),
  'tube.dat': shippedDeck('tube/wrapped-pipe'),
  'pipe.dat': shippedDeck('tube/wrapped-pipe'),
  quake: RECORD,
};

/** Runs a command line whose words with a leading @ are paths in the folder. */
async function run(line, folder = scratch(FILES)) {
  const outcome = await runCli(line.split(' ').map((word) => word.replace(/^@/, `${folder.at()}/`)));
  return { ...outcome, ...folder, stderr: outcome.stderr.replaceAll(`${folder.at()}/`, '') };
}

test.each([
  '@square.dat -o --csv',
  '@square.dat --out-dir --json',
  '@square.dat --svg -o @x',
  '@square.dat --checkpoint --strict',
  '@square.dat --table --csv',
  'check @square.dat --junit --update',
  'check @square.dat --golden --update',
  'fmt @square.dat -o --strict',
  'lint @square.dat --svg --strict',
])('"%s" takes no option for a value', async (line) => {
  expect(await run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('needs a value') });
});

describe('one warning, which --strict makes an error', () => {
  test.each([
    ['@square.dat -o @x.csv', 'doubtful-output]: x.csv is to hold a listing'],
    ['@square.dat --csv -o @x.JSON', 'doubtful-output]: x.JSON is to hold CSV'],
    ['@tube.dat @pipe.dat --converge', 'unused-option]: --converge does nothing'],
    ['check @tube.dat --update --converge', 'unused-option]: --converge does nothing'],
    ['check @square.dat --update --complete', 'unused-option]: --complete does nothing'],
    ['lint @square.dat --blanks zero', 'unused-option]: --blanks zero does nothing'],
    ['@stack.dat --jobs 2', 'unused-option]: --jobs does nothing'],
    ['@square.dat -o @a -o @b', 'unused-option]: --output a does nothing: --output b overrides it'],
    ['@square.dat --svg - --table stresses', 'unused-option]: --table does nothing'],
    ['@rod.dat @square.dat --csv --table pressures', 'unused-option]: rod.dat is left out, since it has no table'],
  ])('%s', async (line, message) => {
    const { status, stderr } = await run(line);
    expect([status, stderr.match(/warning/g)?.length, stderr]).toEqual([0, 1, expect.stringContaining(message)]);
    expect(await run(`${line} --strict`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`error[${message}`),
    });
  });
});

test.each([
  '@square.dat --csv -o @x.csv',
  '@square.dat -o @x.txt',
  '@square.dat --converge',
  '@tube.dat @shaken.dat --converge',
  '@tube.dat @shaken.dat --converge --jobs 2',
  'lint @square.dat @rod.dat --blanks zero',
  '@square.dat --blanks ignore --jobs 2',
  '@stack.dat @square.dat --jobs 2',
  '@square.dat --table stresses --table stresses',
])('"%s" has a use for its options', async (line) => {
  const { status, stderr } = await run(line);
  expect([status, stderr.match(/unused-option|doubtful-output/)]).toEqual([0, null]);
});

test('the threads of --jobs tell that --converge did nothing', async () => {
  expect((await run('@tube.dat @pipe.dat --converge --jobs 2')).stderr).toContain('--converge does nothing');
});

test("--out-dir names an earlier run's files that it has not replaced, and no others", async () => {
  const folder = scratch({ 'a.dat': FILES['rod.dat'], 'a.b.dat': SPHERE, 'a.measured.csv': 'time,value\n' });
  const again = async (flags = '') => (await run(`@a.dat --out-dir @${flags}`, folder)).stderr;
  await run('@a.dat @a.b.dat --out-dir @', folder);
  expect(await again()).toBe('');
  const stderr = await again(' --table stresses');
  expect(stderr).toMatch(/doubtful-output.*a\.displacements\.csv.* from an earlier run/);
  expect(stderr).not.toMatch(/a\.b\.|measured|a\.out|a\.stresses/);
  folder.write('a.dat', BAD);
  expect(await again()).toMatch(/doubtful-output.*a\.out/);
  expect(folder.list()).toContain('a.displacements.csv');
});

describe('wildcards that the shell has left', () => {
  const decks = () =>
    scratch({ 'x/b.dat': square(), 'x/a+1.dat': square(), 'x/.c.dat': BAD, 'y/d.dat': square(), 'x/bxdat': BAD });

  test.each([
    ['@x/*.dat --csv', ['x/a+1.dat', 'x/b.dat']],
    ['lint @*/?.dat', ['x/b.dat', 'y/d.dat']],
    ['check @x/a+* --update', ['x/a+1.dat']],
  ])('"%s" takes %j', async (line, names) => {
    const { status, stdout } = await run(line, decks());
    expect([status, [...new Set(stdout.match(/[xy]\/[^/]+?\.dat/g))]]).toEqual([0, names]);
  });

  test.each([
    ['@x/*.inp', 'cannot read x/*.inp: there is no such file'],
    ['fmt @x/*.dat', 'matches 2 files'],
    ['@x/*.dat -o @x/b.dat', 'would destroy an input'],
  ])('"%s" is refused', async (line, message) => {
    expect(await run(line, decks())).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
