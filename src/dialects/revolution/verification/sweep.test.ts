import { describe, expect, test } from 'vitest';
import { faultsOf, runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { banded, DIAPHRAGMS, laminate } from './testing/navier.js';
import {
  alpha,
  betaOf,
  cylinder,
  deckOf,
  disc,
  E,
  G,
  line,
  near,
  nu,
  rigidity,
  STEEL,
  shore,
  sphere,
  steel,
} from './testing/shore.js';

const SWEEP = 'METHOD SWEEP; STATIC';
const swept = (cards, codes = []) => shore(`${cards}; ${SWEEP}`, codes);
const bySweep = (name) => shippedDeck(`shore/${name}`).replace(/END\n$/, 'METHOD, SWEEP\nEND\n');
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const checked = (text) => runDeck(text, { crossCheck: true });
const verdictsOf = ({ rows }) => rows('cross-check').map(({ verdict }) => verdict);

async function agreeing(text, codes = []) {
  const run = await checked(text);
  expect(codesOf(run)).toEqual(codes);
  for (const { quantity, difference } of run.rows('cross-check')) expect(difference, quantity).toBeLessThan(1e-4);
  return run;
}

describe('the sweep agrees with the elements to 1e-4', () => {
  test("on Smith's cylinder, and with its sine series", async () => {
    const run = await agreeing(bySweep('smith-1987-cylinder'));
    expect(verdictsOf(run)).toEqual(['agree', 'agree', 'agree']);
    for (const [s, w] of Object.entries({ 6: 2.242e-6, 7: 4.0006e-6, 8: 2.3228e-6 })) {
      near(run.rows('displacements')[s].un, w, 3e-5);
    }
  });

  test("on Smith's paraboloid, and with his Table 2", async () => {
    const run = await agreeing(shippedDeck('shore/smith-1987-sweep'));
    const moved = run.rows('displacements');
    near(moved[1].un, -1.648e-2, 1e-3);
    near(moved[5].un, -8.537e-2, 1e-3);
  });

  test('on a closed dome', async () => {
    const run = await agreeing(bySweep('shore-1981-dome'));
    near(run.rows('resultants')[0].ms, -36.45, 2e-4);
    near(run.rows('displacements').at(-1).uz, 1.624e-3, 4e-4);
  });

  test('on a pinched pipe 100 radii long, where a transfer matrix would grow by exp(570)', async () => {
    const pipe = `${steel(0.05)}; POINT A 1 0; POINT C 1 50; POINT B 1 100; LINE S A C W; LINE T C B W`;
    const pinch = 'POINTLOAD C 0 -1e3; POINTLOAD C 180 -1e3; HARMONICS 0 4; THEORY THIN';
    const run = await agreeing(deckOf(`${pipe}; FIX A CLAMPED; FIX B CLAMPED; ${pinch}; ${SWEEP}`), ['not-converged']);
    expect(verdictsOf(run)).toEqual(['agree', 'singular', 'singular', 'agree', 'agree']);
  });

  // Each card moves some table by far more than the difference that is allowed.
  const WALLS = `${STEEL}; SECTION W M 0.1; SECTION V M 0.1 0.08; ORTHO O 1e11 1e10 0.25 5e9 4e9 3e9; + 1500 1e-6 3e-5
    LAYER L 1 M 0.04; LAYER L 2 O 0.06 30 BALANCED; FRAME L M 90 0.1 _ 1e-3 1e-7; + 0.04 1e-7 1e-7 0.015 0.02
    POINT A 1 0; POINT B 1 0.5; POINT C 0.6 0.8; POINT D 0 1; LINE S A B V; LINE T C B L; ARC U C D W _ 0 0`;
  const ATTACHMENTS = `FIX A UZ UT TWIST; FIX C US; SPRING A 1e9 0 0 1e7; SPRING B 1e9 2e9 3e9 1e7; BED T 1e10 3e9
    RING B M 5e-3 1e-5 2e-5 1e-5 0.05; + 0.03 3e-6; MASS C 500`;
  const LOADS = `FOURIER P 0 1; FOURIER P 1 0.7 0.3; PRESSURE U 2e5 0 P; BAND S 0.1 0.2 1e6 2e6 P
    FLUID T 0.7 1e6; TRACTION T 1e5 2e5 3e5 4e5 P; RINGLOAD B 1e5 2e5 3e5 4e3 P; TEMP S 5 10 P; TEMP T 4 -10 P
    GRAVITY -500 300; SPIN 30; SETTLE A UZ 2e-5 P; SETTLE C ROT 1e-4 P`;

  // The fluid is neither shaken nor spun, and the bed pulls.
  const LEANS = ['simplification', 'simplification', 'uplift'];

  test.each([['THEORY THIN'], ['THEORY SHEAR; FOURIER P 2 0 0.5']])(
    'in every table, with every card: %s',
    async (more) => {
      const cards = `${WALLS}; ${ATTACHMENTS}; ${LOADS}; ${more}; ANGLES 20 110; STATIONS 3`;
      const [elements, sweep] = [await shore(`${cards}; TOLERANCE 1e-4; STATIC`, LEANS), await swept(cards, LEANS)];
      const kinds = {
        displacements: ['ur uz ut un', 'rotation'],
        resultants: ['ns nt nst', 'ms mt mst', 'qs qt'],
        stresses: ['sigma_s sigma_t tau_st von_mises'],
        reactions: ['fr fz ft', 'moment'],
        rings: ['force', 'in_plane out_of_plane torque'],
        balance: ['fx fy fz'],
      };
      for (const [table, groups] of Object.entries(kinds)) {
        for (const names of groups) {
          const valuesOf = (run) => run.rows(table).flatMap((row) => names.split(' ').map((name) => row[name]));
          const [truths, values] = [elements, sweep].map(valuesOf);
          const difference = Math.max(...truths.map((truth, i) => Math.abs(values[i] - truth)));
          expect.soft(difference / Math.max(...truths.map(Math.abs)), `${table}: ${names}`).toBeLessThan(1e-4);
        }
      }
      const [[loads], [sum]] = ['loads', 'sum'].map((source) => sweep.rows('balance', { source }));
      for (const name of ['fx', 'fy', 'fz', 'mx', 'my', 'mz']) near(sum[name], 0, 1e-7, loads[name]);
    },
  );
});

describe('the sweep meets closed forms', () => {
  const [t, p] = [0.02, 1e5];
  const [D, beta] = [rigidity(t), betaOf(1, t)];

  test('a clamped cylinder under pressure, to a tolerance of 1e-7', async () => {
    const run = await swept(`${cylinder(1, 3, t)}; FIX A CLAMPED; PRESSURE S ${p}; THEORY THIN; TOLERANCE 1e-7`);
    near(run.at(0).ms, -p / (2 * beta ** 2), 1e-8);
    const x = 0.3 * beta;
    near(run.at(0.1).ur, (p / (E * t)) * (1 - Math.exp(-x) * (Math.cos(x) + Math.sin(x))), 1e-8);
  });

  test('a band too narrow for an element acts as a ring load', async () => {
    const run = await swept(`${cylinder(1, 4, t)}; BAND S 2 2.000001 1e9; THEORY THIN`);
    near(run.at(0.5).ur, 1e3 / (8 * beta ** 3 * D), 1e-6);
  });

  const along = [0.02, 1e11, 1e10, 0.25, 5e9, 0];
  const around = [0.03, 1e10, 1e11, 0.025, 5e9, 0];

  test.each([
    ['a thin cross-ply', 'LAYER W 2 O 0.03 90; THEORY THIN', laminate([along, around])],
    ['one ply with transverse shear', '', laminate([along], Array(2).fill((5 / 6) * 5e9 * 0.02))],
  ])('a cylinder in harmonic 3, against the sine series: %s', async (_, cards, wall) => {
    const tube = `ORTHO O 1e11 1e10 0.25 5e9; LAYER W 1 O 0.02; ${cards}; ${line(1, 0, 1, 1)}; ${DIAPHRAGMS}`;
    const run = await swept(`${tube}; FOURIER P 3 1; PRESSURE S 1 1 P`);
    const [w, , nt] = banded(wall, 1, 1, 3, 0.5, [0, 1], 200);
    near(run.at(0.5).un, w, 1e-6);
    near(run.at(0.5).nt, nt, 1e-5);
  });

  test.each([1, 3])('a plate with a pole, under an edge moment in harmonic %i', async (n) => {
    const run = await swept(`${disc(1, t)}; FIX B UZ; FOURIER P ${n} 1; RINGLOAD B 0 0 0 1 P; THEORY THIN`);
    const amplitude = 1 / (2 * D * (2 * n + 1 + nu));
    near(run.at(0.5).uz, -amplitude * 0.5 ** n * 0.75, 1e-6);
    near(run.at(1).rotation, 2 * amplitude, 1e-6);
  });

  test('a clamped plate under a force at its pole', async () => {
    const run = await swept(`${disc(1, t)}; FIX B CLAMPED; POINTLOAD A 0 0 1; THEORY THIN`, ['not-converged']);
    near(run.at(0).uz, 1 / (16 * Math.PI * D), 1e-4);
    near(run.at(0.5).uz, (0.75 + 0.5 * Math.log(0.5)) / (16 * Math.PI * D), 1e-6);
  });

  test('a free sphere under pressure and heat grows about its centre', async () => {
    const run = await swept(`${sphere(1, t)}; PRESSURE S ${p}; TEMP S 1`);
    for (const share of [0, 0.3, 1]) {
      near(run.at(share).un, (p * (1 - nu)) / (2 * E * t) + alpha, 1e-6);
      near(run.at(share).ns, p / 2, 1e-6);
    }
  });

  test('a free tube twists about its middle, and bends when one side is warmed', async () => {
    const torque = 'RINGLOAD A 0 0 -1e3; RINGLOAD B 0 0 1e3';
    const run = await swept(`${cylinder(1, 20, t)}; ${torque}; FOURIER P 1 1; TEMP S 1 0 P; THEORY THIN`);
    near(run.at(1).ut, (1e3 * 10) / (G * t), 1e-4);
    near(run.at(0.6).uz, 2 * alpha, 1e-4);
  });
});

describe('what the sweep cannot carry is refused by name', () => {
  const TUBE = `${cylinder(1, 1, 0.02)}; FIX A CLAMPED; PRESSURE S 1`;
  const BRANCH = `${TUBE}; POINT C 2 1; POINT D 1 2; LINE T B C W; LINE U B D W`;

  test.each([
    ['the branch at point B, where 3 segments meet', BRANCH],
    ['segment T, which is not joined to segment S', `${TUBE}; POINT C 2 1; POINT D 2 2; LINE T C D W`],
    ['segment S, which is part of a closed loop', `${TUBE}; POINT C 2 1; LINE T B C W; LINE U C A W`],
    ['the joint at pole C, where 2 segments meet', `${TUBE}; POINT C 0 1; POINT D 1 2; LINE T B C W; LINE U C D W`],
    ['section F, which is a frame with no wall', `${TUBE}; FRAME F M 45 0.1 _ 1e-4 1e-8; POINT C 1 2; LINE T B C F`],
    ['a COLUMNS card', `${TUBE}; POINT C 1 2; COLUMNS K B C M 12 V; + 1e-3 1e-7`],
    ['a FOOTING card', `${cylinder(1, 1, 0.02)}; PRESSURE S 1; SOIL 1 _ 1e8 0.3 2000; FOOTING A 0.2`],
  ])('%s', async (what, cards) => {
    const faults = await faultsOf(deckOf(`${cards}; ${SWEEP}`));
    expect(faults).toMatchObject([{ code: 'cannot-sweep', message: `METHOD SWEEP cannot carry ${what}` }]);
  });

  test('large deflections', async () => {
    const faults = await faultsOf(deckOf(`${TUBE}; ${SWEEP}`).replace('SHORE  ', 'DYNASOR'));
    expect(faults).toMatchObject([{ code: 'cannot-sweep', message: expect.stringContaining('large deflections') }]);
  });

  test('a body that its loads would move', async () => {
    expect(codesOf(await runDeck(deckOf(`${disc(1, 0.02)}; PRESSURE S 1; ${SWEEP}`)))).toEqual(['mechanism']);
  });

  test('a deck with no statics draws a warning', async () => {
    const faults = await faultsOf(deckOf(`${cylinder(1, 1, 0.02)}; METHOD SWEEP; MODES`));
    expect(faults).toMatchObject([{ severity: 'warning', message: 'METHOD SWEEP does nothing without STATIC' }]);
  });

  test('and a cross-check says that none was made', async () => {
    const branched = await checked(deckOf(`${BRANCH}; STATIC`));
    expect(branched.diagnostics).toMatchObject([{ code: 'no-cross-check', message: expect.stringMatching(/branch/) }]);
    expect(branched.rows('displacements')).toHaveLength(33);
    expect(codesOf(await checked(deckOf(`${TUBE}; HARMONICS 0; MODES`)))).toContain('no-cross-check');
  });
});

describe('a cross-check fails', () => {
  const loaded = (t) => `${cylinder(1, 2, t)}; FIX A CLAMPED; PRESSURE S 1e5; THEORY THIN; STATIC`;

  test('when ORDER is too low for the tolerance, and measures the true error', async () => {
    const run = await checked(deckOf(`${loaded(0.01)}; ORDER 3`));
    expect(codesOf(run)).toEqual(['not-converged', 'methods-disagree']);
    expect(verdictsOf(run)).toEqual(['unconverged', 'unconverged', 'unconverged']);
    const error = Math.abs(run.rows('resultants')[0].qs / (1e5 / betaOf(1, 0.01)) - 1);
    expect(error).toBeGreaterThan(0.01);
    expect(run.rows('cross-check')[2].difference).toBeGreaterThan(0.95 * error);
  });

  test("when one element misses the edge zone, and the elements' own estimate misses that", async () => {
    const run = await checked(deckOf(`${loaded(1e-5).replace('S A B W', 'S A B W 1')}; ORDER 10`));
    expect(verdictsOf(run)).toContain('disagree');
    expect(run.diagnostics.map(({ message }) => message).join()).toContain('more than their estimates allow');
  });
});
