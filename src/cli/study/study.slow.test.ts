import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { BEAM } from '../../study/testing/beam.js';
import { shippedDeck } from '../../testing/run-deck.js';
import { runCli, scratch, spawnCli } from '../testing/run-cli.js';

async function rowsOf(deck, args) {
  const { at } = scratch({ 'deck.dat': deck });
  const { child, ended } = spawnCli([at('deck.dat'), '--csv', ...args]);
  const text = (await child.stdout.toArray()).join('');
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
  return parse(text, { columns: true, cast: true });
}

/** The lateral pressure that buckles the shipped hull, after von Mises, as Timoshenko and Gere give it. */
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
  expect(criticalPressure(trials[0].t) / (3 * 1025 * 9.81 * 30)).toBeCloseTo(1, 1.5);
});

test('with load cases a goal is for the value that governs, or for that of --case', async () => {
  const cases = 'CASE SEA\nPRESSURE HULL -P\nCOMBINE DEEP 2 SEA\nCOMBINE SHALLOW 0.5 SEA';
  const deck = HULL.replace(/PRESSURE {8}HULL.*/, cases);
  const depthFor = async (...args) =>
    (await rowsOf(deck, ['--find', 'DEPTH=1:300', ...GOAL, '--table', 'summary', ...args]))[0].depth;
  const governing = await depthFor();
  expect(criticalPressure(0.012) / (3 * 2 * 1025 * 9.81 * governing)).toBeCloseTo(1, 1.5);
  expect((await depthFor('--case', 'SHALLOW')) / governing).toBeCloseTo(4, 4);
});

test('--jobs gives the points of a study just as a serial run does', async () => {
  const args = ['-', '--vary', 'Q=1,0,3,4', '--find', 'H=0.01:2', '--goal', 'peak w=0.01', '--json'];
  const serial = await runCli(args, { stdin: BEAM });
  expect(serial.stderr).toContain('for Q = 0: ');
  expect(JSON.parse(serial.stdout).problems).toHaveLength(3);
  expect(await runCli([...args, '--jobs', '2'], { stdin: BEAM })).toEqual(serial);
});
