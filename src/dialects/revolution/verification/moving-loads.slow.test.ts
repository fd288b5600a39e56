import { describe, expect, test } from 'vitest';
import { cylinder, disc, dynasor, E, near, nu, rho, shore } from './testing/shore.js';

describe("a liquid's weight", () => {
  const [R, L, t, weight] = [0.25, 25, 0.02, 3e5];
  const pipe = `${cylinder(R, L, t)}; FIX A CLAMPED; HARMONICS 0 1`;
  const greenhill = (7.8373 * E * Math.PI * R ** 3 * t) / L ** 3 / (weight * Math.PI * R * R);

  test.each([
    ['SHORE', shore],
    ['DYNASOR', dynasor],
  ])("buckles a standpipe as Greenhill's heavy column in %s", async (_, run) => {
    near((await run(`${pipe}; FLUID S ${L} ${weight}; BUCKLE`)).factor(1), greenhill, 5e-3);
  });

  test.each([
    ['an even load', ''],
    ['an uneven one', 'FOURIER C 4 1; PRESSURE S 1 _ C'],
  ])('makes a path unstable past that weight, under %s', async (_, more) => {
    const run = await dynasor(
      `${pipe.replace('HARMONICS 0 1', more)}; FLUID S ${L} ${(weight * greenhill) / 0.75}; WATCH B; STATIC 2`,
      null,
    );
    const states = run.rows('load-deflection').filter(({ factor }) => factor === 0.5 || factor === 1);
    expect(states.map(({ state }) => state)).toEqual(['stable', 'unstable']);
  });

  test('does the same to a standpipe that is drawn downwards', async () => {
    const drawn = pipe.replace('LINE S A B', 'LINE S B A');
    near((await shore(`${drawn}; FLUID S ${L} ${-weight}; BUCKLE`)).factor(1), greenhill, 5e-3);
  });

  test("adds to a standpipe's sway as the beam's power series says", async () => {
    const push = 0.05 * rho * 2 * Math.PI * R * t;
    const EI = E * Math.PI * R ** 3 * t;
    // With x from the top, the slope obeys EI φ'' + q x φ = -push x, with φ'(0) = 0 and φ(L) = 0.
    const k = (weight * Math.PI * R * R * L ** 3) / EI;
    let [term, atFoot, mean] = [1, 1, 1];
    for (let m = 3; m < 40; m += 3) {
      term *= -k / (m * (m - 1));
      atFoot += term;
      mean += term / (m + 1);
    }
    const sway = ((push * L ** 4) / (EI * k)) * (mean / atFoot - 1);
    const wind = `FOURIER C 1 1; PRESSURE S ${push / (Math.PI * R)} _ C`;
    const run = await dynasor(
      `${pipe.replace('HARMONICS 0 1', 'HARMONICS 0 2')}; FLUID S ${L} ${weight}; ${wind}; STATIC 1`,
      null,
    );
    near(run.at(1).ur, sway, 5e-3);
  });

  test('overturns a stiff tank on a rocking spring, with the moment of its free surface', async () => {
    const [a, h, k] = [2, 3, 1e6];
    const tank = `${disc(a, 0.5)}; POINT C ${a} 4; LINE U B C W; SPRING B ${k} ${k} ${k}`;
    const run = await shore(`${tank}; FLUID S ${h} 1E4; FLUID U ${h} 1E4; BUCKLE; HARMONICS 1`, null);
    const overturning = 1e4 * Math.PI * ((a * a * h * h) / 2 + a ** 4 / 4);
    near(run.factor(1), (k * Math.PI * a ** 3) / overturning, 2e-3);
  });

  test('ponds on a hinged plate when it matches the lowest mode of the plate', async () => {
    const [a, thickness] = [1, 0.01];
    const rigidity = (E * thickness ** 3) / (12 * (1 - nu * nu));
    const run = await shore(
      `${disc(a, thickness)}; FIX B UZ; THEORY THIN; FLUID S 1E-9 1E4; BUCKLE; HARMONICS 0`,
      null,
    );
    near(run.factor(0), (4.93515 ** 2 * rigidity) / a ** 4 / 1e4, 1e-4);
  });
});

test('a spinning shaft whirls at the frequency of its bending', async () => {
  const [R, L, t] = [0.1, 20, 0.005];
  const run = await shore(`${cylinder(R, L, t)}; FIX A CLAMPED; SPIN 1; BUCKLE; HARMONICS 1`);
  near(Math.sqrt(run.factor(1)), (3.51602 * Math.sqrt((E * R * R) / 2 / rho)) / L ** 2, 2e-3);
});
