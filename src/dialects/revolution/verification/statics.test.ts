import { describe, expect, test } from 'vitest';
import { banded, DIAPHRAGMS, laminate } from './testing/navier.js';
import { betaOf, cylinder, disc, E, G, line, near, nu, rho, rigidity, shore, sphere, steel } from './testing/shore.js';

const THIN = 'THEORY THIN; STATIC';

describe.each([10, 1e3, 1e5])('at R/t = %d', (ratio) => {
  const t = 1 / ratio;
  const beta = betaOf(1, t);

  test.each(['THIN', 'SHEAR'])('a clamped cylinder has the edge forces of %s theory', async (theory) => {
    const run = await shore(`${cylinder(1, 8, t)}; FIX A CLAMPED; PRESSURE S 1; THEORY ${theory}; STATIC`);
    // A Timoshenko beam on an elastic foundation.
    const g = theory === 'THIN' ? 0 : (beta ** 2 * rigidity(t)) / ((5 / 6) * G * t);
    run.holds('resultants', run.at(0).ms, -1 / (2 * beta ** 2 * (1 + 2 * g)));
    run.holds('resultants', run.at(0).qs, Math.sqrt(1 + g) / (beta * (1 + 2 * g)));
    run.holds('displacements', run.at(0.7).ur, 1 / (E * t));
  });

  test('an ellipsoidal head carries pressure as a membrane at its crown', async () => {
    const head = 'POINT A 1 0; POINT B 0 0.5; CONIC S A B W; + 4 0 1 0 0 -1';
    const run = await shore(`${steel(t / 10)}; ${head}; FIX A SYMMETRY; PRESSURE S 1; STATIC`);
    near(run.at(1).ns, 1, Math.max(1e-3, t / 5));
    near(run.at(1).nt, 1, Math.max(1e-3, t / 5));
    run.holds('resultants', run.at(0).ns, 0.5, 1);
    if (ratio > 10) near(run.at(0).nt, -1, Math.max(1e-3, 10 * t));
  });

  test('an open ring bends without locking', async () => {
    const run = await shore(`${cylinder(1, 1, t)}; FIX A SYMMETRY; FIX B SYMMETRY
      FOURIER P 2 1; PRESSURE S 1 _ P; STATIC`);
    run.holds('resultants', run.at(0.5).mt, 1 / 3);
    run.holds('resultants', run.at(0.5).nt, -1 / 3);
  });
});

describe('a cylinder under pressure cos nθ follows the sine series', () => {
  const t = 0.02;
  test.each([
    [1, 'THIN'],
    [3, 'THIN'],
    [3, 'SHEAR'],
    [12, 'SHEAR'],
  ])('n = %i, %s', async (n, theory) => {
    const wall = laminate([[t, E, E, nu, G, rho]], theory === 'SHEAR' && Array(2).fill((5 / 6) * G * t));
    const run = await shore(`${cylinder(1, 2, t)}; ${DIAPHRAGMS}; FOURIER P ${n} 1; BAND S 0.3 1.1 1 _ P
      ANGLES 0 ${90 / n}; THEORY ${theory}; TOLERANCE 1E-5; STATIC`);
    const [w, ns, nt, nst, ms, mt, mst] = banded(wall, 1, 2, n, 0.8, [0.3, 1.1], 600);
    const [here, aside] = [run.at(0.4), run.at(0.4, 'S', 90 / n)];
    const [force, moment] = [Math.hypot(ns, nt), Math.hypot(ms, mt)];
    run.holds('displacements', here.ur, w, w, 1e-5);
    for (const [value, truth, peak] of [
      [here.ns, ns, force],
      [here.nt, nt, force],
      [aside.nst, nst, force],
      [here.ms, ms, moment],
      [here.mt, mt, moment],
      [aside.mst, mst, moment],
    ]) {
      run.holds('resultants', value, truth, peak, 1e-4);
    }
  });
});

describe('poles', () => {
  const D = rigidity(0.01);

  test.each(['THIN', 'SHEAR'])('a clamped plate under pressure, %s', async (theory) => {
    const run = await shore(`${disc(1, 0.1)}; FIX B CLAMPED; PRESSURE S 1; THEORY ${theory}; STATIC`);
    const sheared = theory === 'SHEAR' ? 1 / (4 * (5 / 6) * G * 0.1) : 0;
    run.holds('displacements', run.at(0).un, 1 / (64 * rigidity(0.1)) + sheared);
    run.holds('resultants', run.at(0).mt, (1 + nu) / 16);
    run.holds('resultants', run.at(1).ms, -1 / 8);
    run.holds('resultants', run.at(1).qs, -1 / 2);
  });

  test('a clamped plate under a pressure that rises across it', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; FOURIER P 1 1; PRESSURE S 0 1 P; ${THIN}`);
    // w = r (1 - r²)² cos θ / 192 D
    run.holds('displacements', run.at(0.5).un, (0.5 * 0.75 ** 2) / (192 * D));
    run.holds('rotations', run.at(0).rotation, -1 / (192 * D));
    run.holds('resultants', run.at(0).qs, 1 / 12, 0.3);
    const peak = run.extreme('un', 'max');
    near(peak.value, 0.64 / Math.sqrt(5) / (192 * D), 1e-6);
    near(peak.r, 1 / Math.sqrt(5), 1e-3);
  });

  test('a plate bent to a saddle has the same moments at its centre', async () => {
    const run = await shore(`${disc(1, 0.01)}; FOURIER P 2 1; FIX B UR UT; SETTLE B UZ 1 P; SETTLE B ROT 2 P; STATIC`);
    run.holds('resultants', run.at(0).ms, 2 * D * (1 - nu));
    run.holds('resultants', run.at(0).mt, -2 * D * (1 - nu));
  });

  test('a force at the centre of a plate', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; POINTLOAD A 0 0 1; ${THIN}`, ['not-converged']);
    run.holds('displacements', run.at(0).uz, 1 / (16 * Math.PI * D));
    run.holds('resultants away from point loads', run.at(1).ms, 1 / (4 * Math.PI));
  });

  test('a cone with a tip carries pressure as a membrane', async () => {
    const run = await shore(`${steel(1e-4)}; ${line(1, 0, 0, 1)}; FIX A US; PRESSURE S 1; STATIC`);
    run.holds('resultants', run.at(0.5).nt, Math.SQRT1_2);
    run.holds('resultants', run.at(0.5).ns, Math.SQRT1_2 / 2);
  });

  test('a pattern that has no one value at the pole', async () => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; FOURIER P 3 1; PRESSURE S 1 _ P; ${THIN}`);
    // w = r³ (1 - r)² cos 3θ / 70 D solves the plate's equation, and is clamped.
    run.holds('displacements', run.at(0.6).un, (0.6 ** 3 * 0.4 ** 2) / (70 * D));
    await shore(`${sphere(1, 0.01)}; FOURIER P 2 1; PRESSURE S 1 _ P; STATIC`);
  });

  test('an ovalled cone is infinite at its tip, and converges away from it', async () => {
    const cone = (r) =>
      `${steel(0.01)}; ${line(1, 0, r, 1 - r)}; FIX A CLAMPED; FOURIER P 2 1; PRESSURE S 1 _ P; STATIC`;
    const run = await shore(cone(0), ['not-converged']);
    expect(run.diagnostics[0].hint).toContain('tip B');
    run.holds('resultants away from tips', run.at(0).ms, (await shore(cone(0.002))).at(0).ms);
    expect(run.estimate('resultants away from tips')).toBeLessThan(1e-3);
  });

  test('a thin conical roof converges at its tip under sideways gravity', async () => {
    const run = await shore(`${steel(0.001)}; ${line(1, 0, 0, 0.2)}; FIX A CLAMPED; GRAVITY 0 1; STATIC`);
    near(run.rows('balance', { source: 'point A' })[0].fx, -Math.PI * Math.hypot(1, 0.2) * 0.001 * rho, 1e-8);
  });

  test('a half ellipse, from pole to pole, is the half that keeps off the axis', async () => {
    const spheroid = 'POINT A 0 -2; POINT B 0 2; CONIC S A B W; + 1 0 4 0 0 -4';
    const run = await shore(`${steel(1e-4)}; ${spheroid}; PRESSURE S 1; STATIC`);
    run.holds('resultants', run.at(0.5).nt, 7 / 8);
    run.holds('resultants', run.at(0).ns, 1 / 4, 7 / 8);
    near(run.at(1).s, 4.84422411, 1e-8);
  });

  test('a free sphere swells evenly', async () => {
    const run = await shore(`${sphere(2, 0.01)}; PRESSURE S 1; STATIC`);
    for (const share of [0, 0.3, 1]) run.holds('displacements', run.at(share).un, (2 * (1 - nu)) / (E * 0.01));
  });
});

describe('extremes and stresses', () => {
  test('find the crest of the edge wave between stations, and the face stresses at the root', async () => {
    const [t, beta] = [0.01, betaOf(1, 0.01)];
    const run = await shore(`${cylinder(1, 4, t)}; FIX A CLAMPED; PRESSURE S 1; STATIONS 1; ${THIN}`);
    run.holds('displacements', run.extreme('ur', 'max').value, (1 + Math.exp(-Math.PI)) / (E * t));
    near(run.extreme('ur', 'max').s, Math.PI / beta, 2e-3);
    near(run.extreme('ms', 'max').s, Math.PI / (2 * beta), 2e-3);
    const bending = 3 / (beta * t) ** 2;
    const [inside, outside] = run.rows('stresses', { s: 0 });
    run.holds('resultants', inside.sigma_s, bending);
    run.holds('resultants', outside.sigma_t, -nu * bending);
    run.holds('resultants', run.extreme('von_mises', 'max').value, bending * Math.sqrt(1 - nu + nu * nu));
  });

  test('find the angle of a turned load', async () => {
    const run = await shore(`${cylinder(1, 2, 0.01)}; FIX A CLAMPED; FOURIER P 1 3 4; PRESSURE S 1 _ P; STATIC`);
    const angle = (Math.atan2(4, 3) * 180) / Math.PI;
    near(run.extreme('ur', 'max').theta, angle, 1e-3);
    near(run.extreme('ut', 'min').theta, angle + 90, 1e-3);
  });
});

describe('the estimate', () => {
  const truth = -1 / (2 * betaOf(1, 0.01) ** 2);
  const clamped = `FIX A CLAMPED; PRESSURE S 1; ${THIN}`;

  test.each([1e-2, 1e-5, 1e-8])('meets a tolerance of %d', async (tolerance) => {
    const run = await shore(`${cylinder(1, 4, 0.01)}; ${clamped}; TOLERANCE ${tolerance}`);
    near(run.at(0).ms, truth, tolerance);
  });

  test.each([
    [1, 3],
    [2, 4],
    [8, 3],
    [4, 8],
    [60, 3],
  ])('owns up to %i elements of degree %i', async (elements, degree) => {
    const run = await shore(`${cylinder(1, 4, 0.01)} ${elements}; ${clamped}; ORDER ${degree}`, ['not-converged']);
    const error = Math.abs(run.at(0).ms / truth - 1);
    expect(error).toBeGreaterThan(1e-3);
    expect(error).toBeLessThan(3 * run.estimate('resultants'));
  });
});
