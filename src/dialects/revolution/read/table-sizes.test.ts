import { expect, test } from 'vitest';
import { runCli } from '../../../cli/testing/run-cli.js';
import { faultsOf } from '../../../testing/run-deck.js';

const tube = (cards, section = 'SECTION,S,M,0.1') =>
  `SHORE\nMATERIAL,M,2E11,0.3,7800\n${section}\nPOINT,A,10,0\nPOINT,B,10,10\nLINE,W,A,B,S\nFIX,A,CLAMPED\nPRESSURE,W,-1000\n${cards}\n`;
const PLIES = 'LAYER,S,,M,0.001\n'.repeat(100);
const ANGLES = 'ANGLES,0,10,20,30,40,50,60\n+,70,80,90,100';

test.each([
  ['mode-shapes would have 8,200,820', tube('MODES,20\nHARMONICS,0,40\nSTATIONS,10000')],
  ['buckling-shapes would have 2,502,500', tube('BUCKLE,50\nHARMONICS,1,50\nSTATIONS,1000')],
  ['stresses would have 2,202,200', tube(`STATIC\n${ANGLES}\nSTATIONS,1000`, PLIES)],
])('table %s rows', async (words, deck) => {
  for (const command of [
    ['lint', '-'],
    ['-', '--json'],
  ]) {
    const { status, stderr } = await runCli(command, { stdin: deck });
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  }
  expect((await faultsOf(deck)).filter(({ severity }) => severity === 'error')).toMatchObject([
    { code: 'limit-exceeded', field: 'intervals' },
  ]);
});

test('a table that is not asked for refuses nothing', async () => {
  const stdin = tube(`STATIC\n${ANGLES}\nSTATIONS,1000`, PLIES);
  expect((await runCli(['-', '--table', 'accuracy'], { stdin })).status).toBe(0);
  expect((await runCli(['-'], { stdin })).status).toBe(2);
});

test('the listing is refused where a short table would sample too many shapes', async () => {
  const { status, stderr } = await runCli(['-'], { stdin: tube('MODES,20\nHARMONICS,0,40\nSTATIONS,100000') });
  expect([status, stderr]).toEqual([2, expect.stringContaining('participation needs it, would have 4,000,040 rows')]);
});

test('the harmonics of an open search are counted when it has ended', async () => {
  const stdin = tube('MODES,4\nORDER,4\nSTATIONS,100000');
  const { status, stderr } = await runCli(['-', '--table', 'mode-shapes'], { stdin });
  expect([status, stderr]).toEqual([3, expect.stringContaining('table mode-shapes would have')]);
});
