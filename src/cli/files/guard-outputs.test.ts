import { linkSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CARDS_WITH_FILES } from '../../deck/read-deck.js';
import { DIALECTS } from '../../deck/registry.js';
import { RECORD, SPHERE, shaken } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';

const REFUSED = { status: 2, stderr: expect.stringContaining('would destroy an input') };
const MESHED = 'SURFACE\nMATERIAL,M,1,0\nSECTION,S,M,1\nMESH,S,kept\nSTATIC\n';

/** Runs a command line whose words with a leading @ are paths in the folder, spelt as they are typed. */
const runIn = ({ at }, line, io) =>
  runCli(
    line.split(' ').map((word) => word.replace(/^@/, `${at()}/`)),
    io,
  );

test.each([
  '@a.dat -o @kept',
  '@a.dat --svg @kept',
  '@a.dat --html @kept',
  '@a.dat --vtk @kept',
  '@a.dat --checkpoint @kept',
  '@sphere.dat @a.dat --jobs 2 -o @kept',
  '@sphere.dat @a.dat --shard 2/2 -o @kept',
  '@sphere.dat @mesh.dat -o @kept',
  '@sphere.dat @faulty.dat -o @kept',
  'check @a.dat --junit @kept',
  'check @faulty.dat --junit @kept',
  'check @a.dat --update --golden @kept',
  'lint @a.dat --svg @kept',
  'fmt @a.dat -o @kept',
  'export @a.dat --to inp -o @kept',
  '@a.dat -o @soft',
  '@a.dat -o @hard',
  '@a.dat -o @new/../kept',
  '@a.dat -o @far/inner/up/../kept',
])('"%s" leaves the file that a deck names', async (line) => {
  const folder = scratch({
    'a.dat': shaken('kept'),
    'faulty.dat': shaken('kept').replace('0.01,kept', '-1,kept'),
    'mesh.dat': MESHED,
    'sphere.dat': SPHERE,
    'far/inner/file': '',
    kept: RECORD,
  });
  symlinkSync('kept', folder.at('soft'));
  symlinkSync(folder.at('far'), folder.at('far/inner/up'));
  linkSync(folder.at('kept'), folder.at('hard'));
  const before = folder.list();
  expect(await runIn(folder, line)).toMatchObject(REFUSED);
  expect([folder.read('kept'), folder.read('hard'), folder.list()]).toEqual([RECORD, RECORD, before]);
});

test.each([
  ['a.stresses.csv', '@a.dat @b.dat --out-dir @'],
  ['a.stresses.csv', '@a.dat @b.dat --out-dir @ --jobs 2'],
  ['a.stresses.csv', '@a.dat - --out-dir @'],
  ['a.out', 'check @a.dat @b.dat --update --jobs 2'],
])('one deck\'s %s does not replace a later deck\'s record in "%s"', async (name, line) => {
  const folder = scratch({ 'a.dat': SPHERE, 'b.dat': shaken(name), [name]: RECORD });
  expect(await runIn(folder, line, { stdin: shaken(folder.at(name)) })).toMatchObject(REFUSED);
  expect(folder.read(name)).toBe(RECORD);
});

test.each([
  ['v.csv', 'check @a.dat --golden @v.csv --junit @link'],
  ['v.csv', 'check @a.dat --golden @v.csv --golden @w.csv --junit @link'],
  ['suite.csv', 'check @a.dat --suite @suite.csv --junit @link'],
  ['suite.csv', 'check @a.dat --suite @suite.csv --update --golden @link'],
])('%s is kept by "%s"', async (name, line) => {
  const files = {
    'a.dat': SPHERE,
    'v.csv': 'node,ur\n1,2\n',
    'w.csv': 'node,ur\n1,2\n',
    'suite.csv': 'deck,rtol\na.dat,1e-3\n',
  };
  const folder = scratch(files);
  symlinkSync(name, folder.at('link'));
  expect(await runIn(folder, line)).toMatchObject(REFUSED);
  expect(folder.read(name)).toBe(files[name]);
});

test('fmt may still replace its own deck, and a file that only a comment names is no input', async () => {
  const folder = scratch({ 'a.dat': `${shaken('kept')}* RECORD,OLD,1,0.01,spare\n`, kept: RECORD, spare: RECORD });
  expect((await runIn(folder, 'fmt @a.dat -o @a.dat')).status).toBe(0);
  expect((await runIn(folder, '@a.dat -o @spare')).status).toBe(0);
  expect(folder.read('spare')).toContain('SHAKEN TUBE');
});

test('a deck that an option has swallowed is kept, and results may still be named .dat', async () => {
  const folder = scratch({ 'a.dat': shaken('kept'), 'b.dat': SPHERE, 'c.dat': SPHERE });
  for (const line of ['--svg @a.dat @c.dat', '-o @b.dat @c.dat', 'check --junit @b.dat @c.dat']) {
    expect(await runIn(folder, line)).toMatchObject({ status: 2, stderr: expect.stringContaining('destroy a deck') });
  }
  for (const flags of ['', ' --csv', ' --json', '', '']) {
    expect((await runIn(folder, `@c.dat -o @results.dat${flags}`)).status).toBe(0);
  }
});

test('a deck may part its folders with backslashes', async () => {
  const folder = scratch({ 'x/a.dat': shaken('..\\records\\q.txt'), 'records/q.txt': RECORD });
  expect((await runIn(folder, 'lint @x/a.dat')).status).toBe(0);
  expect(await runIn(folder, '@x/a.dat -o @records/q.txt')).toMatchObject(REFUSED);
});

test('every card that names a file is looked for', async () => {
  const layouts = (await Promise.all(DIALECTS.map(({ load }) => load()))).flatMap(({ dialect }) => dialect.layouts);
  const naming = layouts.filter(({ fields }) => 'file' in fields).map(({ name }) => name);
  expect(new Set(naming)).toEqual(new Set(CARDS_WITH_FILES));
});
