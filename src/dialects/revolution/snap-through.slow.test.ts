import { expect, test } from 'vitest';
import { runCli } from '../../cli/testing/run-cli.js';
import { runDeck, shippedDeck } from '../../testing/run-deck.js';
import {
  cap,
  deckOf,
  estimateOf,
  expectNear,
  historyError,
  messagesOf,
  P0,
  PLATE,
  peakOf,
  riseOf,
  solved,
} from './testing/moving.js';

const shipped = (name) => runDeck(shippedDeck(`dynasor/${name}`));
const dynasor = (...cards) => solved('DYNASOR', ...cards);
const step = (share) => `PRESSURE,CAP,${-share * P0}`;
const depthOf = (run) => -peakOf(run, 'uz').min / riseOf(6);
const bracketOf = ({ rows }) => rows('summary').map(({ value }) => value);
const COARSE = ['THEORY,THIN', 'ORDER,5'];

test('the shallow cap has the reference peak', async () => {
  const { min, time_of_min } = peakOf(await shipped('dynasor-1970-cap'), 'uz');
  expectNear(min, -0.01473, 1e-3);
  expectNear(time_of_min, 380e-6, 0.01);
});

test("the tube's end moves in a sawtooth", async () => {
  const run = await shipped('dynasor-1970-tube');
  // The load's rise delays it by half of its 4e-6.
  const sawtooth = (time) => 2 * (Math.abs(Math.max(0, time - 2e-6) - 2.4e-4) - 2.4e-4);
  expect(historyError(run, 'uz', sawtooth)).toBeLessThan(0.01 * 4.8e-4);
  expect(run.diagnostics).toEqual([]);
});

test('the cap of λ = 6 peaks at 0.34 of its rise under 0.58 p₀, and snaps near 0.60', async () => {
  const run = await shipped('dynasor-1970-snap');
  expectNear(depthOf(run), 0.34, 0.01);
  for (const factor of bracketOf(run)) expect(Math.abs(0.58 * factor - 0.615)).toBeLessThan(0.01);
});

test('under 0.62 p₀ it snaps to 2.2 times its rise, and a long step is cut until it holds', async () => {
  const run = await dynasor(cap(), step(0.62), 'ORDER,6', 'TRANSIENT,NEWMARK,2E-5,0.009,100');
  expectNear(depthOf(run), 2.2, 0.03);
  expect(run.rows('history').at(-1).time).toBe(0.009);
  expect(estimateOf(run, 'energy balance')).toBeLessThan(0.01);
});

test('the cap of λ = 7.5 snaps within 0.02 of 0.475 p₀', async () => {
  const run = await dynasor(cap(7.5), step(0.1), 'ORDER,5', 'TRANSIENT,HOUBOLT,5E-6,0.02,100', 'SNAP,4.55,4.95,0.1');
  expect(bracketOf(run)).toEqual([4.55, 4.95]);
});

test('a slight cos 2θ load makes harmonic 2 grow below the axisymmetric threshold', async () => {
  const growth = async (share) => {
    const load = ['FOURIER,P,0,1', 'FOURIER,P,2,1E-4', `${step(share)},,P`, 'HARMONICS,0,2'];
    const halves = ['POINT,MID,8,99.679486355', 'ARC,IN,MID,APEX,S,1,0,0', `PRESSURE,IN,${-share * P0},,P`];
    const shell = cap().with(4, 'ARC,CAP,EDGE,MID,S,1,0,0').with(-1, 'WATCH,MID,0');
    const run = await dynasor(shell, halves, load, COARSE, 'WATCH,MID,90', 'TRANSIENT,HOUBOLT,1E-5,0.015,5');
    const uz = run.rows('history').map((row) => row.uz);
    const waves = uz.flatMap((value, i) => (i % 2 === 0 ? [Math.abs(value - uz[i + 1])] : []));
    return Math.max(...waves) / Math.max(...waves.slice(0, waves.length / 10));
  };
  expect(await growth(0.2)).toBeLessThan(3);
  expect(await growth(0.57)).toBeGreaterThan(30);
});

test('a history turns with its load, and under a tiny one is linear', async () => {
  const last = async (dialect, share, turn) => {
    const pattern = ['FOURIER,P,0,1', `FOURIER,P,1,${Math.cos(turn)},${Math.sin(turn)}`, 'HARMONICS,0,3'];
    const shell = cap(6, 2).with(-1, `WATCH,APEX,${20 + (turn * 180) / Math.PI}`);
    const run = await solved(dialect, shell, pattern, `${step(share)},,P`, 'ORDER,4', 'TRANSIENT,WILSON,2E-5,1E-3');
    return run.rows('history').at(-1);
  };
  const [plain, turned] = [await last('DYNASOR', 0.3, 0), await last('DYNASOR', 0.3, 1)];
  const [tiny, linear] = [await last('DYNASOR', 1e-8, 1), await last('SHORE', 1e-8, 1)];
  for (const u of ['ur', 'uz', 'ut', 'rotation']) {
    expectNear(turned[u], plain[u], 1e-6);
    expectNear(tiny[u], linear[u], 1e-6);
  }
});

test.each([
  ['comes to rest at', ['DAMPING,150', 'TRANSIENT,HOUBOLT,1E-3,0.2']],
  ['stays, if it starts there, at', ['INITIAL,STATIC', 'TRANSIENT,NEWMARK,2E-4,0.01']],
])('a plate %s its large static deflection', async (_, cards) => {
  const { rows } = await dynasor(PLATE, 'SECTION,S,M,1', 'PRESSURE,PLATE,1', 'ORDER,5', cards);
  expectNear(rows('history').at(-1).uz, 1.052, 1e-3);
});

test('SNAP says so when nothing jumps', async () => {
  const run = await dynasor(cap(6, 2), step(0.1), COARSE, 'TRANSIENT,HOUBOLT,2E-5,2E-3', 'SNAP,1,2,0.1');
  expect(messagesOf(run)).toMatch(/does not jump/);
});

test('a collapse ends with status 3, the time reached and the results so far', async () => {
  const stdin = deckOf(
    'DYNASOR',
    cap(6, 2),
    step(3000),
    'THEORY,THIN',
    'ORDER,3',
    'TRANSIENT,NEWMARK,1E-6,0.01',
    'DEAD',
  );
  const { status, stdout, stderr } = await runCli(['-', '--csv'], { stdin });
  expect(status).toBe(3);
  const reached = Number(/no-convergence\]: at time (\S+)/.exec(stderr)[1]);
  expect(reached - Number(stdout.trim().split('\n').at(-1).split(',')[1])).toBeLessThan(1.01e-6);
  expect(stdout).not.toMatch(/NaN|Infinity/);
});
