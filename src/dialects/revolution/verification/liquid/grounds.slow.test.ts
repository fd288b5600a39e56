// Tanks on soil and on springs.
import { expect, test } from 'vitest';
import { dynasor, near, shore } from '../testing/shore.js';
import { g, WATER } from './testing/tanks.js';

const onSoil = (density) => `MATERIAL M 2E16 0.3 ${density}; SECTION W M 0.5; POINT A 5 0; POINT B 5 9; LINE S A B W 2
  FOOTING A 1 0; SOIL 1 6 2E7 0.3 1900 0; LIQUID 8 ${WATER} ALL; ORDER 4; STATIONS 1`;
const FLOOR = 'POINT O 0 0; LINE F O A W 2';
const TABLE = 'SPECTRAL T 0 1; SPECTRAL T 9 1';
const saying = ({ diagnostics }, words) => diagnostics.find(({ message }) => message.includes(words))?.message;

// From testing/on-soil.py, for the wave and for the wall: the frequency, and the shear and both moments of a unit acceleration.
test.each([
  ['a floor of its own', FLOOR, [0.3012768, 179400, 994679, 1046789], [4.413123, 431029, 1485877, 1949301]],
  ['a rigid floor', '', [0.3012994, 179127, 993601, 1045310], [4.887456, 429289, 1536040, 1905812]],
])('a stiff tank on soil with %s answers as two masses on the same springs', async (_, floor, ...modes) => {
  const run = await shore(
    `${onSoil(0)}; ${floor}; SPECTRAL T 0 1; SPECTRAL T 0.1 2; SPECTRAL T 9 0.1; SPECTRUM X T _ _ _ 1`,
    null,
  );
  const found = ['sloshing', 'wall'].map((kind) => run.rows('spectrum-modes', { kind })[0]);
  for (const [i, { frequency }] of found.entries()) near(frequency, modes[i][0], 1e-3);
  const [total] = run.rows('spectrum-liquid', { part: 'total' });
  for (const [k, column] of ['shear', 'moment_above', 'moment_below'].entries()) {
    const peaks = modes.map((mode, i) => mode[k + 1] * found[i].acceleration);
    near(total[column], Math.hypot(...peaks), 5e-3);
  }
});

test("the liquid on a rigid floor does not hold a footing down, and that on the tank's own floor does", async () => {
  const shaken = (cards) => shore(`${onSoil(2500)}; ${TABLE}; ${cards}`, null);
  const warned = saying(await shaken('SPECTRUM X T 2'), 'cannot lift');
  const [{ least_bearing }] = (await shaken(`SPECTRUM X T 2; GRAVITY ${-g}`)).rows('spectrum-uplift');
  near(Number(/is ([\d.]+) times/.exec(warned)[1]), 1 - least_bearing / (2500 * 0.5 * 9 * g), 0.05);
  expect(saying(await shaken(`SPECTRUM X T 2; ${FLOOR}`), 'cannot lift')).toBeUndefined();
  expect(saying(await shaken('SPECTRUM X T 0.5'), 'cannot lift')).toBeUndefined();
});

test.each(['', FLOOR])('a history lifts the footing only when it is strong: %s', async (floor) => {
  const pulse = 'HISTORY Q 0 0; HISTORY Q 0.1 1; HISTORY Q 0.2 0; TRANSIENT NEWMARK 0.02 0.3; WATCH B';
  const lifts = async (scale) =>
    saying(await shore(`${onSoil(2500)}; ${floor}; ${pulse}; GROUND X Q ${scale}`, null), 'cannot lift');
  expect(await lifts(0.3)).toBeUndefined();
  expect(await lifts(6)).toBeDefined();
});

test('DYNASOR warns of the weight that a tank gains as it sinks', async () => {
  const sunk = (spring) =>
    dynasor(
      `MATERIAL M 2E11 0.3 7800; SECTION W M 0.05; POINT O 0 0; POINT A 1 0; POINT B 1 3; LINE F O A W 1; LINE S A B W 1
    FIX A UT; SPRING A 0 ${spring}; LIQUID 2 ${WATER} ALL; ORDER 4; WATCH B; HISTORY Q 0 0; HISTORY Q 0.1 0.001; GROUND Z Q; TRANSIENT NEWMARK 0.02 0.1`,
      null,
    );
  // The springs take 11 times ρ g of each unit of the floor's area, so it sinks by a tenth of the depth.
  expect(saying(await sunk((11 * 1000 * g) / 2), 'keeps its level')).toContain('up to 10%');
  expect(saying(await sunk(5e6), 'keeps its level')).toBeUndefined();
});

test('on columns with a width, a water tower has the shear of a smooth ring that sways at the same frequency', async () => {
  const tower = (modulus, width) =>
    shore(
      `MATERIAL C 3E10 0.2 2500; MATERIAL D ${modulus} 0.2 2500; SECTION W C 0.25; SECTION FL C 0.5
    POINT BASE 3 0; POINT O 0 20; POINT A 3 20; POINT RIM 9 26; LINE FLOOR O A FL 2; LINE CONE RIM A W 2; FIX BASE CLAMPED
    RING A C 1 0.083 0.083 0.14; COLUMNS LEGS BASE A D 8 VERTICAL 1; + 1.0 0.083 0.083 0.14; ${width}
    SPECTRAL S 0 1.5; SPECTRAL S 0.15 3.75; SPECTRAL S 0.5 3.75; SPECTRAL S 1 1.88; SPECTRAL S 2 0.94; SPECTRAL S 8 0.23
    STATIONS 1; ORDER 4; TOLERANCE 0.02; LIQUID 25 ${WATER} FLOOR CONE; SPECTRUM X S _ _ _ 1`,
      null,
    );
  // Wide heads raise the frequency by 0.85%, as columns do that are 1.85% stiffer.
  const [wide, smooth] = [await tower(3e10, '+ 1.0'), await tower(3.0555e10, '')];
  const sway = (run) => run.rows('spectrum-modes', { kind: 'wall' })[0].frequency;
  near(sway(wide), sway(smooth), 1e-3);
  for (const force of ['fx', 'my'])
    near(wide.rows('spectrum-base')[0][force], smooth.rows('spectrum-base')[0][force], 3e-3);
});
