// Imperfect shells: their buckling, their growth in a slender mast and in time, and the worse sign of a mode.
import { expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { cylinder, deckOf, dynasor, E, near, nu, rho, rigidity, steel } from './testing/shore.js';

const c = Math.sqrt(3 * (1 - nu * nu));
const [R, t] = [1, 0.001];
const CLASSICAL = (E * t * t) / (c * R);

// Teng and Rotter's values, as the examples of AQUINAS tabulate them.
test.each([
  [0.1, 0.7435, 26],
  [0.5, 0.4324, 22],
  [1, 0.3043, 18],
])('a weld of type A and %f thicknesses', async (depth, factor, harmonic) => {
  const run = await dynasor(`${steel(t)}; POINT A ${R} 0; POINT B ${R} 1.2; LINE S A B W; THEORY THIN;
    FIX A SYMMETRY; FIX B UT ROT; WELD A ${depth * t}; RINGLOAD B 0 ${-CLASSICAL}; BUCKLE`);
  const { value, at } = run.lowest('factor');
  near(value, factor, 0.015);
  expect(Math.abs(Number(/\d+/.exec(at)) - harmonic)).toBeLessThanOrEqual(1);
});

/**
 * After Koiter (1963): the bifurcation from the imperfection -μ t cos x into a sum of cos((k + ½) x) cos(β y), in Donnell's
 * theory, with lengths in units of the classical wave. His curve is the upper bound that one term gives.
 */
function koiter(mu, terms) {
  const upTo = (count) => Array.from({ length: count }, (_, k) => k);
  const timesCos = (i, j) => (Math.abs(i - j) === 1 || i + j === 0 ? 0.5 : 0);
  const isStable = (load, beta) => {
    const wave = (-2 * c * mu * beta ** 2) / (1 - load);
    const bending = (k) => ((k + 0.5) ** 2 + beta ** 2) ** 2;
    const strain = (k, j) => (k === j ? (k + 0.5) ** 2 : 0) + wave * timesCos(k, j);
    const entry = (i, j) =>
      upTo(terms + 1).reduce(
        (sum, k) => sum + (strain(k, i) * strain(k, j)) / bending(k),
        load * wave * timesCos(i, j),
      ) + (i === j ? bending(i) - 2 * load * (i + 0.5) ** 2 : 0);
    const K = upTo(terms).map((i) => upTo(terms).map((j) => entry(i, j)));
    for (const k of upTo(terms)) {
      if (K[k][k] <= 0) return false;
      for (let i = k + 1; i < terms; i++) for (let j = k + 1; j < terms; j++) K[i][j] -= (K[i][k] * K[k][j]) / K[k][k];
    }
    return true;
  };
  let load = 0;
  for (let step = 0.1; step > 1e-5; step /= 10) {
    while (upTo(100).every((i) => isStable(load + step, (i + 1) / 100))) load += step;
  }
  return load;
}

test.each([0.05, 0.2, 0.5, 1])("an axisymmetric wave of %f thicknesses follows Koiter's curve", async (mu) => {
  const wave = 2 * Math.PI * Math.sqrt((R * t) / (2 * c));
  // One wave between two troughs, whose ends stay plane, is an endless cylinder. It is shortened, not loaded.
  const run = await dynasor(`${cylinder(R, wave, t)}; THEORY THIN; FIX A SYMMETRY; FIX B ROT; BUCKLE;
    SETTLE B UZ ${(-wave * t) / (c * R)}; IMPERFECT S ${-mu * t}*cos(2*pi*z/${wave})`);
  const shortening = (load) => load + ((c * mu) ** 2 * ((1 - load) ** -2 - 1)) / 2;
  let load = 0;
  while (shortening(load) < run.lowest('factor').value) load += 1e-5;
  expect(load).toBeLessThan(koiter(mu, 1));
  near(load, koiter(mu, 4), 0.005);
});

test('an oval tube swings to twice its static ovality, and both signs of its mode resume from one checkpoint', async () => {
  const wall = 0.01;
  const critical = 3 * rigidity(wall);
  const half = Math.PI / Math.sqrt((0.5 * 36 * rigidity(wall)) / (5 * rho * wall));
  // The slight uneven pressure makes the signs differ.
  const until = (share) =>
    deckOf(`${cylinder(1, 0.1, wall)}; THEORY THIN; FIX A SYMMETRY; FIX B SYMMETRY; HARMONICS 0 4; ORDER 4; WATCH A;
      IMPERFECT MODE 1E-3 2; FOURIER P 0 1; FOURIER P 2 1E-5; PRESSURE S ${-critical / 2} _ P;
      TRANSIENT NEWMARK ${half / 100} ${share * half}`).replace('SHORE  ', 'DYNASOR');
  const pause = async () => 'go-on';
  let saved = new Uint8Array();
  await runDeck(until(0.5), { checkpoints: { pause, save: (bytes) => (saved = bytes) } });
  const [resumed, whole] = [
    await runDeck(until(1), { checkpoints: { pause, resume: saved } }),
    await runDeck(until(1)),
  ];
  expect(whole.rows('history-imperfection')).toHaveLength(2);
  near(Math.abs(whole.rows('history').at(-1).ur), 2e-3, 0.02);
  near(resumed.rows('history').at(-1).ur, whole.rows('history').at(-1).ur, 1e-9);
});

test('a bowed mast feels its whole eccentricity', async () => {
  const [L, wall] = [60, 0.05];
  const euler = (Math.PI ** 3 * E * R ** 3 * wall) / (4 * L * L);
  const run = await dynasor(`${cylinder(R, L, wall)}; THEORY THIN; FIX A CLAMPED; STATIC 1; HARMONICS 0 2; ANGLES 0 180;
      FOURIER BOW 1 1; IMPERFECT S 0.02*(1-cos(pi*z/${2 * L})) BOW; RINGLOAD B 0 ${(-0.3 * euler) / (2 * Math.PI * R)}`);
  near((run.at(1).ur - run.at(1, 'S', 180).ur) / 2, (0.02 * 0.3) / 0.7, 0.015);
});

test('of the two signs of a mode, the one that snaps sooner is reported, whichever is typed', async () => {
  const cap = `${steel(0.01)}; POINT A 0 1; POINT B 0.3 ${Math.sqrt(0.91)}; ARC S A B W _ 0 0; FIX B CLAMPED;
    PRESSURE S 1E7; BUCKLE; HARMONICS 0 0`;
  const [plus, minus] = [
    await dynasor(`${cap}; IMPERFECT MODE 0.002`, null),
    await dynasor(`${cap}; IMPERFECT MODE -0.002`, null),
  ];
  const signs = plus.rows('buckling-imperfection');
  const least = Math.min(...signs.map(({ value }) => value));
  expect(Math.max(...signs.map(({ value }) => value))).toBeGreaterThan(1.05 * least);
  expect(signs.find(({ reported }) => reported === 'yes').value).toBe(least);
  for (const run of [plus, minus]) near(run.lowest('factor').value, least, 1e-9);
});
