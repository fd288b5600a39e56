import { expect, test } from 'vitest';
import { betaOf, cylinder, disc, line, near, nu, STEEL, shore } from './testing/shore.js';

const [R, t, p] = [1, 0.01, 1e6];
const hoop = (p * R) / t;
const find = (run, stress, criterion, keys = {}) => run.rows('equivalent-stresses', { stress, criterion, ...keys })[0];
const CLOSED = `PRESSURE S ${p}; RINGLOAD B 0 ${(p * R) / 2}`;

test.each(['', 'METHOD SWEEP'])("a closed cylinder's clamped end %s", async (method) => {
  const run = await shore(`${cylinder(R, 2, t)}; FIX A CLAMPED; ${CLOSED}; THEORY THIN; STATIC; ${method}`);
  const bending = hoop * (1 - nu / 2) * Math.sqrt(3 / (1 - nu * nu));
  const tresca = find(run, 'membrane+bending', 'tresca');
  near(tresca.value, hoop / 2 + bending, 1e-5);
  expect(tresca).toMatchObject({ segment: 'S', part: 'wall', layer: '1', face: 'minus', s: 0, singular: '' });
  near(find(run, 'membrane+bending', 'von_mises').value, tresca.value * Math.sqrt(1 - nu + nu * nu), 1e-5);
  // The wall overshoots at βs = π, between the stations.
  const overshoot = hoop * (1 + (1 - nu / 2) * Math.exp(-Math.PI));
  near(find(run, 'membrane', 'tresca').value, overshoot, 1e-5);
  near(find(run, 'membrane', 'tresca').s, Math.PI / betaOf(R, t), 1e-2);
  near(
    find(run, 'membrane', 'von_mises').value,
    Math.sqrt(overshoot ** 2 - (overshoot * hoop) / 2 + hoop ** 2 / 4),
    1e-5,
  );
});

test("in torsion Tresca's stress is twice the shear", async () => {
  const run = await shore(`${cylinder(R, 2, t)}; FIX A CLAMPED; RINGLOAD B 0 0 1E4; THEORY THIN; STATIC`);
  near(find(run, 'membrane', 'tresca').value, 2e4 / t, 1e-4);
  near(find(run, 'membrane', 'von_mises').value, (Math.sqrt(3) * 1e4) / t, 1e-4);
});

test('each segment has its own peak, at an angle that no ANGLES card names', async () => {
  const upper = `SECTION V M ${t / 2} ${t / 4}; POINT C ${R} 4; LINE T B C V`;
  const load = 'FOURIER W 0 1; FOURIER W 1 0.3 0.4; RINGLOAD C 0 1E4 0 0 W';
  // Without Poisson's ratio the step in the wall raises no hoop stress.
  const run = await shore(
    `MATERIAL M 2E11 0; SECTION W M ${t}; ${line(R, 0, R, 2)}; ${upper}; FIX A UZ UT; ${load}; STATIC`,
  );
  const [lower, tapered] = ['S', 'T'].map((segment) => find(run, 'membrane', 'tresca', { segment }));
  near(lower.value, 1.5e4 / t, 2e-3);
  near(tapered.value, 1.5e4 / (t / 4), 1e-3);
  near(tapered.theta, (Math.atan2(4, 3) * 180) / Math.PI, 1e-3);
  near(tapered.z, 4, 1e-2);
});

test('a wall has the same stresses however it is divided into layers', async () => {
  const rest = `${line(R, 0, R, 2)}; FIX A CLAMPED; ${CLOSED}; TEMP S 30 80; THEORY THIN; STATIC`;
  const whole = await shore(`${STEEL}; SECTION W M ${t}; ${rest}`);
  const split = await shore(`${STEEL}; LAYER W 1 M ${0.3 * t}; LAYER W 2 M ${0.7 * t}; ${rest}`);
  for (const [i, { value }] of whole.rows('equivalent-stresses').entries()) {
    near(split.rows('equivalent-stresses')[i].value, value, 1e-7);
  }
  near(find(whole, 'membrane+bending', 'von_mises').value, whole.extreme('von_mises', 'max').value, 1e-9);
});

test('unlike layers share a membrane force by their stiffness, and bending alone gives them none', async () => {
  const wall = `${STEEL}; MATERIAL SOFT 5E10 ${nu}; LAYER W 1 SOFT ${t}; LAYER W 2 M ${t}; THEORY THIN; STATIC`;
  const stretched = await shore(`${wall}; ${line(0, 0, 1, 0)}; FIX B UZ; RINGLOAD B 1E4`);
  near(find(stretched, 'membrane', 'von_mises').value, (0.8 * 1e4) / t, 1e-6);
  expect(find(stretched, 'membrane', 'von_mises').layer).toBe('2');
  const bent = await shore(`${wall}; ${line(0, 0, 1, 0)}; FIX B UZ; RINGLOAD B 0 0 0 10; TEMP S 0 5`);
  near(find(bent, 'membrane', 'tresca').value, 0, 1e-7, find(bent, 'membrane+bending', 'tresca').value);
});

test('the members of a frame have rows of their own', async () => {
  const run = await shore(`${cylinder(R, 2, t)}; FRAME W M 0 0.1 _ 1E-3 1E-8; FIX A UZ; RINGLOAD B 0 1E4; STATIC`);
  for (const part of ['wall', 'frame']) near(find(run, 'membrane', 'tresca', { part }).value, 1e4 / (2 * t), 1e-6);
});

test('a peak under a point load is marked', async () => {
  const run = await shore(`${disc(1, t)}; FIX B CLAMPED; POINTLOAD A 0 0 100; THEORY THIN; STATIC`, null);
  expect(find(run, 'membrane+bending', 'tresca').singular).toBe('point load');
});
