import { describe, expect, test } from 'vitest';
import { expectAlike } from './testing/alike.js';
import { betaOf, cylinder, dynasor, near, rigidity, shipped, shore, steel } from './testing/shore.js';

describe.each(['', 'METHOD SWEEP'])('narrow features %s', (method) => {
  test.each([
    ['a bell', `exp(-((z-2)/1E-5)^2)/1E-5/sqrt(pi)`],
    ['a band', '(1.999999<z<2.000001)/2E-6'],
    ['a spike with long tails', '1E-5/pi/((z-2)^2+1E-10)'],
  ])('%s narrower than any element acts as a ring load', async (_, formula) => {
    const run = await shore(
      `${cylinder(1, 4, 0.01)}; FIX A UZ; PRESSURE S ${formula}; THEORY THIN; STATIC; ${method}`,
      null,
    );
    near(run.at(0.5).ur, 1 / (8 * betaOf(1, 0.01) ** 3 * rigidity(0.01)), 2e-4);
  });
});

test('a formula that grows with depth is warned of as a linear pressure is', async () => {
  const tower = `${cylinder(1, 40, 0.01)}; FIX A CLAMPED; GRAVITY -9.81; HARMONICS 1 1; BUCKLE`;
  const said = async (load) => (await shore(`${tower}; ${load}`, null)).diagnostics.map(({ message }) => message);
  expect(await said('PRESSURE S 1E4*(40-z)')).toEqual(await said('PRESSURE S 4E5 0'));
  expect((await said('PRESSURE S 1E4*(40-z)')).join()).toContain("were it a liquid's");
});

test('the sweep agrees on a framed sphere with a ring, where z turns no corner but r does', async () => {
  const wall = `${steel(0.02)}; FRAME W M 0 0.2 _ 1E-3 1E-6; POINT A 0.6 -0.8; POINT B 0.6 0.8; ARC S A B W _ 0 0`;
  const loads =
    'PRESSURE S 1E6*(r>0.99) _ W; TRACTION S 1E5*z 2E4 1E5*abs(z-0.3) 1E5*sin(9*s) W; TEMP S 50*r*(z>-0.4) 20*z W';
  const cards = `${wall}; FIX A CLAMPED; RING B M 1E-3; FOURIER W 0 1; FOURIER W 1 0 1; FOURIER W 3 1; ANGLES 20; ${loads}; STATIC`;
  expectAlike(await shore(cards, null), await shore(`${cards}; METHOD SWEEP`, null), 2e-4);
});

async function topOfSlices(count) {
  const slices = Array.from({ length: count }, (_, i) => {
    const rise = 300 * Math.exp((4 * (i + 0.5)) / count - 4);
    return `POINT ${i + 1} 1500 ${(2000 * (i + 1)) / count}; LINE ${i + 1} ${i} ${i + 1} W; TEMP ${i + 1} ${rise}`;
  });
  const wall = 'MATERIAL M 2E5 0.3 0 1.2E-5; SECTION W M 20; POINT 0 1500 0; FIX 0 CLAMPED';
  const run = await shore(`${wall}; ${slices.join(';')}; FIX ${count} ROT; STATIONS 1; STATIC`);
  return run.at(1, String(count));
}

test('one card for the hot skirt is the limit of ever more slices', async () => {
  const one = (await shipped('hot-skirt')).at(1, 'SKIRT');
  const [some, more] = [await topOfSlices(50), await topOfSlices(100)];
  // Slices err as the square of their length.
  for (const name of ['ur', 'uz', 'ms']) near(one[name], (4 * more[name] - some[name]) / 3, 1e-4);
});

test('under small uneven formulas DYNASOR gives what the sweep does', async () => {
  const loads = 'PRESSURE S 10*sin(3*z) _ W; TRACTION S 0 0 5*s -9*z W; TEMP S 0.01*exp(-9*z) 0.01*(z>0.3) W';
  const cards = `${cylinder(1, 1, 0.02)}; FIX A CLAMPED; FOURIER W 0 1; FOURIER W 2 0.5 0.5; ANGLES 20; ${loads}; STATIC`;
  expectAlike(await dynasor(cards), await shore(`${cards}; METHOD SWEEP`), 3e-4);
});
