// The buckling of imperfect cylinders in axial compression.
import { expect, test } from 'vitest';
import { cylinder, dynasor, E, near, nu, steel } from './testing/shore.js';

const c = Math.sqrt(3 * (1 - nu * nu));
const [R, t] = [1, 0.001];
const CLASSICAL = (E * t * t) / (c * R);

// Teng and Rotter's values, as the examples of AQUINAS tabulate them.
test.each([
  [0.1, 0.7435, 26],
  [0.5, 0.4324, 22],
  [1, 0.3043, 18],
])('a weld of type A and %f thicknesses', async (depth, factor, harmonic) => {
  const run = await dynasor(`${steel(t)}; POINT A ${R} 0; POINT B ${R} 0.6; LINE S A B W; THEORY THIN;
    FIX A SYMMETRY; FIX B UT ROT; WELD A ${depth * t}; RINGLOAD B 0 ${-CLASSICAL}; BUCKLE`);
  const { value, at } = run.lowest('factor');
  near(value, factor, 0.015);
  expect(Math.abs(Number(/\d+/.exec(at)) - harmonic)).toBeLessThanOrEqual(1);
});

/**
 * After Koiter (1963): the bifurcation from the imperfection -μ t cos x into cos(x/2) cos(βy), in Donnell's theory, with
 * lengths in units of the classical wave. It is an upper bound, and for a small μ gives (1 - λ)² = 3 c μ λ / 2.
 */
function koiter(mu) {
  const energy = (load, beta) => {
    const [a, b] = [0.25, 2.25].map((along) => (along + beta ** 2) ** 2);
    const wave = (-c * mu * beta ** 2) / (1 - load);
    return a + (0.25 + wave) ** 2 / a + wave ** 2 / b - load / 2 + load * wave;
  };
  const betas = Array.from({ length: 100 }, (_, i) => (i + 1) / 100);
  let load = 0;
  while (betas.every((beta) => energy(load, beta) > 0)) load += 1e-4;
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
  near(load, koiter(mu), 0.02);
});
