import { expect, test } from 'vitest';
import { near, shore } from '../testing/shore.js';
import { cylinderMode, g, RIGID, ROOTS, STEEL, WATER, wall } from './testing/tanks.js';

const [R, H] = [2, 2];
const MASS = 1000 * Math.PI * R * R * H;
const TANK = `${RIGID}; ${wall(R, 3)}; LIQUID ${H} ${WATER} S; STATIONS 3`;
const RAMP = 'HISTORY RAMP 0 0; HISTORY RAMP 20 0.5; SLOSHING 0.3; TRANSIENT HOUBOLT 0.2 40; WATCH B';

test('a slow acceleration tilts the surface by a / g, and gives the static shear and moments', async () => {
  const run = await shore(`${TANK}; ${RAMP}; GROUND Y RAMP; GROUND X RAMP -2`, null);
  const last = run.rows('liquid-history').at(-1);
  near(last.wave, R / g, 1e-5);
  near(last.shear_x, MASS, 1e-5);
  near(last.shear_y, -MASS / 2, 1e-5);
  near(last.moment_above_x, (MASS * H) / 2, 1e-5);
  near(last.moment_below_y, -(MASS / 2) * (H / 2 + R ** 2 / (4 * H)), 1e-5);
  const base = run.rows('base-history').at(-1);
  near(base.my, last.moment_below_x, 1e-9);
  near(base.mx, -last.moment_below_y, 1e-9);
  near(base.fz, -MASS * g, 1e-9);
  // The wall feels what STATIC gives it for a sideways GRAVITY.
  const still = await shore(`${TANK}; GRAVITY 0 1; STATIC`);
  near(run.rows('history').at(-1).ur, still.at(1).ur, 1e-3);
  near(Math.abs(still.rows('balance').find(({ fx }) => fx).fx), MASS, 1e-6);
});

test('INITIAL STATIC starts with the surface tilted, and nothing then moves', async () => {
  const run = await shore(`${TANK}; HISTORY ONE 0 1; GROUND X ONE; INITIAL STATIC; TRANSIENT NEWMARK 0.1 1; WATCH B`);
  for (const { wave } of run.rows('liquid-history')) near(wave, -R / g, 1e-6);
});

test('a full vessel is shaken as a solid, and its pressure goes by its depth below the middle', async () => {
  const vessel = `MATERIAL M 2E11 0.3 0; SECTION W M 0.05; POINT A 0 -1; POINT E 1 0; POINT B 0 1; ARC S A E W _ 0 0; ARC U E B W _ 0 0
    FIX E CLAMPED; LIQUID 4 ${WATER} ALL; STATIONS 1; SPECTRAL T 0 2; SPECTRAL T 1 2.01; SPECTRUM Z T`;
  const run = await shore(vessel);
  near(run.rows('spectrum-base')[0].fz, (2 * 1000 * 4 * Math.PI) / 3, 1e-4);
  for (const { z, dynamic, at_rest } of run.rows('spectrum-pressure')) {
    near(dynamic, 2000 * Math.abs(z), 1e-3, 2000);
    near(at_rest, 1000 * g * (4 - z), 1e-9);
  }
});

test("a rigid tank's spectrum is that of its mechanical model, with the sloshing at 0.5%", async () => {
  const table = 'SPECTRAL T 0 3; SPECTRAL T 0.1 6; SPECTRAL T 0.2 1; SPECTRAL T 5 1';
  const run = await shore(`${TANK}; ${table}; SPECTRUM X T _ _ SRSS; SPECTRUM Z T`);
  const modes = ROOTS[1].map((_, k) => cylinderMode(R, H, k));
  const acceleration = Math.sqrt(0.1 / 0.055);
  const [impulsive, sloshing, total] = run.rows('spectrum-liquid');
  near(sloshing.shear, acceleration * MASS * Math.hypot(...modes.map(({ share }) => share)), 1e-3);
  near(impulsive.shear, 3 * 0.5478 * MASS, 1e-3);
  near(total.shear, Math.hypot(impulsive.shear, sloshing.shear), 1e-3);
  near(
    run.rows('spectrum-waves')[0].wave_height,
    (acceleration / g) * Math.hypot(...modes.map(({ wave }) => wave)),
    1e-3,
  );
  near(run.rows('spectrum-base')[0].fz, 3 * MASS, 1e-3);
  expect(run.rows('spectrum-waves')[0].freeboard).toBe(1);
  const { diagnostics } = await shore(`${TANK}; ${table}; SPECTRUM X T 5`, ['freeboard']);
  expect(diagnostics[0].message).toContain('passes the freeboard of 1');
});

test("a spectrum agrees with its record's history, in the wall's mode and in sloshing", async () => {
  const sine = (omega, step, count) =>
    Array.from(
      { length: count },
      (_, i) => `HISTORY Q ${i * step} ${(0.1 * Math.sin(omega * i * step)).toFixed(6)}`,
    ).join(';');
  const tank = `${STEEL}; ${wall(18.29, 14)}; LIQUID 12.19 ${WATER} S; STATIONS 2; SPECTRUM X Q; GROUND X Q; RAYLEIGH 0.05; WATCH B`;
  const quick = await shore(`${tank}; ${sine(38, 0.01, 83)}; HISTORY Q 0.827 0; TRANSIENT NEWMARK 0.0025 1`);
  const slow = await shore(`${tank}; ${sine(0.911, 0.25, 111)}; HISTORY Q 27.6 0; TRANSIENT HOUBOLT 0.1 32`, null);
  for (const run of [quick, slow]) {
    const [spectrum, history] = ['spectrum', 'history'].map((name) => run.rows(`${name}-liquid`, { part: 'total' })[0]);
    for (const column of ['shear', 'moment_above', 'moment_below']) near(history[column], spectrum[column], 0.03);
    near(run.rows('history-pressure')[0].dynamic, run.rows('spectrum-pressure')[0].dynamic, 0.03);
  }
  near(slow.rows('history-waves')[0].wave_height, slow.rows('spectrum-waves')[0].wave_height, 0.03);
});

test("the waves die away by their own damping, whatever Rayleigh's is", async () => {
  const { omega } = cylinderMode(R, H, 0);
  const period = (2 * Math.PI) / omega;
  const pulse = `HISTORY Q 0 0; HISTORY Q ${period / 2} 0.1; HISTORY Q ${period} 0`;
  const run = await shore(
    `${TANK}; ${pulse}; GROUND X Q; DAMPING 2 0.01; SLOSHING 0.02; TRANSIENT NEWMARK ${period / 50} ${12 * period}; WATCH B`,
    null,
  );
  const crestIn = (cycle) =>
    Math.max(
      ...run
        .rows('liquid-history')
        .slice(50 * cycle, 50 * cycle + 50)
        .map(({ shear_x }) => shear_x),
    );
  near(Math.log(crestIn(5) / crestIn(11)) / (12 * Math.PI), 0.02, 0.02);
});

test('a combination adds the spectrum to the pressure at rest, and one that lacks that pressure is warned of', async () => {
  const deck = `${STEEL}; ${wall(R, 3)}; SPECTRAL T 0 1; STATIC; CASE FILL; LIQUID ${H} ${WATER} S; CASE EQ; SPECTRUM X T; CASE GAS; PRESSURE S 1000`;
  const run = await shore(`${deck}; COMBINE BOTH 1 FILL 1 EQ 0 GAS`);
  const hoop = (table, name) => run.rows(table, { case: name }).map(({ nt }) => nt)[3];
  near(
    Math.max(
      ...run
        .rows('resultants', { case: 'BOTH' })
        .filter(({ s }) => Math.abs(s - 0.9) < 1e-9)
        .map(({ nt }) => nt),
    ),
    hoop('resultants', 'FILL') + hoop('spectrum-resultants', 'EQ'),
    1e-4,
  );
  await shore(`${deck}; COMBINE DRY 1 GAS 1 EQ 0 FILL`, ['doubtful-input']);
});

test('on soil that is all but rock, a tank has the spectrum of one that is fixed', async () => {
  const tank = `${STEEL}; POINT A 5 0; POINT B 5 6; LINE S A B W; LIQUID 5 ${WATER} S; ORDER 6; SPECTRAL T 0 1; SPECTRUM X T`;
  const fixed = await shore(`${tank}; FIX A CLAMPED`, null);
  const founded = await shore(`${tank}; FOOTING A 1; SOIL 1 _ 1E14 0.3 1800 0`, null);
  near(founded.rows('spectrum-base')[0].my, fixed.rows('spectrum-base')[0].my, 1e-3);
});
