// Small models on a fixed degree, each of which fails if a term of the liquid has the wrong sign.
import { expect, test } from 'vitest';
import { near, shore } from '../testing/shore.js';
import { cylinderMode, g, RIGID, ROOTS, WATER } from './testing/tanks.js';

const [R, H] = [2, 2];
const MASS = 1000 * Math.PI * R * R * H;
/** Its wall runs downwards, and its floor outwards. */
const TANK = `${RIGID}; POINT O 0 1; POINT A ${R} 1; POINT B ${R} 4; LINE S B A W 2; LINE F O A W 1
  LIQUID ${1 + H} ${WATER} ALL; STATIONS 1; ORDER 4`;

test('a steady acceleration gives the static shear, moments, tilt and lift', async () => {
  const shaking = 'HISTORY ONE 0 1; GROUND X ONE; GROUND Y ONE 2; GROUND Z ONE 3; INITIAL STATIC';
  const run = await shore(
    `${TANK}; FIX A UZ ROT; SPRING A 1E5 0 1E5; ${shaking}; TRANSIENT NEWMARK 0.1 0.2; WATCH B`,
    null,
  );
  const [tank, base] = ['liquid-history', 'base-history'].map((name) => run.rows(name).at(-1));
  const moment = MASS * (H / 2 + R ** 2 / (4 * H));
  near(tank.wave, -R / g, 1e-4);
  near(run.rows('history').at(-1).ur, -MASS / (2 * Math.PI * R * 1e5), 1e-4);
  near(tank.shear_x, -MASS, 1e-4);
  near(tank.moment_above_x, (-MASS * H) / 2, 1e-4);
  near(tank.moment_below_y, -2 * moment, 1e-4);
  near(base.mx, 2 * moment, 1e-4);
  near(base.my, -moment, 1e-4);
  near(base.fz, -MASS * (g + 3), 1e-4);
});

test('on a spring, the tank and its waves are two masses, and its spectrum is theirs', async () => {
  const k = 1e6;
  const held = `FIX A UZ ROT; SPRING A ${k / (2 * Math.PI * R)} 0 ${k / (2 * Math.PI * R)}`;
  const run = await shore(
    `${TANK}; ${held}; SPECTRAL T 0 0.5; SPECTRAL T 0.01 1; SPECTRAL T 9 0.9; SLOSHING 0.05; SPECTRUM X T _ _ SRSS 1`,
    null,
  );
  const waves = ROOTS[1].map((_, i) => cylinderMode(R, H, i));
  const apparent = (omega) =>
    MASS * waves.reduce((sum, wave) => sum + (wave.share * omega ** 2) / (wave.omega ** 2 - omega ** 2), 1);
  const [first] = run.rows('spectrum-modes');
  const omega = 2 * Math.PI * first.frequency;
  near(omega ** 2 * apparent(omega), k, 1e-3);
  // The spring's stretch is the shear over its stiffness.
  const shear = run.rows('spectrum-liquid', { part: 'total' })[0].shear;
  near(shear, run.rows('spectrum-base')[0].fx, 1e-6);
  near(shear / k, run.rows('spectrum-displacements', { segment: 'S' })[0].ur, 1e-3);
});

test('the longest wave must lie within the table, however little mass it has', async () => {
  const pipe = `${RIGID}; POINT A 1 0; POINT B 1 13; LINE S A B W 2; FIX A CLAMPED; LIQUID 12 ${WATER} S; ORDER 4`;
  const said = async (period) => {
    const run = await shore(`${pipe}; SPECTRAL T 0 1; SPECTRAL T ${period} 0.5; SPECTRUM X T _ _ _ 1`, null);
    return run.diagnostics.filter(({ code }) => code === 'doubtful-input').map(({ message }) => message);
  };
  expect(await said(1.4)).toEqual([expect.stringContaining('sloshing mode 1 has a period of 1.47')]);
  expect(await said(1.5)).toEqual([]);
});

test('a heavy tank that sways on springs has the shear and the moment that reach the ground', async () => {
  const heavy = TANK.replace('0.3 0;', '0.3 7800;');
  const shaking = 'HISTORY Q 0 0; HISTORY Q 0.2 1; GROUND Y Q; TRANSIENT NEWMARK 0.1 0.3; WATCH B';
  const run = await shore(`${heavy}; SPRING A 1E4 1E5 1E4; ${shaking}`, null);
  const [tank, base] = ['liquid-history', 'base-history'].map((name) => run.rows(name)[3]);
  near(tank.shear_y, base.fy, 1e-6);
  near(tank.moment_below_y, -base.mx, 1e-6);
});

test('damped waves settle at the tilt of a steady acceleration', async () => {
  const shaking = 'HISTORY Q 0 0; HISTORY Q 0.2 1; GROUND X Q; SLOSHING 0.6; TRANSIENT HOUBOLT 0.2 8; WATCH B';
  const run = await shore(`${TANK}; FIX A CLAMPED; ${shaking}`, null);
  near(run.rows('liquid-history').at(-1).wave, -R / g, 1e-3);
});

test('about its preload, a tank heaves with all of its liquid', async () => {
  const k = 1e6;
  const lifted = 'HISTORY ONE 0 1; GROUND Z ONE 3; INITIAL STATIC; TRANSIENT NEWMARK 0.1 0.2; WATCH B';
  const held = `FIX A UR UT; SPRING A 0 ${k / (2 * Math.PI * R)}`;
  const run = await shore(`${TANK}; ${held}; PRELOAD; HARMONICS 0 0; MODES 1; ${lifted}`, null);
  near(run.omegas(0)[0], Math.sqrt(k / MASS), 1e-3);
  near(run.rows('history').at(-1).uz, (-MASS * (g + 3)) / k, 1e-3);
});
