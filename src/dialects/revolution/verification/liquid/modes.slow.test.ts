import { expect, test } from 'vitest';
import { near, shore } from '../testing/shore.js';
import { cylinderMode, g, RIGID, ROOTS, STEEL, WATER, wall } from './testing/tanks.js';

test('a broad tank has the frequencies of the Bessel series', async () => {
  const run = await shore(`${STEEL}; ${wall(18.29, 12.19)}; LIQUID 12.19 ${WATER} S; HARMONICS 1 1; MODES 2`);
  for (const [k, truth] of [6.183, 11.26].entries()) near(run.rows('modes')[k].frequency, truth, 1e-3);
});

test.each([
  [0.3, 0.1762, 0.761, 0.512],
  [0.5, 0.3002, 0.6601, 0.533],
  [1, 0.5478, 0.4322, 0.606],
  [2, 0.763, 0.227, 0.742],
  [3, 0.8418, 0.1515, 0.82],
])('a rigid cylinder with H/R = %d has the tabulated masses and heights', async (H, impulsive, first, height) => {
  const run = await shore(`${RIGID}; ${wall(1, 1.2 * H)}; LIQUID ${H} ${WATER} S; HARMONICS 1 1; MODES 3`);
  const mass = 1000 * Math.PI * H;
  near(run.rows('liquid', { part: 'impulsive' })[0].mass / mass, impulsive, 5e-4);
  const modes = run.rows('sloshing');
  near(modes[0].mass / mass, first, 5e-4);
  near(modes[0].height / H, height, 1e-3);
  for (const [k, mode] of modes.entries()) {
    const y = ROOTS[1][k] * H;
    near(mode.omega, cylinderMode(1, H, k).omega, 1e-5);
    near(mode.mass / mass, cylinderMode(1, H, k).share, 1e-4);
    near(mode.height_with_floor / H, 1 - (Math.cosh(y) - 2) / (y * Math.sinh(y)), 1e-4);
  }
});

const SPHERE = 'POINT A 0 -5; POINT E 5 0; POINT B 0 5; ARC S A E W _ 0 0; ARC U B E W _ 0 0';

test('a half-full sphere sloshes as the solid harmonics of testing/series.py say', async () => {
  const run = await shore(`${STEEL}; ${SPHERE}; FIX E CLAMPED; LIQUID 0 ${WATER} ALL; HARMONICS 0 2; MODES 2`);
  const truths = [3.745169, 6.976362, 1.560157, 5.275546, 2.819694, 6.659411];
  for (const [i, { omega }] of run.rows('sloshing').entries()) near((5 * omega ** 2) / g, truths[i], 1e-4);
  const [first, second] = run.rows('sloshing', { harmonic: 1 });
  const mass = (1000 * 2 * Math.PI * 5 ** 3) / 3;
  near(first.mass / mass, 0.579693, 1e-4);
  near(second.mass / mass, 0.0145758, 1e-3);
  // Every pressure on a sphere points through its centre.
  near(first.height, 5, 1e-6);
});

/** The lower mode of degree l of a membrane sphere that is full of water, whose added mass is ρ R / l. */
function wetSphere(l, R, t, E, density) {
  const nu = 0.3;
  const L = l * (l + 1);
  const stiffness = (E * t) / ((1 - nu * nu) * R * R);
  const [normal, along] = [2 * (1 + nu), L - 1 + nu].map(
    (k, i) => (stiffness * k) / (density * t + (i ? 0 : (1000 * R) / l)),
  );
  const joined = (stiffness ** 2 * (1 + nu) ** 2 * L) / (density * t * (density * t + (1000 * R) / l));
  return Math.sqrt((normal + along - Math.hypot(normal - along, 2 * Math.sqrt(joined))) / 2);
}

test('a free sphere that is full keeps its volume, and one that is half full has its odd modes', async () => {
  const thin = 'MATERIAL M 2E11 0.3 7800; SECTION W M 0.005';
  const full = await shore(`${thin}; ${SPHERE}; LIQUID 5 1000 1E-6 ALL; HARMONICS 0 1; MODES 4`);
  for (const n of [0, 1]) {
    expect(full.omegas(n).slice(0, 2)).toEqual([0, 0]);
    for (const l of [2, 3]) near(full.omegas(n)[l], wetSphere(l, 5, 0.005, 2e11, 7800), 2e-4);
  }
  expect(full.rows('liquid', { part: 'sloshing' })[0].mass).toBe(0);
  const bowl = 'POINT A 0 -5; POINT E 5 0; ARC S A E W _ 0 0; FIX E UR UT';
  const half = await shore(`${thin}; ${bowl}; LIQUID 0 1000 1E-3 S; HARMONICS 0 0; MODES 3`);
  for (const [k, l] of [3, 5].entries()) near(half.omegas(0)[k + 1], wetSphere(l, 5, 0.005, 2e11, 7800), 2e-4);
});

test('a flexible floor in a rigid wall agrees with the Bessel series of testing/series.py', async () => {
  const run =
    await shore(`MATERIAL M 2E11 0.3 7800; MATERIAL X 2E16 0.3 0; SECTION W X 0.05; SECTION P M 0.05; THEORY THIN
    ${wall(2, 2)}; POINT O 0 0; LINE F A O P; LIQUID 1.5 ${WATER} ALL; HARMONICS 0 2; MODES 2`);
  const truths = [102.04581, 507.75915, 249.11986, 840.23976, 454.38729, 1235.12245];
  for (const [i, { omega }] of run.rows('modes').entries()) near(omega, truths[i], 2e-5);
  near(2 * Math.PI * run.rows('sloshing', { harmonic: 1 })[0].coupled_frequency, 2.8209107, 2e-6);
});

test('a cone of 90° sloshes at ω² = g / H, and an annulus as its Bessel functions say', async () => {
  const cone = await shore(
    `${RIGID}; POINT A 0 0; POINT B 3 3; LINE S A B W; FIX B CLAMPED; LIQUID 2 ${WATER} S; HARMONICS 1 1; MODES 1`,
  );
  near(cone.rows('sloshing')[0].omega ** 2, g / 2, 1e-6);
  near(cone.rows('sloshing')[0].mass / cone.rows('liquid')[0].mass, 0.75, 1e-6);
  const shaft = 'POINT C 1 0; POINT D 1 3; LINE I C D W; FIX C CLAMPED';
  const both = await shore(
    `${RIGID}; ${wall(2, 3)}; ${shaft}; LIQUID 2 ${WATER} S I; LIQUID 1 800 ${g} I; HARMONICS 1 1; MODES 1`,
  );
  // The first root of J′₁(k) Y′₁(2k) = J′₁(2k) Y′₁(k).
  const k = 0.677336;
  const [outer, inner] = both.rows('sloshing');
  near(outer.omega ** 2, g * k * Math.tanh(2 * k), 1e-5);
  near(inner.omega, cylinderMode(1, 1, 0).omega, 1e-5);
  near(inner.coupled_frequency, inner.frequency, 1e-5);
});

const [R, H] = [2, 2];
const BOX = `${RIGID}; POINT O 0 0; POINT A ${R} 0; POINT B ${R} 3; LINE F O A W; LINE S A B W; LIQUID ${H} ${WATER} ALL`;
const MASS = 1000 * Math.PI * R * R * H;

test('a tank on springs sways with its liquid as masses on springs do, and heaves with all of it', async () => {
  const stiffness = 2e5;
  const perLength = stiffness / (2 * Math.PI * R);
  const sway = await shore(`${BOX}; FIX A UZ; SPRING A ${perLength} 0 ${perLength}; HARMONICS 1 1; MODES 1`);
  const modes = ROOTS[1].map((_, k) => cylinderMode(R, H, k));
  const dynamicMass = (omega) =>
    MASS * modes.reduce((sum, mode) => sum + mode.share / ((mode.omega / omega) ** 2 - 1), 1);
  const omegas = [sway.omegas(1)[0], 2 * Math.PI * sway.rows('sloshing')[0].coupled_frequency];
  for (const omega of omegas) near(omega ** 2 * dynamicMass(omega), stiffness, 1e-3);
  expect(Math.abs(omegas[0] / omegas[1] - 1)).toBeGreaterThan(0.3);
  for (const preload of ['', 'PRELOAD']) {
    const heave = await shore(`${BOX}; FIX A UT; SPRING A 0 ${perLength}; ${preload}; HARMONICS 0 0; MODES 1`, null);
    near(heave.omegas(0)[0] ** 2, stiffness / MASS, 1e-4);
  }
});

test('a free tank keeps its rigid motions, and about its preload a rocking one is toppled at its metacentre', async () => {
  const free = await shore(`${BOX.replace(RIGID, STEEL)}; HARMONICS 0 1; MODES 3`);
  for (const n of [0, 1]) expect(free.omegas(n).map((omega) => omega > 1)).toEqual([false, false, true]);
  const toppling = MASS * g * (H / 2 + R ** 2 / (4 * H));
  const rocking = (excess) =>
    shore(
      `${BOX}; FIX A UT; SPRING A 0 ${(toppling * (1 + excess)) / (Math.PI * R ** 3)}; PRELOAD; ORDER 6; HARMONICS 1 1; MODES 1`,
      null,
    );
  const lowest = async (excess) => {
    const run = await rocking(excess);
    return Math.min(run.rows('modes')[0].frequency, run.rows('sloshing')[0].coupled_frequency) ** 2;
  };
  // The square of the frequency falls in a straight line, to 0 where the springs only just hold the tank up.
  const [nearer, further] = [await lowest(0.001), await lowest(0.002)];
  near(1.001 - (0.001 * nearer) / (further - nearer), 1, 1e-4);
});

test('the search finds the lowest of all harmonics, and the hoop stress of a PRELOAD raises it', async () => {
  const tank = `MATERIAL M 2E11 0.3 7800; SECTION W M 0.004; ${wall(3, 3)}; LIQUID 2.8 ${WATER} S; MODES 1; THEORY THIN`;
  const searched = await shore(tank, ['simplification']);
  const { harmonic, frequency } = searched
    .rows('modes')
    .reduce((low, mode) => (mode.frequency < low.frequency ? mode : low));
  const beyond = await shore(`${tank}; HARMONICS ${harmonic - 1} ${harmonic + 2}`, ['simplification']);
  near(Math.min(...beyond.rows('modes').map((mode) => mode.frequency)), frequency, 2e-3);
  const loaded = await shore(`${tank}; PRELOAD; HARMONICS ${harmonic} ${harmonic}`);
  expect(loaded.rows('modes')[0].frequency).toBeGreaterThan(1.1 * frequency);
});
