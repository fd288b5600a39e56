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
  [250, 200, 63.4],
  [1000, 100, 82.7],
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

test('a thick cylinder in compression collapses at its edge', async () => {
  const found = collapseOf(await dynasor(compressed(50)));
  expect(found.kind).toBe('limit');
  near(found.factor, 0.9948, 0.01);
});

// These fail at their edges, so a part of the length serves.
test.each([
  [500, 0.8607, {}],
  [700, 0.9087, { kind: 'bifurcation', harmonic: 21 }],
])('a thin one at r/t = %i', async (r, factor, mode) => {
  const found = collapseOf(await dynasor(compressed(r).replace(`${r ** 1.5}`, `${30 * Math.sqrt(r)}`)));
  expect(found).toMatchObject(mode);
  near(found.factor, factor, 0.01);
});
