import { describe, expect, test } from 'vitest';
import { DIAPHRAGMS, laminate, wave } from './testing/navier.js';
import { cylinder, disc, E, G, near, nu, rho, rigidity, shore, sphere } from './testing/shore.js';

const FACTORS = 'buckling factors';
const THIN = 'THEORY THIN; BUCKLE 1';
const range = (count) => Array.from({ length: count }, (_, i) => i);

describe('axial compression', () => {
  test.each([
    [30, 1, ''],
    [100, 10, 'HARMONICS 1 3'],
    [1e4, 1, 'HARMONICS 20 21'],
  ])('of a cylinder with R/t = %d and L/R = %d', async (ratio, L, harmonics) => {
    const t = 1 / ratio;
    // Without Poisson's ratio the state before buckling is a pure membrane, as the exact waves assume.
    const tube = cylinder(1, L, t).replace(` ${nu} `, ' 0 ');
    const run = await shore(`${tube}; ${DIAPHRAGMS}; RINGLOAD A 0 1; RINGLOAD B 0 -1; ${harmonics}; ${THIN}`);
    const wall = laminate([[t, E, E, 0, E / 2, rho]]);
    for (const { harmonic, factor } of run.rows('buckling')) {
      const thrusts = range(80).map((m) => wave(wall, 1, harmonic, ((m + 1) * Math.PI) / L).thrust());
      run.holds(FACTORS, factor, Math.min(...thrusts));
    }
  });

  test("of a tall tube gives Euler's load", async () => {
    const run = await shore(`${cylinder(1, 200, 0.02)}; FIX A CLAMPED; RINGLOAD B 0 -1; HARMONICS 1; BUCKLE 2`);
    const euler = (Math.PI ** 3 * E * 0.02) / (4 * 200 ** 2) / (2 * Math.PI);
    near(run.factor(1), euler, 1e-3);
    near(run.rows('buckling')[1].factor, 9 * euler, 5e-3);
  });

  test("by its own weight gives Greenhill's", async () => {
    const run = await shore(`${cylinder(1, 200, 0.02)}; FIX A CLAMPED; GRAVITY -1; HARMONICS 1; BUCKLE 1`);
    near(run.factor(1), (7.83735 * E) / (2 * rho * 200 ** 3), 2e-3);
  });
});

describe('other loads', () => {
  test.each([100, 500])('pressure on a free sphere of R/t = %d', async (ratio) => {
    const run = await shore(`${sphere(1, 1 / ratio)}; PRESSURE S -1; HARMONICS 0 2; ${THIN}`);
    const classical = (2 * E) / (ratio ** 2 * Math.sqrt(3 * (1 - nu * nu)));
    for (const n of [0, 1, 2]) near(run.factor(n), classical, 1 / ratio);
    run.holds(FACTORS, run.factor(1), run.factor(0));
    run.holds(FACTORS, run.factor(2), run.factor(0));
  });

  test('radial thrust on a clamped plate', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B UZ ROT; RINGLOAD B -1; HARMONICS 0 2; ${THIN}`);
    for (const [n, root] of [3.831706, 5.135622, 6.380162].entries()) {
      run.holds(FACTORS, run.factor(n), root ** 2 * rigidity(0.01));
    }
  });

  test('warming of a clamped plate', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; TEMP S 1; ${THIN}`);
    run.holds(FACTORS, run.lowest('factor').value, (3.831706 ** 2 * 1e-4) / (12 * (1 + nu) * 1e-5));
  });

  test('torsion of a long tube, whose ends add little to the helices of an endless one', async () => {
    const run = await shore(`${cylinder(1, 300, 0.02)}; FIX A CLAMPED; FIX B UR UZ; RINGLOAD B 0 0 -1
      HARMONICS 2; ${THIN}`);
    const wall = laminate([[0.02, E, E, nu, G, rho]]);
    near(run.factor(2), Math.min(...range(60).map((i) => wave(wall, 1, 2, 0.1 + i / 300).shear())), 5e-3);
  });

  test('torsion of a short cylinder, which shears as a clamped strip', async () => {
    const run = await shore(`${cylinder(100, 1, 0.05)}; FIX A CLAMPED; FIX B UR UZ ROT; RINGLOAD B 0 0 1
      HARMONICS 378 380; ${THIN}`);
    near(run.factor(379), 8.98 * Math.PI ** 2 * rigidity(0.05), 2e-3);
  });
});

describe('free bodies', () => {
  test('a loose column is warned of, since its thrusts overturn it', async () => {
    const column = `${cylinder(1, 50, 0.05)}; RINGLOAD A 0 1; RINGLOAD B 0 -1; HARMONICS 1; BUCKLE 1`;
    expect((await shore(column, ['doubtful-input'])).diagnostics[0].message).toContain('tip over');
  });
});

test('the search steps over hopeless harmonics, and finds the wrinkles at the eaves of a tank', async () => {
  const tank = `${cylinder(1, 0.5, 0.01)}; POINT C 0 0.9; LINE T B C W; FIX A SYMMETRY; PRESSURE S 1; PRESSURE T 1`;
  const [searched, all] = await Promise.all(
    ['', 'HARMONICS 18 22'].map((cards) => shore(`${tank}; ${cards}; ${THIN}`)),
  );
  expect(searched.lowest('factor').at).toBe(all.lowest('factor').at);
  near(searched.lowest('factor').value, all.lowest('factor').value, 1e-3);
});

describe('loads that cannot buckle the shell', () => {
  test('give the factors of the reversed loads, and say so', async () => {
    const tube = `${cylinder(1, 1, 0.01)}; FIX A SYMMETRY; FIX B SYMMETRY`;
    const run = await shore(`${tube}; PRESSURE S 1; ${THIN}`, ['no-buckling']);
    run.holds(FACTORS, run.lowest('factor').value, -3 * rigidity(0.01));
    expect(run.diagnostics[0].message).toContain('reversed');
  });

  test('do so too if only strains near 1 would buckle it', async () => {
    const run = await shore(`${cylinder(1, 2, 0.05)}; FIX A CLAMPED; PRESSURE S 1; BUCKLE 1`, ['no-buckling']);
    expect(run.lowest('factor').value).toBeLessThan(0);
  });

  test('give none if they only bend it', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; PRESSURE S 1; BUCKLE 1`, ['no-buckling']);
    expect(run.rows('buckling')).toEqual([]);
  });
});
