// Liquids with records, DYNASOR, checkpoints, discrete supports, other units and the export.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli } from '../../../../cli/testing/run-cli.js';
import { saved } from '../../testing/saved-run.js';
import { deckOf, dynasor, near, shore } from '../testing/shore.js';
import { g, RIGID, STEEL, WATER, wall } from './testing/tanks.js';

const QUAKE = readFileSync(new URL('../../../../../decks/shore/made-up-quake.AT2', import.meta.url), 'utf8')
  .split('\n')
  .slice(4)
  .flatMap((line) => line.split(' ').filter(Boolean))
  .map((value, i) => `HISTORY Q ${i / 100} ${(g * Number(value)).toFixed(6)}`)
  .join(';');

test('the short waves of a quick record peak in step, in its spectrum as in its history', async () => {
  const tank = `${RIGID}; ${wall(18.29, 14)}; LIQUID 12.19 ${WATER} S; ORDER 6; STATIONS 1; ${QUAKE}`;
  const run = await shore(`${tank}; SPECTRUM X Q; GROUND X Q; TRANSIENT HOUBOLT 0.01 3; WATCH B`, null);
  const [spectrum, history] = ['spectrum', 'history'].map((name) => run.rows(`${name}-waves`)[0].at_wall);
  // Independent: 2,500 modes of the rigid cylinder, added in time. By SRSS they give 0.10.
  near(spectrum, 0.187, run.estimate('spectrum short waves'));
  // The same script, with ten modes and a damped one for the rest.
  near(spectrum, 0.204, 0.01);
  near(history, spectrum, 0.02);
});

test('a history that ends before its wave has risen is warned of', async () => {
  const kick = `${RIGID}; ${wall(10, 8.5)}; LIQUID 8 ${WATER} S; ORDER 4; HISTORY Q 0 0; HISTORY Q 0.1 3; HISTORY Q 0.2 0`;
  const said = async (end) => {
    const { diagnostics } = await shore(`${kick}; GROUND X Q; TRANSIENT HOUBOLT 0.02 ${end}; WATCH B`, null);
    return diagnostics.some(({ message }) => message.includes('still rising'));
  };
  expect([await said(0.2), await said(2)]).toEqual([true, false]);
});

test('the freeboard ends where a wall leans over as a roof', async () => {
  const freeboard = async (cards) =>
    (await shore(`${RIGID}; ${cards}; ORDER 4; SPECTRAL T 0 1; SPECTRUM X T _ _ _ 1`, null)).rows('spectrum-waves')[0]
      .freeboard;
  const roofed = `${wall(2, 2)}; POINT C 0 3; LINE R C B W`;
  expect(await freeboard(`${roofed}; LIQUID 2.01 ${WATER} ALL`)).toBe(0);
  for (const ends of ['B C', 'C B']) {
    const domed = `${wall(2, 2)}; POINT C 0 4; ARC R ${ends} W _ 0 2`;
    near(await freeboard(`${domed}; LIQUID 1.5 ${WATER} S`), 0.5 + Math.sqrt(3), 1e-6);
  }
});

/** A tank on a bearing that lets it rock, so softly that its weight takes a third of the stiffness. */
const ROCKING = `MATERIAL M 2E11 0.3 0; SECTION W M 0.1; POINT O 0 0; POINT A 1 0; POINT B 1 3; POINT K 0.1 0
  LINE HUB O K W 1; LINE F K A W 2; LINE S A B W 2; FIX K UR UT; SPRING K 0 1E8; LIQUID 2.5 ${WATER} ALL; ORDER 4; HARMONICS 0 2; WATCH B
  HISTORY Q 0 0; HISTORY Q 0.2 0.01; HISTORY Q 0.4 0; GROUND X Q; GROUND Z Q; TRANSIENT NEWMARK 0.02 1.5`;

test("shaken gently, DYNASOR's tank moves as SHORE's does about its preload", async () => {
  const runs = [await dynasor(ROCKING, null), await shore(`${ROCKING}; PRELOAD`, null), await shore(ROCKING, null)];
  const [deflected, preloaded, unloaded] = runs.map((run) => run.rows('liquid-history').at(-1));
  for (const column of ['shear_x', 'moment_below_x', 'wave']) near(deflected[column], preloaded[column], 0.01);
  expect(Math.abs(unloaded.shear_x / preloaded.shear_x - 1)).toBeGreaterThan(0.1);
  const [first, second] = runs.map((run) => run.rows('base-history').at(-1).fz + 1000 * Math.PI * 2.5 * g);
  near(first, second, 0.01);
});

test.each(['SHORE  ', 'DYNASOR'])('%s resumes a history with a liquid to the last digit', async (dialect) => {
  const deck = deckOf(ROCKING.replace('0.02 1.5', '0.02 0.6')).replace('SHORE  ', dialect);
  const [whole, stopped] = [await saved(deck), await saved(deck, { steps: 15 })];
  expect(() => stopped.rows('liquid-history').at(30).time).toThrow();
  const resumed = await saved(deck, { resume: stopped.bytes });
  for (const table of ['liquid-history', 'history-waves', 'history-pressure', 'accuracy'])
    expect(resumed.rows(table)).toEqual(whole.rows(table));
});

test('on supports that all but meet, a tank has the modes and the spectrum of one that is fixed', async () => {
  const tank = `${STEEL}; POINT A 1 0; POINT B 1 5; LINE S A B W 3; LIQUID 4.5 ${WATER} S; THEORY THIN; ORDER 4; STATIONS 1
    SPECTRAL T 0 1; SPECTRAL T 0.1 3; SPECTRAL T 4 0.5; SPECTRUM X T _ _ _ 4; HARMONICS 1 1; MODES 1`;
  const fixed = await shore(`${tank}; FIX A CLAMPED`, null);
  const supported = await shore(`${tank}; SUPPORTS A 16 22 CLAMPED`, null);
  near(supported.omegas(1)[0], fixed.omegas(1)[0], 0.005);
  near(supported.rows('spectrum-waves')[0].wave_height, fixed.rows('spectrum-waves')[0].wave_height, 1e-3);
  for (const [i, row] of supported.rows('spectrum-liquid').entries())
    near(row.moment_above, fixed.rows('spectrum-liquid')[i].moment_above, 0.01);
});

test('a tank in millimetres and tonnes gives the results of the same in metres', async () => {
  const tank = (m) => `MATERIAL M ${2e11 / m ** 2} 0.3 ${7800 / m ** 4}; SECTION W M ${0.01 * m}; POINT O 0 ${-m}
    POINT A ${2 * m} 0; POINT B ${2 * m} ${3 * m}; LINE F O A W; LINE S A B W; FIX A CLAMPED; ORDER 4; STATIONS 1
    LIQUID ${2.5 * m} ${1000 / m ** 4} ${g * m} ALL; SPECTRAL T 0 ${m}; SPECTRAL T 4 ${2 * m}; SPECTRUM X T; SPECTRUM Z T`;
  const [metres, millimetres] = [await shore(tank(1), null), await shore(tank(1000), null)];
  const scales = [
    ['spectrum-base', 'fx', 1],
    ['spectrum-base', 'fz', 1],
    ['spectrum-liquid', 'moment_below', 1e3],
    ['spectrum-waves', 'wave_height', 1e3],
    ['spectrum-pressure', 'dynamic', 1e-6],
    ['liquid', 'mass', 1e-3],
  ];
  for (const [table, column, scale] of scales)
    near(millimetres.rows(table)[0][column], scale * metres.rows(table)[0][column], 1e-5);
  expect(millimetres.diagnostics.map(({ code }) => code)).toEqual(metres.diagnostics.map(({ code }) => code));
});

test('the export gives a liquid the nodal forces of its pressure, and refuses its modes', async () => {
  const exported = (cards) =>
    runCli(['export', '-', '--to', 'inp'], {
      stdin: deckOf(`MATERIAL M 2E11 0.3 7800; SECTION W M 0.4; ${wall(2, 3)}; ${cards}`),
    });
  const forces = async (load) => /\*CLOAD.*\n([^*]+)/.exec((await exported(`${load}; STATIC`)).stdout)[1];
  expect(await forces(`LIQUID 2 1000 10 S`)).toBe(await forces('FLUID S 2 10000'));
  expect((await exported(`LIQUID 2 ${WATER} S; MODES 1`)).stderr).toContain("a liquid's mass in MODES");
});
