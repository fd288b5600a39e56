import { expect, test } from 'vitest';
import { shippedDeck } from '../../testing/run-deck.js';
import { project } from '../testing/check-project.js';
import { SPHERE, sphereUnder, square, stacked } from '../testing/decks.js';
import { runCli } from '../testing/run-cli.js';

const HEADER = 'deck,table,column,rtol,atol,ignore,status,note';
const outcome = (status, message) => ({ status, stdout: expect.stringMatching(message) });

async function suite(deck) {
  const folder = await project(deck);
  const under = (lines, ...flags) => {
    folder.write('suite.csv', [HEADER, ...lines].join('\n'));
    return folder.check('--suite', folder.at('suite.csv'), ...flags);
  };
  return { ...folder, under };
}

test('tolerances go by deck, table and column, and the later line holds', async () => {
  const { under, change, write, check } = await suite();
  write('decks/b.dat', SPHERE);
  await check('--update');
  change(sphereUnder(100.1));
  const statusUnder = async (...lines) => (await under(lines)).status;
  for (const deck of ['', 'a.dat', 'decks/x', 'decks/**/?.dat', './decks/*/a.*', 'decks\\x\\a.dat']) {
    expect(await statusUnder(`${deck},,,3e-3`)).toBe(0);
  }
  expect(await statusUnder('decks/*.dat,,,3e-3')).toBe(1);
  expect(await statusUnder(',displacements,uz,1e-4', ',,,3e-3')).toBe(0);
  const { stdout } = await under([',,,3e-3', ',displacements,uz,1e-4']);
  expect(new Set(stdout.match(/\w+(?=, \w+ \d+: )|(?<=\d: )\w+/g))).toEqual(new Set(['displacements', 'uz']));
  expect(await statusUnder(',,,3e-3', ',displacements,u?,0,0.003')).toBe(0);
});

test('what is ignored is named, and does not fail --complete', async () => {
  const { under, read, write } = await suite();
  write('golden/x/a.out', read('golden/x/a.out').replace(/(\[displacements\].*?)-2\.455780e\+00/s, '$1-9.000000e+00'));
  expect(await under([',displacements,,,,yes'], '--complete')).toMatchObject(
    outcome(0, /ignored by the suite: table displacements/),
  );
  expect(await under([',,ur,,,yes'], '--complete')).toMatchObject(outcome(0, /column ur of displacements/));
  expect((await under([',,uz,,,yes'])).status).toBe(1);
  expect((await under([',displacements,,,,yes', ',displacements,ur,,,no'])).status).toBe(1);
  expect(await under([',**,,,,yes'])).toMatchObject(outcome(1, /no value to compare/));
});

test('a deck that fails as expected has a golden file of the results that it gave', async () => {
  const { under, change, check, read } = await suite();
  const expected = ['a.dat,,,,,,3,"the second is loose, on purpose"'];
  expect(await under(expected)).toMatchObject(outcome(1, /ends with status 0, and the suite expects 3/));
  change(stacked(square(), square({ held: false })));
  expect((await check('--update')).status).toBe(3);
  expect((await under(expected, '--update')).status).toBe(0);
  expect(read('golden/x/a.out')).toContain('SQUARE');
  expect(await under(expected, '--complete')).toMatchObject(outcome(0, /ends with status 3, as expected/));
  change(stacked(square({ biaxial: true }), square({ held: false })));
  expect((await under(expected)).status).toBe(1);
  change(square({ held: false }));
  expect(await under(expected)).toMatchObject(outcome(1, /gives no results/));
  change('PALOS\nnonsense');
  expect(await under(expected)).toMatchObject(outcome(2, /status 2, and the suite expects 3/));
});

test('a deck that ends at its limit point has a golden file', async () => {
  const { under, change } = await suite(square());
  const cap = (modulus) =>
    `CAP\n21,20,1,4,20\n300,600,900,1200\n1,${modulus},0.3\n1,21.823,97.59,111\n21,0,100,011,,,,,0.01\n1,1,2,1,1,300\n20,20,21,1,1,300\n`;
  change(cap('1.E7'));
  await under(['a.dat,,,,,,3'], '--update');
  expect(await under(['a.dat,,,,,,3'], '--complete')).toMatchObject(outcome(0, /as expected: .*limit point/));
  change(cap('1.01E7'));
  expect(await under(['a.dat,,,,,,3'], '--table', 'summary')).toMatchObject(outcome(1, /limit factor/));
});

test('a deck may be expected to be refused, but not to be absent', async () => {
  const { under, at, write } = await suite();
  write('decks/bad.dat', 'PALOS\nnonsense');
  expect(await under(['*bad.dat,,,,,,2'])).toMatchObject(outcome(0, /compared only the exit status/));
  expect((await runCli(['check', at('decks/gone-bad.dat'), '--suite', at('suite.csv')])).status).toBe(2);
});

test.each([
  ['b.dat,,,1', /no deck matches b\.dat/],
  ['x/a.dat,,,1', /no deck matches x\/a\.dat; paths start from the folder of/],
  [',stress,,1', /none of its decks has a table stress/],
  [',stresses,ur,1', /has a column of results ur in a table stresses/],
  [',displacements,node,,,yes', /has a column of results node/],
])('the line %s acts on nothing, and is an error', async (line, message) => {
  const { under } = await suite();
  const { status, stdout } = await under(['# a comment', line]);
  expect(status).toBe(2);
  expect(stdout).toMatch(/ERROR +\S*suite\.csv:3\n/);
  expect(stdout).toMatch(message);
});

test('a line for decks that are not solved here is no error', async () => {
  const { under, at, write, check } = await suite();
  write('decks/b.dat', shippedDeck('girder/nakamura-1979'));
  await check('--update');
  expect((await under(['b.dat,,,1e-3', ',condition,,1e-3'], '--complete')).status).toBe(0);
  const alone = await runCli(['check', at('decks/x/a.dat'), '--suite', at('suite.csv'), '--complete']);
  expect(alone).toMatchObject(outcome(0, /skipped +\S*:3\n +none of the decks solved here has a table condition/));
});

test.each([
  ['deck,tabel,rtol\n', /line 1: there is no column "tabel"/],
  ['deck,rtol,rtol\n', /line 1: column rtol stands twice/],
  ['a.dat,1e-3\n', /no line of it holds column names/],
  ['Our suite\n\ndeck,rtol\n# loose\n\na.dat,1%', /line 6: rtol is "1%"; expected a number/],
  ['deck,atol\r\n\r\na.dat,-1\r\n', /line 3: atol is "-1"/],
  ['deck,rtol\na.dat,0,001', /line 2: "001" stands under no column name/],
  ['table,ignore\nnodes,maybe', /line 2: ignore is "maybe"/],
  ['deck,ignore\na.dat,yes', /line 2: ignore needs a table or a column/],
  ['table,rtol,ignore\nnodes,1,yes', /line 2: it gives a tolerance to what it ignores/],
  ['deck,status\na.dat,1', /line 2: status is "1"; expected 0, 2 or 3/],
  ['deck,status\n,3', /line 2: a status needs a deck/],
  ['deck,table,status\na.dat,nodes,3', /line 2: a status belongs to a whole deck/],
  ['deck,table\na.dat,nodes', /line 2: it sets none of/],
])('the suite %j is refused', async (text, message) => {
  const { at, write, check } = await project(square());
  write('suite.csv', text);
  expect(await check('--suite', at('suite.csv'))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a suite that a German spreadsheet saved is read, and no output replaces it', async () => {
  const { at, write, check, change } = await project();
  change(sphereUnder(100.1));
  write('suite.csv', '\uFEFFDeck;rtol;;\r\na.dat;0,003;;\r\n;;;\r\n');
  expect((await check('--suite', at('suite.csv'))).status).toBe(0);
  expect((await check('--suite', at('suite.csv'), '--junit', at('suite.csv'))).stderr).toContain('would destroy');
});
