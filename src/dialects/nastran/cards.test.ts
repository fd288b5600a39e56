import { expect, test } from 'vitest';
import { runCli, scratch } from '../../cli/testing/run-cli.js';
import { readDeck } from '../../testing/product.js';
import { faultsOf, shippedDeck } from '../../testing/run-deck.js';
import { expectNear, job, solved } from './testing/decks.js';

const fixed = (...fields) => fields.map((field) => `${field}`.padEnd(8)).join('');
const large = (name, ...fields) => name.padEnd(8) + fields.map((field) => `${field}`.padStart(16)).join('');

const POINTS = ['GRID,1,,0.,0.', 'GRID,2,,2.,0.', 'GRID,3,,4.,0.', 'GRID,4,,0.,1.', 'GRID,5,,2.,1.', 'GRID,6,,4.,1.'];
const ELEMENTS = ['CQUAD4,1,1,1,2,5,4', 'CQUAD4,2,1,2,3,6,5'];
const WALL = ['PSHELL,1,1,.5,1', 'MAT1,1,1.+3,,0.'];
const HELD = ['SPC1,1,123456,1,4'];
const PULLED = ['FORCE,1,3,,5.,1.', 'FORCE,1,6,,5.,1.'];
const strip = (...bulk) => job(101, 'SPC=1;LOAD=1', ...bulk);
const STRIP = strip(POINTS, ELEMENTS, WALL, HELD, PULLED);

async function expectStretched(text, options = {}) {
  const { at } = await solved(text, options);
  expectNear(at('displacements', { point: 6 }).t1, 0.08);
}

test.each(
  Object.entries({
    'small fields, with an exponent in every form': [
      POINTS,
      ELEMENTS,
      fixed('PSHELL', 1, 1, '50.-2', 1),
      fixed('MAT1', 1, '1.0  E+3', '5.D2'),
      HELD,
      PULLED,
    ],
    'large fields': [
      POINTS.slice(0, 5),
      large('GRID*', 6, '', '4.', '1.'),
      large('*', '0.'),
      ELEMENTS,
      WALL,
      HELD,
      PULLED,
    ],
    'tabs, lower case and comments': [POINTS, ELEMENTS, 'pshell\t1\t1\t.5\t1 $ a, b', WALL[1], HELD, PULLED],
    'a continuation before its parent': [
      fixed('+B', 4),
      POINTS,
      ELEMENTS,
      WALL,
      fixed('SPC1', 1, 123456, 1, '', '', '', '', '', '+B'),
      PULLED,
    ],
    'continuations without marks': [
      POINTS,
      ELEMENTS,
      WALL,
      'SPC1,1,123,1',
      ',4',
      fixed('SPC1', 1, 456, 1),
      fixed('', 4),
      PULLED,
    ],
    "NASA's replication": [
      'GRID,1,,0.,0.',
      '=(2),*(1),,%(4.),==',
      'GRID 4, 5)1.',
      '=,*(1),=,*(2.),==',
      '=(1)',
      ELEMENTS[0],
      '=(1),*(1) = *(1),///',
      WALL,
      HELD,
      PULLED,
    ],
    "today's replication": [POINTS.slice(0, 4), '=,*1,=,*2.,==', '=1', ELEMENTS, WALL, HELD, PULLED],
    'sums of sets': [
      POINTS,
      ELEMENTS,
      WALL,
      'SPCADD,1,7,8',
      'SPC,7,1,123456,0.',
      'SPC1,8,123456,4,THRU,4',
      'LOAD,1,2.,.5,2,.25,3',
      'FORCE1,2,3,5.,1,2',
      'FORCE2,3,6,10.,1,4,1,9',
      'GRID,9,,0.,0.,1.',
    ],
    'systems that rest on each other': [
      POINTS.slice(0, 5),
      'GRID,6,2,1.,90.,90.',
      'CORD2S,2,3,4.,0.,0.,4.,0.,1.',
      ',5.,0.,0.',
      'CORD1C,3,1,9,2',
      'GRID,9,,0.,0.,1.',
      ELEMENTS,
      WALL,
      HELD,
      PULLED,
    ],
  }),
)('%s', (_, bulk) => expectStretched(strip(bulk)));

test('INCLUDE reads files beside the one that names them, and a message names its own file', async () => {
  const files = { 'mesh/all.bdf': [...POINTS, "INCLUDE 'elements.bdf'", 'ENDDATA'], 'mesh/elements.bdf': ELEMENTS };
  const deck = strip("INCLUDE 'mesh/", "  all.bdf'", WALL, HELD, PULLED);
  await expectStretched(deck, { readFile: (name) => Buffer.from(files[name].join('\n')) });
  const { at } = scratch({
    'job.bdf': strip("INCLUDE 'part.bdf'"),
    'part.bdf': '$\nGRID,1,,O.\n',
    'loop.bdf': strip("INCLUDE 'self'"),
    self: 'INCLUDE self',
  });
  expect((await runCli([at('job.bdf')])).stderr).toMatch(/part\.bdf:2:9: error\[bad-number\]/);
  expect((await runCli([at('loop.bdf')])).stderr).toContain('limit-exceeded');
  expect((await runCli([at('job.bdf'), '--html', at('part.bdf')])).stderr).toContain('would destroy an input');
});

test('one run names everything that would be left out', async () => {
  const bulk = [
    'CBAR,1',
    'CBAR,2',
    'RBE2,3',
    'PARAM,INREL,-2',
    'SUPORT,1,3',
    'PSHELL,2,1,.5,1',
    ',,,7',
    'GRID,7,,0.,0.,0.',
    ',1',
  ];
  const faults = await faultsOf(
    job(101, 'MPC=1;TEMP(ESTIMATE)=1', bulk, POINTS, ELEMENTS).replace('CEND', 'ALTER 3\nJUMP X\nENDALTER\nCEND'),
  );
  const named = [
    'ALTER',
    'MPC',
    'ESTIMATE',
    'CBAR is not supported; the deck has 2',
    'RBE2',
    'INREL',
    'SUPORT',
    'mid4',
    'GRID has no field',
  ];
  expect(faults.map(({ code, message }) => [code, message])).toEqual(
    named.map((name) => ['unsupported', expect.stringContaining(name)]),
  );
});

test.each([
  ['SOL 101', 'SOL 106', 'unsupported'],
  ['LOAD=1', 'LOAD=2', 'unknown-id'],
  ['SPC=1', 'SPC=2', 'unknown-id'],
  ['LOAD=1', 'TEMP(LOAD)=1', 'missing-card'],
  ['GRID,6', 'GRID,5,,9.\nGRID,6', 'duplicate-id'],
  ['2,3,6,5', '2,6,3,5', 'bad-element'],
  ['MAT1,1,1.+3,,0.', 'MAT1,1,1.+3', 'bad-material'],
  ['FORCE,1,3', 'GRID,7\nFORCE,1,7', 'unknown-id'],
  ['BEGIN BULK', 'BEGIN BULK\n+A,1', 'unknown-id'],
  ['ENDDATA', 'SPCD,1,3,1,.1', 'conflicting-cards'],
  ['ENDDATA', 'PRESAX,1,1.,1,2', 'unsupported'],
  ['GRID,6,,4.,1.', 'GRID,6,1,4.,1.\nCORD1R,1,6,1,2', 'bad-geometry'],
  [/^.*BEGIN BULK/s, '', 'missing-card'],
])('%s as %s is an error', async (from, to, code) => {
  expect((await faultsOf(STRIP.replace(from, to)))[0]).toMatchObject({ severity: 'error', code });
});

test('what only steers NASTRAN is listed', async () => {
  const deck = STRIP.replace(
    'BEGIN BULK',
    'SET 1 = 1,\n2\nDISP(PLOT)=1\nOUTPUT(PLOT)\nFIND SCALE\nBEGIN BULK\nPARAM,POST,-1\nPLOTEL,9,1,2',
  );
  const { rows } = await solved(deck);
  expect(rows('passed-over').map(({ card }) => card)).toEqual([
    'SET',
    'DISPLACEMENT',
    'OUTPUT(PLOT)',
    'PLOTEL',
    'PARAM POST',
  ]);
});

test.each(['CEND', 'BEGIN BULK', 'SOL 101', 'NASTRAN'])(
  'an old deck with the title %s stays what it was',
  async (title) => {
    const deck = shippedDeck('axcst/lame-cylinder').replace(/^[^*\n].*/m, title);
    expect((await readDeck(deck)).problems.map(({ dialect }) => dialect)).toEqual(['AXCST']);
  },
);

test('among .dat decks, check takes a NASTRAN file only once it has a golden file of its own', async () => {
  const { at, write } = scratch({ 'a.dat': shippedDeck('axcst/lame-cylinder'), 'a.bdf': STRIP, 'b.bdf': STRIP });
  const check = (...flags) => runCli(['check', at(''), ...flags]);
  expect((await check('--update')).status).toBe(0);
  expect(await check('--complete')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/skipped.*a\.bdf.*skipped.*b\.bdf.*1 passed/s),
  });
  await runCli(['check', at('b.bdf'), '--update']);
  expect((await check()).stdout).toContain('2 passed');
  write('b.bdf', 'SOL 101\nCEND\n');
  expect((await check()).status).toBe(2);
});

test("check finds decks in a folder, and spares NASTRAN's own printout; fmt refuses", async () => {
  const { at } = scratch({
    'a.bdf': STRIP,
    'b.inp': STRIP,
    'b.out': 'N A S T R A N',
    'mesh.nas': POINTS.join('\n'),
    'other.inp': '*NODE',
  });
  const { stdout, status } = await runCli(['check', at(''), '--update']);
  expect([status, stdout]).toEqual([2, expect.stringMatching(/wrote .*a\.out.*b\.out is no listing/s)]);
  expect(stdout).not.toMatch(/mesh\.nas|other\.inp/);
  expect((await runCli(['check', at('a.bdf')])).status).toBe(0);
  expect(await runCli(['fmt', at('a.bdf')])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('NASTRAN'),
  });
});
