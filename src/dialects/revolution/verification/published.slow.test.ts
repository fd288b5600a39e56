import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { laminate, wave } from './testing/navier.js';
import { solid, spaced } from './testing/palos.js';
import { near, shipped } from './testing/shore.js';

const adding = (card) => (text) => text.replace(/END\n$/, `${card}\nEND\n`);
const thin = adding('THEORY, THIN');

describe('El-Shafee, Basu, Lee and Gould (1981)', () => {
  test('the tower', async () => {
    const run = await shipped('shore-1981-tower');
    for (const [n, hertz] of Object.entries({ 1: 3.2864, 2: 1.7649, 5: 1.0328 })) {
      run.holds('frequencies', run.omegas(Number(n))[0] / (2 * Math.PI), hertz);
    }
  });

  test('the cylinder', async () => {
    const run = await shipped('shore-1981-cylinder');
    run.holds('resultants', run.at(0, 'SHELL').ms, -2997.8);
    run.holds('displacements', run.at(1, 'SHELL').ur, 5e-4);
    near((await shipped('shore-1981-cylinder', thin)).at(0, 'SHELL').ms, -3026.1, 1e-3);
  });

  test.each([
    ['with shear', undefined, -36.45, 1.624e-3],
    ['thin', thin, -37.55, 1.64e-3],
  ])('the dome, %s', async (_, change, ms, uz) => {
    const run = await shipped('shore-1981-dome', change);
    run.holds('resultants', run.at(0, 'DOME').ms, ms);
    run.holds('displacements', run.at(1, 'DOME').uz, uz);
  });

  test('buckling between diaphragms', async () => {
    const run = await shipped('shore-1981-buckling');
    near(run.factor(6), 11.89, 1e-2);
    near(run.factor(7), 11.69, 1e-2);
    expect(run.lowest('factor').at).toMatch(/^harmonic 7, segment /);
  });

  test('the endless tube, under following and under dead pressure', async () => {
    near((await shipped('shore-1981-tube')).factor(2), 5.494, 1e-3);
    near((await shipped('shore-1981-tube', adding('DEAD'))).factor(2), 7.325, 1e-3);
  });
});

describe('other papers', () => {
  test("Smith's cylinder", async () => {
    const run = await shipped('smith-1987-cylinder');
    for (const [s, w] of Object.entries({ 6: 2.242e-6, 7: 4.0006e-6, 8: 2.3228e-6 })) {
      run.holds('displacements', run.at(Number(s) / 9, 'SHELL').un, w);
    }
    const sheared = await shipped('smith-1987-cylinder', (text) => text.replace(' THIN', 'SHEAR'));
    sheared.holds('displacements', sheared.at(7 / 9, 'SHELL').un, 4.0697e-6);
  });

  test("Smith's paraboloid", async () => {
    near((await shipped('smith-1987-paraboloid')).at(1, 'SHELL').un, -8.537e-2, 5e-3);
  });

  test("Nakamura's pipe", async () => {
    const run = await shipped('nakamura-1978-pipe');
    for (const [i, omega] of [301.09, 1010.8, 1865.36].entries()) near(run.omegas(1)[i], omega, 1e-4);
  });

  test("Klochkov's bellows", async () => {
    const run = await shipped('klochkov-bellows');
    const hoop = (segment) => run.rows('stresses', { segment, s: 0, face: 'minus' })[0].sigma_t;
    for (const [segment, truth] of Object.entries({ A: -147.3, B: 50.1, C: -147.3 })) near(hoop(segment), truth, 0.015);
    near(Math.abs(run.at(1, 'C').uz), 0.01588, 5e-3);
  });
});

describe('examples', () => {
  test('the water tank has the base moment of a Timoshenko beam on an elastic foundation', async () => {
    const run = await shipped('water-tank');
    const beta = (3 * 0.96) ** 0.25 / Math.sqrt(2.5);
    const g = (beta * 0.25) ** 2 / (5 * 0.8);
    const moment = (9810 * (8 - Math.sqrt(1 + g) / beta)) / (2 * beta ** 2 * (1 + 2 * g));
    run.holds('resultants', run.at(0, 'WALL').ms, -moment);
  });

  test('the torispherical vessel agrees with a solid', async () => {
    const run = await shipped('torispherical-vessel');
    const turn = Math.acos(0.8 / 1.8);
    const place = (a, b) => {
      if (a <= 1) return { x: 1000 + b, y: 1000 * a, code: a === 0 ? 10 : 0 };
      const [r, z, radius, angle] =
        a <= 2
          ? [800, 1000, 200, turn * (a - 1)]
          : [0, 1000 - 1800 * Math.sin(turn), 2000, turn + (Math.PI / 2 - turn) * (a - 2)];
      return { x: r + (radius + b) * Math.cos(angle), y: z + (radius + b) * Math.sin(angle) };
    };
    const along = [...spaced(0, 0.5, 20), ...spaced(0.5, 3, 500).slice(1)];
    const { moved } = await solid(along, spaced(-10, 10, 6), place, [{ E: 2e5, nu: 0.3 }], () => 1, 1);
    // The solid is pressed on its inner face, which is smaller by 1%.
    for (const [share, segment] of [
      [1, 'CROWN'],
      [0.5, 'CROWN'],
    ]) {
      const { r, z, uz } = run.at(share, segment);
      near(uz, moved(r, z).uz, 0.01);
    }
    run.holds('resultants', run.at(0, 'BARREL').ns, 500);
  });

  test('the hull has the forces of an endless one, and buckles much as if its frames were smeared', async () => {
    const run = await shipped('ring-stiffened-hull', adding('THEORY, THIN\nHARMONICS, 0, 5'));
    const beta = (3 * 0.91) ** 0.25 / Math.sqrt(2000 * 12);
    const x = 400 * beta;
    const plating = (((2 * 12) / beta) * (Math.cosh(x) - Math.cos(x))) / (Math.sinh(x) + Math.sin(x));
    near(run.rows('rings')[2].force, (-2000 * 0.85 * 1200 * plating) / (12 * (1200 + plating)), 2e-3);

    const wall = laminate([[12, 2e5, 2e5, 0.3, 2e5 / 2.6, 0]]);
    wall.C.set(1, 1, wall.C.get(1, 1) + (2e5 * 1200) / 400).set(4, 4, wall.C.get(4, 4) + (2e5 * 1e6) / 400);
    const k = Math.PI / 3200;
    const bryant = 1 / wave(wall, 2000, 5, k).pressed()[0] / (24 / 2000 + 1000 * k * k);
    near(run.factor(5), bryant, 0.01);
  });

  test('the tower in wind sways as a three-dimensional solid does', async () => {
    const truth = JSON.parse(readFileSync(new URL('./testing/solid.json', import.meta.url), 'utf8'))['tower in wind'];
    const run = await shipped('tower-in-wind');
    run.holds('displacements', run.at(1, 'SHELL').ur, truth, run.extreme('ur', 'min').value);
  });
});
