import { expect, test } from 'vitest';
import { cylinder, near, shore } from './testing/shore.js';

const factorOf = (run) => run.lowest('factor').value;

test('a tube too long to be meshed in full has the factor of a short one, within the estimates', async () => {
  const ends = 'FIX A UR UT; FIX B UR UT; RINGLOAD A _ 5e7 _ _ P; RINGLOAD B _ -5e7 _ _ P; FOURIER P 1 1; THEORY THIN';
  const bent = (length) => shore(`${cylinder(1, length, 0.02)}; ${ends}; TOLERANCE 5e-3; BUCKLE`, null);
  const [short, long] = [await bent(8), await bent(50)];
  near(factorOf(long), factorOf(short), long.estimate('buckling factors') + short.estimate('buckling factors'));
});

test.each([0, 1, 2, 3])('of two bays whose factors differ by 0.3%%, the weaker is found (%i)', async (variant) => {
  const [weak, strong] = variant % 2 ? ['S', 'U'] : ['U', 'S'];
  const bays = `${cylinder(1, 0.8, 0.02)}; POINT C 1 1.6; LINE U B C W; FIX A CLAMPED; FIX B CLAMPED; FIX C CLAMPED`;
  const wind = `FOURIER P 0 0.3; FOURIER P 1 0.4; FOURIER P 2 0.3 ${variant > 1 ? 0.2 : 0}`;
  const run = await shore(`${bays}; ${wind}; THEORY THIN; PRESSURE ${weak} -1.003e7 _ P; PRESSURE ${strong} -1e7 _ P; BUCKLE`, null);
  expect(run.rows('buckling')[0].segment).toBe(weak);
});

test.each([1, -1])('of two sides whose pressures differ by 0.3%%, the weaker is found (%i)', async (sense) => {
  const drum = `${cylinder(1, 0.4, 0.01)}; FIX A PINNED; FIX B UR UT; THEORY THIN`;
  const run = await shore(`${drum}; FOURIER P 1 ${0.0015 * sense}; FOURIER P 2 1; PRESSURE S -1e6 _ P; BUCKLE`, null);
  expect(sense * Math.cos((Math.PI / 180) * run.rows('buckling')[0].theta)).toBeGreaterThan(0.9);
});
