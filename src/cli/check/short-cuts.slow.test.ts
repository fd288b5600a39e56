import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runCli, scratch } from '../testing/run-cli.js';

const AGAIN = 'solved again without the short cuts';
/** Decks with the listings that version 0.1.0 stored for them. */
const released = (name) => readFileSync(fileURLToPath(new URL(`released/${name}`, import.meta.url)), 'utf8');
const stored = (name) => scratch({ 'a.dat': released(`${name}.dat`), 'a.out': released(`${name}.out`) });
const passes = { status: 0, stdout: expect.stringContaining(AGAIN) };

test.each(['foil', 'rubber'])('the released listing of %s passes', async (name) => {
  expect(await runCli(['check', stored(name).at('a.dat'), '--rtol', '1e-6'])).toMatchObject(passes);
});

test('a stored harmonic that the quick search leaves out is compared, until --update drops it', async () => {
  const { at, read, write } = stored('foil');
  write('a.out', read('a.out').replace(/^( +50 +1 +)\d/m, '$19'));
  expect(await runCli(['check', at('a.dat')])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/1 of \d+ cells differ.*harmonic 50,/s),
  });
  await runCli(['check', at('a.dat'), '--update']);
  expect(read('a.out')).toMatch(/^\[buckling\].*left out; the card HARMONICS/m);
  expect(await runCli(['check', at('a.dat')])).toMatchObject({ status: 0, stdout: expect.not.stringContaining(AGAIN) });
});

async function harmonicsOf(table, cards) {
  const stdin = [
    'SHORE T',
    'MATERIAL,M,2E11,0.3,7800',
    ...cards,
    'LINE,W,A,B,S',
    'FIX,A,CLAMPED',
    'FIX,B,UR,UT',
    'END',
  ];
  const { stdout } = await runCli(['-', '--csv', '--table', table], { stdin: stdin.join('\n') });
  return stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[1]));
}

test.each([
  ['modes', ['POINT,B,10,1', 'MODES']],
  ['buckling', ['POINT,B,10,0.5', 'RINGLOAD,B,0,-1', 'THEORY,THIN', 'BUCKLE']],
])('a wall with r/t of 5000 lists its %s in every harmonic past 100', async (table, cards) => {
  const listed = await harmonicsOf(table, ['SECTION,S,M,0.002', 'POINT,A,10,0', ...cards]);
  expect(listed.slice(0, 105)).toEqual([...Array(105).keys()]);
});

test('a long meridian keeps its full mesh in a deck that may have a checkpoint', async () => {
  const points = Array.from({ length: 302 }, (_, i) => `POINT,P${i},2,${i / 50}`);
  const lines = points.slice(1).map((_, i) => `LINE,L${i},P${i},P${i + 1},S`);
  const model = ['SHORE T', 'MATERIAL,M,2E11,0.3,7800', 'SECTION,S,M,0.02', ...points, ...lines, 'FIX,P0,CLAMPED'];
  const deck = (...cards) => [...model, 'GRAVITY,-9.81', 'STATIONS,1', 'ORDER,3', 'STATIC', ...cards, 'END'].join('\n');
  const { at, read, write } = scratch({ 'a.dat': deck('TRANSIENT,NEWMARK,1E-4,2E-4', 'WATCH,P301') });
  const check = (...flags) => runCli(['check', at('a.dat'), '--table', 'resultants', '--rtol', '0', ...flags]);
  await check('--update');
  expect(read('a.out')).toContain('[resultants]');
  write('a.dat', deck());
  expect(await check()).toMatchObject(passes);
});

test('a given mesh of equal rectangles on a cylinder keeps its released stresses', async () => {
  expect((await runCli(['check', stored('cylinder').at('a.dat')])).status).toBe(0);
});
