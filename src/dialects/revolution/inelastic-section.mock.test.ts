// Sections with a history, which are defined here, in statics, in time and in a checkpoint.
import { expect, test, vi } from 'vitest';
import { readDeck } from '../../deck/read-deck.js';
import { solveProblem } from '../../deck/solve-problem.js';
import { wallAt } from '../../materials/wall.js';
import { followPath } from '../../numerics/path/index.js';
import { cellAt, rowCount } from '../../results/table.js';
import { LoadedShell } from '../../solvers/revolution/nonlinear/loaded-shell.js';
import { deckOf, E, expectNear, RHO } from './testing/moving.js';

const given = vi.hoisted(() => ({ response: undefined }));

vi.mock('./read/read-problem.js', async (original) => {
  const { readProblem, ...rest } = await original();
  const withResponse = (...args) => {
    const problem = readProblem(...args);
    for (const { section } of problem.shell.segments) section.response = given.response?.(section);
    return problem;
  };
  return { ...rest, readProblem: withResponse };
});

/** From the source and not the bundle, which the mock cannot see into. */
async function solvedWith(response, cards, context = {}) {
  given.response = response;
  const { result } = await solveProblem((await readDeck(deckOf('DYNASOR', cards))).problems[0], 'all', context);
  return (name) => {
    const table = result.tables.find((candidate) => candidate.name === name);
    return Array.from({ length: rowCount(table) }, (_, row) =>
      Object.fromEntries(table.columns.map((column) => [column.name, cellAt(column, row)])),
    );
  };
}

/** Answers as the elastic wall does, times a share. */
function respondElastically({ stiffness, rise, difference }, trial, share = 1) {
  trial.tangent.set(stiffness.map((value) => share * value));
  for (let a = 0; a < 6; a++) {
    const stressed = trial.strains.reduce((sum, strain, b) => sum + stiffness[6 * a + b] * strain, 0);
    trial.resultants[a] = share * (stressed - trial.rise * rise[a] - trial.difference * difference[a]);
  }
}

const [RADIUS, THICKNESS, STRENGTH] = [10, 0.1, 100];
const STIFFNESS = E * THICKNESS;

/** Yields and hardens in hoop tension alone. Its history is the plastic strain. */
const yielding = (hardening) => (section) => (fraction) => {
  const wall = wallAt(section, fraction, RADIUS);
  const respond = (trial) => {
    const { resultants, tangent, history } = trial;
    respondElastically(wall, trial);
    const flow = (resultants[1] - (STIFFNESS + hardening) * history[0] - STRENGTH) / (STIFFNESS + hardening);
    if (flow > 0) {
      history[0] += flow;
      tangent[7] = (STIFFNESS * hardening) / (STIFFNESS + hardening);
    }
    resultants[1] -= STIFFNESS * history[0];
  };
  return { historySize: 1, respond };
};

/** A hoop with no Poisson's ratio, under a dead pressure that makes this hoop force. */
const hoop = (force, history = '') => [
  `MATERIAL,M,${E},0,${RHO}`,
  `SECTION,S,M,${THICKNESS}`,
  `POINT,A,${RADIUS},0`,
  `POINT,B,${RADIUS},1`,
  'LINE,L,A,B,S,1',
  'FIX,A,UZ,UT',
  `PRESSURE,L,${force / RADIUS},,,${history}`,
  'DEAD',
  'THEORY,THIN',
  'ORDER,3',
  'STATIONS,1',
  'WATCH,B',
];

test('every step of a static path reports the strain and the force of its own history', async () => {
  const rows = await solvedWith(yielding(STIFFNESS / 4), [...hoop(200), 'STATIC,5']);
  const steps = rows('load-deflection').filter(({ factor }) => factor > 0);
  expect(steps.length).toBeGreaterThanOrEqual(5);
  for (const { factor, ur } of steps) {
    const force = 200 * factor;
    expectNear(ur / RADIUS, (force + 4 * Math.max(0, force - STRENGTH)) / STIFFNESS, 1e-6);
  }
  const forces = new Set(rows('resultants').map(({ nt }) => Number(nt.toFixed(4))));
  expect([...forces]).toEqual([40, 80, 120, 160, 200]);
});

test('unloading leaves the plastic strain, and Newton needs few iterations with the tangent of the section', async () => {
  const spy = vi.spyOn(LoadedShell.prototype, 'linearize');
  await solvedWith(yielding(STIFFNESS / 4), [...hoop(200), 'STATIC,1']);
  const { space, loadCase } = spy.mock.contexts[0];
  spy.mockRestore();
  const system = new LoadedShell(space, loadCase);
  const points = [...followPath(system, { stops: [1, 0], throughLimits: true })];
  expect(points.at(-1).factor).toBe(0);
  for (const plastic of system.history) expectNear(plastic, (4 * (200 - STRENGTH)) / STIFFNESS, 1e-8);
  expectNear(Math.max(...points.at(-1).u), (RADIUS * 4 * (200 - STRENGTH)) / STIFFNESS, 1e-6);
  expect(Math.max(...points.map(({ corrections }) => corrections.length))).toBeLessThanOrEqual(4);
});

const PERIOD = 2 * Math.PI * RADIUS * Math.sqrt(RHO / E);
const swinging = (periods) => [...hoop(75), `TRANSIENT,NEWMARK,${PERIOD / 100},${periods * PERIOD}`];

test('a sudden load of three quarters of its strength takes a plastic hoop to twice its elastic limit', async () => {
  const rows = await solvedWith(yielding(0), swinging(2));
  const forces = rows('resultant-history').map(({ nt }) => nt);
  const history = rows('history').map((row, i) => ({ ...row, nt: forces[i] }));
  const limit = (RADIUS * STRENGTH) / STIFFNESS;
  expectNear(Math.max(...history.map(({ ur }) => ur)), 2 * limit, 3e-3);
  // Afterwards it swings elastically, between its strength and as far below the load.
  const later = history.filter(({ time }) => time > PERIOD);
  expectNear(Math.min(...later.map(({ ur }) => ur)), 1.5 * limit, 3e-3);
  expectNear(Math.min(...later.map(({ nt }) => nt)), 50, 3e-3);
  expectNear(Math.max(...history.map(({ nt }) => nt)), STRENGTH, 1e-9);
});

test('a checkpoint keeps the history', async () => {
  let resume;
  const pause = async () => 'go-on';
  const save = (bytes) => {
    resume = bytes;
  };
  await solvedWith(yielding(0), swinging(1), { checkpoints: { save, pause } });
  const resumed = await solvedWith(yielding(0), swinging(1.5), { checkpoints: { resume, save, pause } });
  const last = resumed('history').at(-1);
  const whole = (await solvedWith(yielding(0), swinging(1.5)))('history').at(-1);
  expectNear(last.ur, whole.ur, 1e-6);
});

test('a motion starts from the history of its preload', async () => {
  const cards = [...hoop(200, 'OFF'), 'HISTORY,OFF,0,1', 'HISTORY,OFF,0,0.5', 'INITIAL,STATIC'];
  const rows = await solvedWith(yielding(STIFFNESS / 4), [...cards, `TRANSIENT,NEWMARK,${PERIOD / 100},${PERIOD}`]);
  expectNear(Math.min(...rows('history').map(({ ur }) => ur)), (RADIUS * 4 * (200 - STRENGTH)) / STIFFNESS, 3e-3);
});

test('a section that answers with half of the stiffness is a wall of half the modulus, in coupled harmonics', async () => {
  const cards = (modulus) => [
    ...[`MATERIAL,M,${modulus},0.3,0,1E-5`, `MATERIAL,N,${modulus / 3},0.2`, 'MATERIAL,R,1E7,0.3', 'THEORY,THIN'],
    ...['LAYER,S,,M,0.05', 'LAYER,S,,N,0.1', 'POINT,A,10,0', 'POINT,B,6,8', 'ARC,L,A,B,S,1,0,0', 'FIX,A,CLAMPED'],
    ...['RING,B,R,0.02,1E-4,1E-4,1E-4,0.1', 'PRESSURE,L,40,90,P', 'TEMP,L,20,30,P', 'FOURIER,P,0,1'],
    ...['FOURIER,P,1,0.5,0.3', 'ORDER,3', 'HARMONICS,0,1', 'STATIC,1', 'STATIONS,2', 'ANGLES,30'],
  ];
  const halved = (section) => (fraction) => {
    const wall = wallAt(section, fraction, RADIUS);
    return { historySize: 0, respond: (trial) => respondElastically(wall, trial, 0.5) };
  };
  const found = (await solvedWith(halved, cards(E)))('resultants');
  const truths = (await solvedWith(undefined, cards(E / 2)))('resultants');
  expect(found).toHaveLength(3);
  for (const [i, truth] of truths.entries()) {
    for (const name of ['ns', 'nt', 'nst', 'ms', 'mt', 'mst']) expectNear(found[i][name], truth[name], 1e-6);
  }
});
