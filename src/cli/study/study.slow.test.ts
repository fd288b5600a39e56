import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { BEAM } from '../../study/testing/beam.js';
import { relativeError, shippedDeck } from '../../testing/run-deck.js';
import { RECORD, shaken } from '../testing/decks.js';
import { runCli, scratch, spawnCli } from '../testing/run-cli.js';

async function rowsOf(deck, args) {
  const { at } = scratch({ 'deck.dat': deck });
  const { child, ended } = spawnCli([at('deck.dat'), '--csv', ...args]);
  const text = (await child.stdout.toArray()).join('');
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
  return parse(text, { columns: true, cast: true });
}

/** The lateral pressure that buckles the shipped hull, after von Mises. */
function criticalPressure(t, { radius = 1.5, length = 3, modulus = 2e11, nu = 0.3 } = {}) {
  const pressures = Array.from({ length: 30 }, (_, k) => {
    const n = k + 2;
    const ratio = 1 + ((n * length) / (Math.PI * radius)) ** 2;
    const stretching = (1 - nu ** 2) / ((n ** 2 - 1) * ratio ** 2);
    const bending = ((t / radius) ** 2 / 12) * (n ** 2 - 1 + (2 * n ** 2 - 1 - nu) / ratio);
    return ((modulus * t) / (radius * (1 - nu ** 2))) * (stretching + bending);
  });
  return Math.min(...pressures);
}

const HULL = shippedDeck('shore/hull-thickness');
const GOAL = ['--goal', 'lowest buckling factor=3'];

test.each(['0.002:0.1', '1E-4:10'])('the thickness for a buckling factor of 3 is found within %s', async (bracket) => {
  const trials = await rowsOf(HULL, ['--find', `T=${bracket}`, ...GOAL, '--table', 'search']);
  expect(trials.length).toBeLessThanOrEqual(10);
  expect(trials.at(-1).reached).toBeCloseTo(3, 4);
  expect(relativeError(criticalPressure(trials[0].t), 3 * 1025 * 9.81 * 30)).toBeLessThan(0.01);
});

test('with load cases a goal is for the value that governs, or for that of --case', async () => {
  const cases = 'CASE SEA\nPRESSURE HULL -P\nCOMBINE DEEP 2 SEA\nCOMBINE SHALLOW 0.5 SEA';
  const deck = HULL.replace(/PRESSURE {8}HULL.*/, cases);
  const depthFor = async (...args) =>
    (await rowsOf(deck, ['--find', 'DEPTH=1:300', ...GOAL, '--table', 'summary', ...args]))[0].depth;
  const governing = await depthFor();
  expect(relativeError(criticalPressure(0.012), 3 * 2 * 1025 * 9.81 * governing)).toBeLessThan(0.02);
  expect((await depthFor('--case', 'SHALLOW')) / governing).toBeCloseTo(4, 4);
});

test('--jobs gives the points of a study just as a serial run does', async () => {
  const args = ['-', '--vary', 'Q=1,0,3,4', '--find', 'H=0.01:2', '--goal', 'peak w=0.01', '--json'];
  const serial = await runCli(args, { stdin: BEAM });
  expect(serial.stderr).toContain('for Q = 0: ');
  expect(JSON.parse(serial.stdout).problems).toHaveLength(3);
  expect(await runCli([...args, '--jobs', '2'], { stdin: BEAM })).toEqual(serial);
});

test('lint reads every point, and export gives one', async () => {
  const linted = await runCli(['lint', '-', '--vary', 'H=1,0,2'], { stdin: BEAM });
  expect([linted.status, linted.stdout]).toEqual([2, 'stdin: 2 sound GIRDER problems, 1 error, 0 warnings\n']);
  const stdin = shippedDeck('shore/hull-thickness').replace(/BUCKLE.*/, 'STATIC');
  const exported = async (...args) => (await runCli(['export', '-', '--to', 'inp', ...args], { stdin })).stdout;
  const set = await exported('--set', 'T=0.0175');
  expect(set).toContain('0.0175');
  expect(await exported('--vary', 'T=0.01,0.0175', '--problem', '2')).toBe(set);
});

test('a checkpoint belongs to the values of the model, in fields and in formulas', async () => {
  const cards = 'PARAM T 0.01\nPARAM P 1\nPARAM LAST 4E-5\nPRESSURE,WALL,P*z\nTRANSIENT,NEWMARK,1E-5,LAST\n';
  const deck = shaken('quake.txt')
    .replace('M,0.01', 'M,T')
    .replace(/TRANSIENT.*\n/, cards);
  const { at } = scratch({ 'tube.dat': deck, 'quake.txt': RECORD });
  const tube = (...args) => runCli([at('tube.dat'), ...args]);
  expect((await tube('--checkpoint', at('state'))).status).toBe(0);
  expect((await tube('--resume', at('state'), '--set', 'LAST=6E-5')).status).toBe(0);
  for (const setting of ['T=0.02', 'P=2']) {
    expect((await tube('--resume', at('state'), '--set', setting)).stderr).toContain('belongs to another model');
  }
  expect((await tube('--checkpoint', at('state'), '--vary', 'P=1,2')).stderr).toContain('choose one with --set');
});
