// Liquid outside a wall, on both of its faces, and in two compartments.
import { expect, test } from 'vitest';
import { faultsOf } from '../../../../testing/run-deck.js';
import { deckOf, near, shore } from '../testing/shore.js';
import { g, RIGID, WATER, wall } from './testing/tanks.js';

const SHAFT = `${RIGID}; ${wall(2, 3)}; POINT C 1 0; POINT D 1 3; FIX C CLAMPED; STATIONS 2; ORDER 6`;
/** Stiff modes move with the ground. */
const QUAKE = 'SPECTRAL T 0 1; SPECTRAL T 1 2; SPECTRAL T 9 2; SPECTRUM X T';
/** Independent, by series of modified Bessel functions: 2 m of water between radii of 1 and 2 m. */
const ANNULUS = { impulsive: 10991.357, atInnerFoot: 270.878, atOuterFoot: 1228.658, onShaftAlone: 4741.878 };

test.each(['C D', 'D C'])(
  'an annulus has the masses and pressures of its series, with the shaft from %s',
  async (ends) => {
    const run = await shore(
      `${SHAFT}; LINE I ${ends} W; LIQUID 2 ${WATER} S I; STATIC; HARMONICS 0 1; MODES 1; ${QUAKE}`,
      null,
    );
    near(run.rows('sloshing', { harmonic: 0 })[0].omega, 5.5998445, 1e-5);
    near(run.rows('liquid', { part: 'impulsive' })[0].mass, ANNULUS.impulsive, 1e-4);
    near(run.rows('spectrum-liquid', { part: 'impulsive' })[0].shear, ANNULUS.impulsive, 1e-3);
    near(run.rows('spectrum-pressure', { segment: 'I', z: 0 })[0].impulsive, ANNULUS.atInnerFoot, 2e-3);
    near(run.rows('spectrum-pressure', { segment: 'S', z: 0 })[0].impulsive, ANNULUS.atOuterFoot, 1e-3);
    near(run.at(0.5, 'I').nt, -1000 * g * 0.5, 0.01);
  },
);

test('a stiff shaft on springs sways with the added mass of the water round it, and of that within', async () => {
  const stiffness = 1e8;
  const shaft = `${SHAFT.replace('FIX C CLAMPED', 'FIX C UZ ROT')}; LINE I C D W; SPRING C ${stiffness / (2 * Math.PI)} 0 ${stiffness / (2 * Math.PI)}`;
  // So slight a g leaves no pressure at the surface. Within, the series gives 0.7630 of the mass for H/R = 2.
  for (const [inside, mass] of [
    ['', 0],
    ['LIQUID 2 800 0.001 I', 0.763 * 800 * 2 * Math.PI],
  ]) {
    const run = await shore(`${shaft}; LIQUID 2 1000 0.001 S I; ${inside}; HARMONICS 1 1; MODES 1`, null);
    near(stiffness / run.omegas(1)[0] ** 2, ANNULUS.onShaftAlone + mass, 5e-4);
  }
});

test('a wall between two liquids takes the difference of their pressures', async () => {
  const run = await shore(`${SHAFT}; LINE I C D W; LIQUID 2 ${WATER} S I; LIQUID 3 800 ${g} I; STATIC`, null);
  near(run.at(0.5, 'I').nt, g * (800 * 1.5 - 1000 * 0.5), 0.01);
});

test('two liquids in one space are refused', async () => {
  const faults = await faultsOf(deckOf(`${SHAFT}; LINE I C D W; LIQUID 2 ${WATER} S; LIQUID 1 800 ${g} I; STATIC`));
  expect(JSON.stringify(faults)).toContain('conflicting-cards');
});

test("the moment on an upper compartment's bottom, or on a drowned lid, goes down the wall", async () => {
  const upper = `${RIGID}; ${wall(2, 3)}; POINT O 0 3; POINT T 2 6; LINE F O B W; LINE U B T W; LIQUID 2 ${WATER} S; LIQUID 5 ${WATER} F U`;
  const { moment_above, moment_below } = (await shore(`${upper}; ORDER 4; ${QUAKE}`, null)).rows('spectrum-liquid')[0];
  // Each has 13,768 kg. With the pressure on its floor, the closed form puts it at 1.4420 m, and without at 0.8083 m.
  near(moment_above, 13768.4 * (0.8083 + 3 + 1.442), 2e-3);
  near(moment_below, 13768.4 * (1.442 + 3 + 1.442), 2e-3);
  const drowned = `${SHAFT}; LINE I C D W; POINT E 0 3; LINE L D E W; POINT T 2 5; LINE U B T W; LIQUID 4 ${WATER} ALL`;
  const [{ mass, height, height_with_floor }] = (await shore(`${drowned}; HARMONICS 1 1; MODES 1`, null)).rows(
    'liquid',
  );
  near(mass * (height_with_floor - height), (1000 * Math.PI * (2 ** 4 - 1)) / 4, 1e-6);
});
