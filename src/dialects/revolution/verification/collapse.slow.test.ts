import { expect, test } from 'vitest';
import { cap, collapseOf, compressed, footed, MILD, plate } from './testing/collapse.js';
import { dynasor, near, shore } from './testing/shore.js';

test.each([
  [30, 43.08],
  [40, 41.94],
  [50, 41.03],
  [60, 41.03],
])("Teng and Rotter's cap of %i degrees", async (degrees, pressure) => {
  near(collapseOf(await shore(`${cap(degrees)}; COLLAPSE`)).factor, pressure, 0.03);
});

test('the estimate covers the error of a hinge', async () => {
  const [usual, close] = await Promise.all(
    ['', 'TOLERANCE 2E-4'].map((card) => shore(`${plate}; FIX B CLAMPED; PRESSURE S 1; COLLAPSE; ${card}`)),
  );
  near(collapseOf(usual).factor, collapseOf(close).factor, usual.estimate('collapse factor'));
});

test('a ring that is far stronger than its wall yields at its squash load', async () => {
  const wall = 'MATERIAL N 200000 0.3; YIELD N 1; SECTION V N 0.1; POINT A 50 0; POINT B 50 1; LINE S A B V';
  const ring = `${MILD}; ${wall}; RING A M 100 800 800 1000; FIX A UZ; RINGLOAD A 1; COLLAPSE`;
  near(collapseOf(await shore(ring, false)).factor, (250 * 100) / 50, 1e-3);
});

test('a ring under sin 2 theta forms four hinges', async () => {
  // M = p R^2 / 3 at the hinges. A narrow strip is a beam, whose plastic moment is a quarter of its yield stress.
  const strip = `${MILD}; THEORY THIN; POINT A 50 0; POINT B 50 0.2; LINE S A B W; PRESSURE S 1 _ F; COLLAPSE`;
  const found = await shore(`${strip}; FOURIER F 2 0 1; TOLERANCE 0.1`, false);
  near(collapseOf(found).factor, (3 * 62.5) / 50 ** 2, found.estimate('collapse factor'));
  expect(found.estimate('collapse factor')).toBeLessThan(0.1);
  expect(collapseOf(found).theta % 90).toBe(45);
});

test('warns if the shell buckles first, or yields in shear', async () => {
  const thin = `${MILD}; POINT A 2000 0; POINT B 2000 300; LINE S A B W; FIX A PINNED; FIX B UR UT; RINGLOAD B _ -1; COLLAPSE`;
  expect((await shore(thin, ['simplification'])).diagnostics[0].message).toMatch(/buckles elastically/);
  const stub = `${MILD}; POINT A 50 0; POINT B 50 1.5; LINE S A B W; FIX A CLAMPED; FIX B ROT; RINGLOAD B 1; COLLAPSE`;
  expect((await shore(stub, false)).diagnostics.at(-1).message).toMatch(/transverse shear/);
});

test.each([
  [250, 0, 220.3],
  [250, 50, 192.1],
  [250, 150, 114.3],
  [250, 200, 63.4],
  [1000, 50, 98.2],
  [1000, 100, 82.7],
  [1000, 150, 62.9],
])("Rotter's elephant's foot at r/t = %i and a hoop stress of %i", async (r, hoop, stress) => {
  near(collapseOf(await dynasor(footed(r, hoop))).factor, stress, 0.04);
});

// The digitised 108.8 and 38.5 are 4% and 8% from CalculiX, whose solids fail within one more step of 0.3.
test.each([
  [0, 113.8],
  [200, 35.6],
])("CalculiX's elephant's foot at r/t = 1000 and a hoop stress of %i", async (hoop, stress) => {
  near(collapseOf(await dynasor(footed(1000, hoop))).factor, stress, 0.01);
});

test.each([
  [50, 0.9948, 0.9948],
  [200, 0.9629, 0.9629],
  [300, 0.9281, 0.9281],
  [400, 0.883, 0.883],
  [500, 0.8607, 0.8607],
  [700, 0.9961, 0.9087, { kind: 'bifurcation', harmonic: 21 }],
])('a whole cylinder in compression at r/t = %i', async (r, axisymmetric, first, mode = {}) => {
  near(collapseOf(await dynasor(`${compressed(r)}; HARMONICS 0`)).factor, axisymmetric, 0.01);
  const found = collapseOf(await dynasor(compressed(r)));
  expect(found).toMatchObject(mode);
  near(found.factor, first, 0.01);
});

test('a long wall that buckles far from its edges is found out, as BUCKLE finds it on the whole mesh', async () => {
  const wall = 'MATERIAL M 2E5 0.3; SECTION W M 1; THEORY THIN; POINT A 50 0; POINT B 50 800; LINE S A B W';
  // The compression is a parabola, which peaks in the middle.
  const cards = `${wall}; FIX A CLAMPED; FIX B UR UT; TRACTION S _ (400-z)*0.03; HARMONICS 0`;
  const whole = (await dynasor(`${cards}; BUCKLE`, false)).factor(0);
  near(whole, 2e5 / 50 / Math.sqrt(2.73) / 2400, 0.03);
  near(collapseOf(await dynasor(`${cards}; COLLAPSE`, false)).factor, whole, 2e-3);
});

test("the estimate covers the error of the plastic strain at an elephant's foot", async () => {
  const name = 'greatest plastic strain at collapse';
  const [usual, close] = await Promise.all(
    ['', 'TOLERANCE 1E-4'].map((card) => dynasor(`${footed(250, 50)}; ${card}`, false)),
  );
  near(close.lowest(name).value, usual.lowest(name).value, usual.estimate(name));
  expect(close.estimate(name)).toBeLessThan(usual.estimate(name));
});
