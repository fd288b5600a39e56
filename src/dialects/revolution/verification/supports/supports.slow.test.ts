import { expect, test } from 'vitest';
import { cylinder, dynasor, E, near, rho, STEEL, shore } from '../testing/shore.js';
import { alike, BEAM, BENDING, cartesian, DRUM, RING_BEAM, sum, TWISTING, valuesOf, WIND } from './testing/decks.js';

const LONG = { timeout: 300_000 };
const lowest = (found) => Math.min(...valuesOf(found, 'modes', 'omega').filter(Boolean));

test('the reactions balance wind, weight and torsion', LONG, async () => {
  const loads = `${WIND}; RINGLOAD B 0 -1e4 2e3`;
  const { rows } = await shore(`${DRUM}; SUPPORTS A 4 12 PINNED; ${loads}; TOLERANCE 1e-2; STATIONS 2; STATIC`, null);
  const supports = rows('supports');
  const push = 1e4 * Math.PI * 1.5;
  near(
    sum(supports, (row) => cartesian(row)[0]),
    -0.4 * push,
    1e-5,
  );
  near(
    sum(supports, (row) => cartesian(row)[1]),
    -0.2 * push,
    1e-5,
  );
  near(
    sum(supports, ({ fz }) => fz),
    2 * Math.PI * 1e4,
    1e-5,
  );
  near(
    sum(supports, ({ ft, moment_z }) => ft + moment_z),
    -2 * Math.PI * 2e3,
    1e-5,
  );
  for (const name of ['fx', 'fy', 'fz', 'mx', 'my', 'mz'])
    near(rows('balance', { source: 'sum' })[0][name], 0, 1e-5, push);
});

test('supports with hairline gaps come to a FIX', LONG, async () => {
  const rest = `${WIND}; RINGLOAD B 0 -1e6; STATIONS 2; ANGLES 20; STATIC; MODES 1; BUCKLE; TOLERANCE 3e-3`;
  const fixed = await shore(`${DRUM}; FIX A CLAMPED; ${rest}`, null);
  const held = await shore(`${DRUM}; SUPPORTS A 5 71.9 CLAMPED; ${rest}`, null);
  for (const name of ['ur', 'ut', 'ns', 'nst']) near(held.at(0.5, 'S', 20)[name], fixed.at(0.5, 'S', 20)[name], 3e-3);
  near(lowest(held), lowest(fixed), 3e-3);
  near(held.lowest('factor').value, fixed.lowest('factor').value, 3e-3);
});

test('the estimate is honest, and the stresses beside a support converge', LONG, async () => {
  const cards = `${cylinder(1, 1.5, 0.02)}; SUPPORTS A 6 8 CLAMPED; RINGLOAD B 0 -1e4; STATIC; MODES 1`;
  const rough = await shore(`${cards}; TOLERANCE 1e-2`, null);
  const fine = await shore(`${cards}; TOLERANCE 3e-4`, null);
  const [stresses, truths] = [rough, fine].map((found) => valuesOf(found, 'support-stresses', 'von_mises'));
  alike(stresses, truths, rough.estimate('resultants away from supports'));
  near(rough.at(1).uz, fine.at(1).uz, rough.estimate('displacements away from supports'));
  near(lowest(rough), lowest(fine), rough.estimate('frequencies'));
  const [peaks, truePeaks] = [rough, fine].map((found) => valuesOf(found, 'equivalent-stresses', 'value'));
  alike(peaks, truePeaks, rough.estimate('stresses beside supports'));
  expect(rough.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('is taken 0.14 from them')]);
});

test('DYNASOR has the modes of SHORE', LONG, async () => {
  const cards = `${DRUM}; SUPPORTS A 4 12 PINNED; MODES 1; HARMONICS 2 2; TOLERANCE 1e-2`;
  expect((await dynasor(cards)).rows('modes')).toEqual((await shore(cards)).rows('modes'));
});

test('BUCKLE says that HARMONICS cannot shorten its series', LONG, async () => {
  const cards = `${DRUM}; SUPPORTS A 8 30 CLAMPED; RINGLOAD B 0 -1e6; BUCKLE; HARMONICS 0 2; TOLERANCE 3e-2`;
  expect((await shore(cards, null)).diagnostics[0].message).toContain('leaving harmonics out');
});

test('unlike counts share a load as reciprocity says', LONG, async () => {
  const held = `${DRUM}; SUPPORTS A 6 10 UZ; SUPPORTS B 4 15 UR UT; STATIONS 2; STATIC; TOLERANCE 1e-2`;
  const loaded = await shore(`${held}; FOURIER P 2 1; RINGLOAD B 0 1 0 0 P`, null);
  const settled = await shore(`${held}; FOURIER P 4 1; SETTLE A UZ 1 P; ANGLES 0 15 30 45 60 75 90`, null);
  // With 6 narrow supports, harmonic 4 of their settlement is harmonic 2: Betti's theorem joins it to their forces.
  const turn = (degrees) => (degrees * Math.PI) / 180;
  const work = sum(loaded.rows('supports', { point: 'A' }), ({ theta, fz, moment_r }) => {
    return fz * Math.cos(4 * turn(theta)) * 0.97 - 4 * moment_r * Math.sin(4 * turn(theta));
  });
  const top = settled.rows('displacements', { s: 1.5 });
  const weighted = sum(top, ({ theta, uz }) => (theta % 90 === 0 ? 0.5 : 1) * uz * Math.cos(2 * turn(theta)));
  near(work, -4 * turn(15) * weighted, 0.02);
});

test('a ring beam that is clamped over wide supports follows its closed form', LONG, async () => {
  const [w, clear] = [1e4, (35 * Math.PI) / 180];
  const cards = `${RING_BEAM}; SUPPORTS A 4 20 CLAMPED; RINGLOAD A 0 ${-w}; ANGLES 45; STATIC`;
  const { rows } = await shore(cards, null);
  // Least work in bending and twisting gives the moment at the middle of a bow girder.
  const [ratio, sin, cos] = [BENDING / TWISTING, Math.sin(clear), Math.cos(clear)];
  const share = (2 * (sin + ratio * (sin - clear * cos))) / (clear + sin * cos + ratio * (clear - sin * cos));
  near(rows('rings')[0].out_of_plane, w * BEAM.R ** 2 * (1 - share), 1e-3);
});

const LEGS = (kind, section, width) => `POINT F 1 -1; COLUMNS C F A ${kind}; + ${section}; + ${width}`;

test('stiff columns with a width are supports', LONG, async () => {
  const rest = `${WIND}; RINGLOAD B 0 -1e4; STATIONS 2; STATIC; MODES 1; TOLERANCE 3e-3`;
  const held = await shore(`${DRUM}; SUPPORTS A 4 12 CLAMPED; ${rest}`, null);
  const legs = `MATERIAL HARD 1e17 0.3; ${LEGS('HARD 4 VERTICAL', '0.01 1e-4', (12 * Math.PI) / 180)}; FIX F CLAMPED`;
  const onColumns = await shore(`${DRUM}; ${legs}; ${rest}`, null);
  alike(
    valuesOf(onColumns, 'columns', 'axial'),
    valuesOf(held, 'supports', 'fz').map((fz) => -fz),
    2e-3,
  );
  alike(...[onColumns, held].map((found) => valuesOf(found, 'support-stresses', 'von_mises')), 3e-3);
  alike(...[onColumns, held].map((found) => valuesOf(found, 'modes', 'omega')), 2e-3);
});

test.each(['6 VERTICAL', '8 V 2'])(
  'under a stiff drum, the width of %s columns changes nothing',
  LONG,
  async (kind) => {
    const drum = `${STEEL}; MATERIAL HARD 2e15 0.3 ${rho}; SECTION W HARD 0.1; POINT A 1 0; POINT B 1 1; LINE S A B W; THEORY THIN`;
    const loads = 'GRAVITY -10 3; RINGLOAD B 0 0 1e3; FOURIER P 1 0 1; TEMP C 10 0 P; TOLERANCE 1e-2; STATIC; MODES 1';
    const solve = (width) =>
      shore(`${drum}; ${LEGS(`M ${kind}`, '1e-3 2e-7 1e-7', width)}; FIX F CLAMPED; ${loads}; HARMONICS 0 1`, null);
    const [wide, smooth] = [await solve(0.1), await solve(0)];
    for (const name of ['axial', 'out_start', 'in_start'])
      alike(...[wide, smooth].map((found) => valuesOf(found, 'columns-with-weight', name)), 2e-3);
    near(lowest(wide), lowest(smooth), 1e-3);
  },
);

test('columns under a stiff drum sway at the load of Euler', LONG, async () => {
  const drum = `${STEEL}; MATERIAL HARD 2e15 0.3; SECTION W HARD 0.1; POINT A 1 0; POINT B 1 1; LINE S A B W; THEORY THIN`;
  const legs = `${LEGS('M 4 VERTICAL', '0.1 1e-7 1e-7 1e-12', 0.1)}; FIX F CLAMPED`;
  const found = await shore(`${drum}; ${legs}; RINGLOAD A 0 -1; BUCKLE`, null);
  near(found.lowest('factor').value, (4 * Math.PI ** 2 * E * 1e-7) / (2 * Math.PI), 2e-3);
});

test('a level spectrum far from any mode is a sideways weight', LONG, async () => {
  const held = `${DRUM}; SUPPORTS A 4 12 PINNED; STATIONS 2; TOLERANCE 1e-2`;
  const shaken = await shore(`${held}; SPECTRAL A 0 2; SPECTRAL A 1 2; SPECTRAL A 2 6; SPECTRUM X A`, null);
  const pushed = await shore(`${held}; GRAVITY 0 2; STATIC`, null);
  for (const name of ['fr', 'fz', 'ft'])
    alike(valuesOf(shaken, 'spectrum-supports', name), valuesOf(pushed, 'supports', name).map(Math.abs), 2e-3);
  near(shaken.rows('spectrum-base')[0].fx, -sum(pushed.rows('supports'), (row) => cartesian(row)[0]), 1e-3);
});

const AIR_WALL = `${STEEL}; MATERIAL AIR 1e3 0.3; SECTION W AIR 0.1; POINT A 1 0; POINT B 1 1; LINE S A B W`;

test('heavy columns under a wall that hardly holds their heads are cantilevers', LONG, async () => {
  const [area, weak, strong] = [1e-3, 1e-7, 2e-7];
  const legs = `${LEGS('M 4 VERTICAL', `${area} ${strong} ${weak}`, 0.1)}; FIX F CLAMPED`;
  const found = await shore(`${AIR_WALL}; ${legs}; MODES 2; TOLERANCE 1e-2`);
  for (const omega of valuesOf(found, 'modes', 'omega')) {
    const truths = [weak, strong].map((inertia) => 3.51602 * Math.sqrt((E * inertia) / (rho * area)));
    near(omega, truths[omega < 210 ? 0 : 1], 1e-3);
  }
  expect(lowest(found)).toBeLessThan(210);
});

test('they buckle under their own weight at the load of Greenhill', LONG, async () => {
  const legs = `${LEGS('M 4 VERTICAL', '0.1 2e-7 1e-7', 0.1)}; FIX F CLAMPED`;
  const found = await shore(`${AIR_WALL}; ${legs}; GRAVITY -10; BUCKLE; TOLERANCE 1e-2`);
  near(found.lowest('factor').value, (7.8373 * E * 1e-7) / (rho * 0.1 * 10), 2e-3);
});

test('the weight of hanging columns reaches the wall at their heads', LONG, async () => {
  const hung = (density, load) => {
    const wall = `MATERIAL L ${E} 0.3; SECTION W L 0.05; POINT A 1 0; POINT B 1 1; LINE S A B W; THEORY THIN; FIX B CLAMPED`;
    const legs = `MATERIAL M ${E} 0.3 ${density}; ${LEGS('M 4 VERTICAL', '0.01 1e-5', 0.2)}; FIX F UR UT ROT`;
    return shore(`${wall}; ${legs}; ${load}; STATIC; TOLERANCE 1e-2`, null);
  };
  const [heavy, pulled] = [await hung(1e4, 'GRAVITY -10'), await hung(0, `RINGLOAD F 0 ${-4e3 / (2 * Math.PI)}`)];
  alike(...[heavy, pulled].map((found) => valuesOf(found, 'support-stresses', 'centre')), 1e-4);
});
