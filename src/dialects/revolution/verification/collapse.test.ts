// The plastic limit, collapse along a path, and the capacity curve.
import { describe, expect, test } from 'vitest';
import { readDeck } from '../../../testing/product.js';
import { cap, collapseOf, footed, MILD, plate, tube } from './testing/collapse.js';
import { deckOf, dynasor, near, shore } from './testing/shore.js';

const M0 = 250 / 4;

describe('the plastic limit', () => {
  test.each([
    ['a hinged plate', `${plate}; FIX B UZ; PRESSURE S 1`, (6.52 * M0) / 100 ** 2],
    ['a sphere', `${MILD}; POINT A 0 -100; POINT B 0 100; ARC S A B W _ 0 0; PRESSURE S 1`, 5],
    ['a closed cylinder', `${tube}; FIX A UZ; PRESSURE S 1; RINGLOAD B _ 25`, 10 / Math.sqrt(3)],
    ['a tube in torsion', `${tube}; FIX A UZ UT; RINGLOAD B _ _ 1`, 250 / Math.sqrt(3)],
    [
      'a tube with stringers',
      `${tube}; FRAME W M 0 _ 10 2 1; FIX A UZ; RINGLOAD B _ 1`,
      250 * (1 + 20 / (100 * Math.PI)),
    ],
    // A static solution by linear programming, over layers with a polygon for von Mises' ellipse.
    ['a cap of 15 degrees', cap(15), 79.9],
  ])('of %s', async (_, cards, truth) => {
    const found = await shore(`${cards}; COLLAPSE`);
    expect(collapseOf(found)).toMatchObject({ kind: 'plastic', harmonic: 0 });
    near(collapseOf(found).factor, truth, 5e-3);
    for (const { lower, upper } of found.rows('collapse-bounds')) expect(lower).toBeLessThanOrEqual(upper);
  });

  test('takes a held load whole, and neither heat nor hardening', async () => {
    const loads = 'CASE P; PRESSURE S 3; CASE N; RINGLOAD B _ -1; TEMP S 100; HOLD P';
    const found = await shore(`${tube}; YIELD M 400 0.01; FIX A UZ; ${loads}; COLLAPSE`);
    near(collapseOf(found).factor, Math.sqrt(250 ** 2 - 0.75 * 150 ** 2) - 75, 1e-3);
  });

  test('fails if the held loads pass it, or if nothing that yields is needed', async () => {
    await shore(`${tube}; FIX A UZ; CASE P; PRESSURE S 6; CASE N; RINGLOAD B _ -1; HOLD P; COLLAPSE`, [
      'already-buckled',
    ]);
    const { diagnostics } = await shore(`${plate}; BED S 1; PRESSURE S 1; COLLAPSE`, ['no-convergence']);
    expect(diagnostics[0].message).toMatch(/no plastic limit/);
  });
});

describe('collapse along a path', () => {
  test("finds the elephant's foot", async () => {
    const found = await dynasor(footed(250, 100));
    expect(collapseOf(found)).toMatchObject({ kind: 'limit', harmonic: 0 });
    near(collapseOf(found).factor, 155.8, 0.01);
    expect(found.rows('collapse-zones')[0].s).toBeLessThan(2 * Math.sqrt(250));
  });

  test('calls a level path plastic', async () => {
    const found = await dynasor(`${tube}; FIX A UZ; RINGLOAD B _ 1; COLLAPSE`);
    expect(collapseOf(found)).toMatchObject({ kind: 'plastic', factor: expect.closeTo(250, 2) });
  });

  test('of an elastic ring is a bifurcation at 3 D / R^3', async () => {
    const ring =
      'MATERIAL M 12E6 0; SECTION W M 0.01; POINT A 1 0; POINT B 1 0.1; LINE S A B W; FIX A UZ ROT; FIX B UZ ROT';
    const found = await dynasor(`${ring}; PRESSURE S -1; COLLAPSE`);
    expect(collapseOf(found)).toMatchObject({ kind: 'bifurcation', harmonic: 2 });
    near(collapseOf(found).factor, 3, 1e-3);
  });

  test('gives no factor to a shell that only stiffens', async () => {
    const found = await dynasor(`${plate.replace('YIELD M 250;', '')}; FIX B UR UZ; PRESSURE S 1; COLLAPSE`, [
      'no-buckling',
    ]);
    expect(found.rows('collapse-path').length).toBeGreaterThan(5);
  });
});

describe('CAPACITY', () => {
  const ring = (t) =>
    `MATERIAL M 200000 0; YIELD M 250; SECTION W M ${t}; THEORY THIN; POINT A 100 0; POINT B 100 1; LINE S A B W; FIX A UZ; PRESSURE S -1; CAPACITY 0.5 0.5 2 0.3`;

  test.each([
    [5, 'elastic', (slenderness) => 0.5 / slenderness ** 2],
    [10, 'elastic-plastic', (slenderness) => 1 - 0.5 * ((slenderness - 0.3) / 0.7) ** 2],
  ])('of a ring %i thick, which is %s', async (t, range, reduction) => {
    const [row] = (await shore(`${ring(t)}; FIX A ROT`, false)).rows('capacity');
    const [plastic, critical] = [2.5 * t, (200000 * t ** 3) / 4e6];
    const slenderness = Math.sqrt(plastic / critical);
    expect(row.range).toBe(range);
    near(row.slenderness, slenderness, 5e-3);
    near(row.resistance, reduction(slenderness) * plastic, 5e-3);
  });

  test('is the plastic limit where nothing buckles', async () => {
    const found = await shore(`${tube}; FIX A UZ; RINGLOAD B _ 1; CAPACITY 0.5 0.5 2 0.3`, ['no-buckling']);
    near(found.lowest('resistance factor').value, 250, 1e-3);
  });
});

test.each([
  ['COLLAPSE', 'missing-card', `${tube.replace('YIELD M 250;', '')}; FIX A UZ; PRESSURE S 1; COLLAPSE`],
  ['COLLAPSE', 'missing-card', `${tube}; FIX A CLAMPED; TEMP S 100; COLLAPSE`],
  ['COLLAPSE', 'conflicting-cards', `${tube}; SUPPORTS A 4 10 UZ; PRESSURE S 1; COLLAPSE`],
  ['COLLAPSE', 'bad-material', `${tube}; MATERIAL N 1000 0.3; FRAME W N 0 _ 10 2 1; FIX A UZ; PRESSURE S 1; COLLAPSE`],
  ...['0 0.6 1 0.2', '0.5 1 1 0.2', '0.5 0.6 0 0.2', '0.5 0.6 1 2'].map((constants) => [
    'CAPACITY',
    'bad-value',
    `${tube}; FIX A UZ; PRESSURE S 1; CAPACITY ${constants}`,
  ]),
])('bad input is refused at %s as %s', async (card, code, cards) => {
  const { diagnostics } = await readDeck(deckOf(cards));
  expect(diagnostics).toMatchObject([{ code, severity: 'error', location: { card } }]);
});
