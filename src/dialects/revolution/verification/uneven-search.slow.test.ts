import { describe, expect, test } from 'vitest';
import { cylinder, near, shore } from './testing/shore.js';

const factorOf = (run) => run.lowest('factor').value;

// Its series ends at harmonic 14, which is short for the point load.
describe('against testing/ritz-cylinder.py', () => {
  test.each([
    ['uneven settlement', 'FIX B UR UT; FOURIER P 3 1; SETTLE A UZ 0.01 P', 0.97677, 5e-4],
    ['uneven heat', 'FIX B PINNED; FOURIER P 0 0.5; FOURIER P 2 1; TEMP S 500 0 P', 1.60218, 5e-4],
    ['a point load', 'FIX B UR UT; RING B M 4e-3 2e-6 4e-5 2e-6; POINTLOAD B 0 0 -1e7', 3.6212, 8e-3],
    [
      'sine terms with torsion',
      'FIX B UR; FOURIER P 1 0 1; FOURIER Q 0 1; FOURIER Q 1 0.3 0.6; RINGLOAD B 0 -2e7 0 0 P; RINGLOAD B 0 0 1e7 0 Q',
      1.07093,
      5e-4,
    ],
    [
      'the same with the torsion reversed',
      'FIX B UR; FOURIER P 1 0 1; FOURIER Q 0 1; FOURIER Q 1 0.3 0.6; RINGLOAD B 0 -2e7 0 0 P; RINGLOAD B 0 0 -1e7 0 Q',
      1.09076,
      5e-4,
    ],
    [
      'wind, with a ring',
      'RING B M 12e-4 1e-7 4e-8 3e-8; FOURIER P 0 0.5; FOURIER P 2 1; PRESSURE S -5e6 _ P; DEAD',
      1.56462,
      5e-4,
    ],
    [
      'uneven thrust, with eccentric ribs',
      'FIX B UR UT; FRAME W M 0 _ 36 4e-4 3e-8; + 0.02; FOURIER P 0 0.5; FOURIER P 2 1; RINGLOAD B 0 -2e7 0 0 P',
      2.53586,
      5e-4,
    ],
  ])('%s', async (_, cards, truth, within) => {
    near(
      factorOf(await shore(`${cylinder(1, 1, 0.02)}; FIX A PINNED; THEORY THIN; ${cards}; BUCKLE`, null)),
      truth,
      within,
    );
  });
});

test('a tube too long to be meshed in full has the factor of a short one, within the estimates', async () => {
  const ends = 'FIX A UR UT; FIX B UR UT; RINGLOAD A _ 5e7 _ _ P; RINGLOAD B _ -5e7 _ _ P; FOURIER P 1 1; THEORY THIN';
  const bent = (length) => shore(`${cylinder(1, length, 0.02)}; ${ends}; TOLERANCE 5e-3; BUCKLE`, null);
  const [short, long] = [await bent(8), await bent(50)];
  near(factorOf(long), factorOf(short), long.estimate('buckling factors') + short.estimate('buckling factors'));
});

test.each([0, 1, 2, 3])(
  'of two bays whose factors differ by three tolerances, the weaker is found (%i)',
  async (variant) => {
    const [weak, strong] = variant % 2 ? ['S', 'U'] : ['U', 'S'];
    const bays = `${cylinder(1, 0.8, 0.02)}; POINT C 1 1.6; LINE U B C W; FIX A CLAMPED; FIX B CLAMPED; FIX C CLAMPED`;
    const wind = `FOURIER P 0 0.3; FOURIER P 1 0.4; FOURIER P 2 0.3 ${variant > 1 ? 0.2 : 0}`;
    const run = await shore(
      `${bays}; ${wind}; THEORY THIN; PRESSURE ${weak} -1.003e7 _ P; PRESSURE ${strong} -1e7 _ P; BUCKLE`,
      null,
    );
    expect(run.rows('buckling')[0].segment).toBe(weak);
  },
);

test.each([1, -1])(
  'of two sides whose pressures differ by three tolerances, the weaker is found (%i)',
  async (sense) => {
    const drum = `${cylinder(1, 0.4, 0.01)}; FIX A PINNED; FIX B UR UT; THEORY THIN`;
    const run = await shore(`${drum}; FOURIER P 1 ${0.0015 * sense}; FOURIER P 2 1; PRESSURE S -1e6 _ P; BUCKLE`, null);
    expect(sense * Math.cos((Math.PI / 180) * run.rows('buckling')[0].theta)).toBeGreaterThan(0.9);
  },
);
