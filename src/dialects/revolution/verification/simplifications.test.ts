import { describe, expect, test } from 'vitest';
import { readDeck } from '../../../testing/product.js';
import { cylinder, deckOf, disc, dynasor, E, line, near, rho, STEEL, shore, steel } from './testing/shore.js';

const cardsOf = ({ diagnostics }) => diagnostics.map(({ location }) => location.card);

describe('extremes', () => {
  test("holds a ring's stress, with its bending where the fibres are given", async () => {
    const soft = `${STEEL}; MATERIAL F 1E10 0.3; SECTION W F 0.01; ${line(1, 0, 1, 1)}; FIX A UZ; PRESSURE S 1E5; STATIC`;
    const ring = 'RING B M 1E-4 1E-9 1E-9 1E-9';
    const bare = await shore(`${soft}; ${ring}`, ['simplification']);
    const { ur, rotation } = bare.at(1);
    near(bare.extreme('von_mises', 'max').value, E * ur, 1e-6);
    near(bare.extreme('wall_stress', 'max').value, 11.0e6, 1e-2);
    expect(cardsOf(bare)).toEqual(['RING']);
    // The ring rolls with the edge, and its top moves out by the rotation times the height.
    for (const [below, above] of [
      [0.004, 0.007],
      [0.007, 0.004],
    ]) {
      const given = await shore(`${soft}; ${ring}; + _ _ 0.005 _ ${below} ${above}`);
      const strain = Math.max(ur - rotation * above, ur + rotation * below);
      near(given.extreme('ring_stress', 'max').value, E * strain, 1e-6);
    }
  });

  test("finds a pinched ring's bending stress between the angles", async () => {
    const wall = `${STEEL}; MATERIAL F 1 0.3; SECTION W F 0.01; ${line(1, 0, 1, 0.1)}; FIX A UZ`;
    const ring = 'RING A M 1E-3 1E-7 1E-7 1E-7; + _ _ 0.02 0.01 0.01';
    const run = await shore(`${wall}; ${ring}; FOURIER P 2 0.6 0.8; RINGLOAD A 100 _ _ _ P; STATIC`, null);
    // M = q R² / 3 and N = q R / 3; they add on the outer fibre or on the inner one, a quarter turn apart.
    const { value, theta } = run.extreme('ring_stress', 'max');
    near(value, (100 / 3) * (0.02 / 1e-7 + 1 / 1e-3), 1e-4);
    near(theta % 90, (90 * Math.atan2(0.8, 0.6)) / Math.PI, 0.01);
  });

  describe('in rafters under a deck', () => {
    const deck = (fibres) =>
      `${steel(0.005)}; FRAME W M 0 0.5 _ 28.5E-4 1943E-8; + -0.1025 ${fibres}; ${line(1000, 0, 1006, 0)}
      FIX A UZ UT; FIX B UZ; PRESSURE S 1E4; STATIC`;
    // The composite beam. The deck cannot contract across the span.
    const plate = 0.5 * 0.005;
    const stressAt = (depth, stiffer) => {
      const neutral = (28.5e-4 * 0.1025) / (28.5e-4 + stiffer * plate);
      const inertia = 1943e-8 + 28.5e-4 * (0.1025 - neutral) ** 2 + stiffer * plate * neutral ** 2;
      return (((1e4 * 0.5 * 36) / 8) * (0.1025 + depth - neutral)) / inertia;
    };

    test('takes the given fibres, and lists them in stresses', async () => {
      const run = await shore(deck('_ _ 0.13 0.07'));
      near(run.extreme('von_mises', 'max').value, stressAt(0.13, 1), 0.02);
      expect(run.rows('stresses', { layer: 'frame 1', s: 3 }).map(({ face }) => face)).toEqual([
        'centroid',
        'minus',
        'plus',
      ]);
    });

    test('takes them from the offset, and says so', async () => {
      const run = await shore(deck(''), ['simplification']);
      near(run.extreme('frame_stress', 'max').value, stressAt(0.1, 1), 0.02);
      expect(cardsOf(run)).toEqual(['FRAME']);
    });
  });

  test("gives the columns' stress, as that of solid rectangles", async () => {
    const deck = `${STEEL}; MATERIAL R 2E16 0.3; SECTION W R 0.5; ${line(5, 3, 5, 4)}; POINT F 5 0; FIX F CLAMPED
      COLUMNS L F A M 8 VERTICAL 1; + 0.02 ${(0.1 * 0.2 ** 3) / 12}; RINGLOAD B _ -1E4; SETTLE F UR 0.001; STATIC`;
    const axial = (1e4 * 2 * Math.PI * 5) / 8 / 0.02;
    near((await shore(deck, null)).extreme('column_stress', 'max').value, axial + ((6 * E * 0.001) / 9) * 0.1, 1e-3);
  });

  test('holds the bending of posts and hoops that resist shear', async () => {
    const frame = (angle) => `FRAME W M ${angle} 0.1 _ 1E-4 1E-9; + _ 1E-9 1E-9 0.005 0.005 0.006`;
    const run = await shore(
      `${STEEL}; ${frame(0)}; ${frame(90)}; ${line(1, 0, 1, 2)}; FIX A CLAMPED; RINGLOAD B _ _ 1000; STATIC`,
      null,
    );
    // Each post carries 100, with a point of inflection half way between two hoops.
    near(run.extreme('frame_stress', 'max').value, (100 * 0.05 * 0.006) / 1e-9, 0.02);
  });
});

describe('a bed', () => {
  const tank = `${disc(10, 0.01)}; POINT C 10 20; LINE U B C W; BED S 5E7 2E7; FOURIER P 1 1; GRAVITY -9.81; STATIC`;

  test('that holds a tank down in the wind draws a warning', async () => {
    expect(cardsOf(await shore(`${tank}; PRESSURE U -1500 _ P`, ['uplift']))).toEqual(['BED']);
  });

  test('under a tank in an earthquake draws one too', async () => {
    const { diagnostics } = await readDeck(deckOf(`${tank}; PRESSURE U -1500 _ P; SPECTRAL Q 0 3; SPECTRUM X Q`));
    expect(cardsOf({ diagnostics })).toEqual(['BED']);
  });

  test('under a full tank draws none', () => shore(`${tank}; PRESSURE U -1500 _ P; FLUID S 18 1E4; FLUID U 18 1E4`));

  test.each([
    ['outwards', line(0, 0, 2, 0)],
    ['inwards', line(2, 0, 0, 0)],
  ])('lies under a slab that is drawn %s', async (_, slab) => {
    const bedded = `${steel(0.2)}; ${slab}; BED S 5E7 2E7; STATIC`;
    await shore(`${bedded}; TRACTION S _ -1E4`);
    await shore(`${bedded}; TRACTION S _ 1E4`, ['uplift']);
  });
});

describe('the modes of a can', () => {
  const [R, L, t] = [0.033, 0.12, 1e-4];
  const can = `${cylinder(R, L, t)}; FIX A UR UT; FIX B UR UT; MODES`;

  test('do not use its pressure, and the run says so', async () => {
    expect(cardsOf(await shore(`${can}; HARMONICS 2 8; PRESSURE S 3E5`, ['unused-card']))).toEqual(['PRESSURE']);
  });

  test('come with the frequency under a static load that shifts them', async () => {
    const run = await shore(`${can}; PRESSURE S 3E5; STATIC`, ['simplification']);
    const omegas = run.rows('modes').filter(({ harmonic }) => harmonic > 1);
    const stiffening = (n) => (3e5 * n * n * (n * n - 1)) / (n * n + 1) / (rho * t * R);
    const loaded = Math.min(...omegas.map(({ harmonic, omega }) => Math.sqrt(omega ** 2 + stiffening(harmonic))));
    near(Number(/about (\d+)/.exec(run.diagnostics[0].message)[1]), loaded / (2 * Math.PI), 0.02);
    await shore(`${can}; PRESSURE S 300; STATIC`);
  });
});

describe('a warning at the card', () => {
  const tube = `${cylinder(1, 2, 0.01)}; FIX A CLAMPED`;
  const pipe = `${cylinder(0.25, 50, 0.005)}; FIX A CLAMPED; HARMONICS 0 1; BUCKLE`;

  test.each([
    ['LUMPED', 'unused-card', `${tube}; PRESSURE S 1; LUMPED; STATIC`],
    ['DEAD', 'unused-card', `${tube}; PRESSURE S 1; DEAD; STATIC`],
    ['MASS', 'unused-card', `${tube}; PRESSURE S 1; MASS B 10; STATIC`],
    ['ANGLES', 'unused-card', `${tube}; ANGLES 0 90; MODES; HARMONICS 1`],
    ['FOURIER', 'unused-card', `${tube}; PRESSURE S 1; FOURIER P 1 1; STATIC`],
    ['FRAME', 'unused-card', `${tube}; PRESSURE S 1; FRAME V M 0 0.1 _ 1E-4 1E-9; STATIC`],
    ['GRAVITY', 'simplification', `${tube}; FLUID S 2 1E4; GRAVITY -9.81 2; STATIC`],
    ['SPIN', 'simplification', `${tube}; FLUID S 2 1E4; SPIN 10; STATIC`],
    ['PRESSURE', 'simplification', `${pipe}; PRESSURE S 5E5 0`],
    ['PRESSURE', 'simplification', `${pipe}; PRESSURE S 5E5`],
    [
      'RING',
      'simplification',
      `${cylinder(1, 0.1, 0.02)}; FIX A CLAMPED; RING B M 4E-4 1.33E-6 1.33E-10 5.3E-10 0.11; MODES; HARMONICS 0`,
    ],
  ])('%s: %s', async (card, code, cards) => {
    expect(cardsOf(await shore(cards, [code]))).toEqual([card]);
  });

  test('is not drawn by a vacuum in a tank with a free rim', () => shore(`${tube}; PRESSURE S -1; BUCKLE`));

  test('says that a sinking tank keeps its level, and gains what that takes', async () => {
    const tank = `${disc(1, 0.1)}; POINT C 1 2; LINE U B C W; BED S 5E4 5E4; FLUID S 1 1E4; FLUID U 1 1E4; STATIC 1; HARMONICS 0`;
    const run = await dynasor(tank, ['simplification']);
    near(run.at(0).uz, -1e4 / (5e4 - 1e4), 1e-4);
    await dynasor(tank.replaceAll('5E4', '5E7'));
  });
});

describe('a very short segment', () => {
  const wall = (gap, step = 0, ...more) =>
    `${steel(0.1)}; POINT A 10 0; POINT B 10 2; POINT C ${10 + step} ${2 + gap}; POINT D 10 6; LINE S A B W; LINE T B C W; LINE U C D W
    FOURIER P 0 1; FOURIER P 2 1; FIX A CLAMPED; ${['S', 'T', 'U'].map((id) => `PRESSURE ${id} 1000 _ P`).join(';')}; STATIC; ${more.join(';')}`;
  const whole = (...more) =>
    `${steel(0.1)}; POINT A 10 0; POINT B 10 2; POINT D 10 6; LINE S A B W; LINE U B D W; FOURIER P 0 1; FOURIER P 2 1; FIX A CLAMPED
    PRESSURE S 1000 _ P; PRESSURE U 1000 _ P; STATIC; ${more.join(';')}`;

  test.each([
    [1e-5, 0, []],
    [1e-7, 0, []],
    [1e-5, 1e-5, ['THEORY THIN']],
    [1e-5, 0, ['FIX B UZ', 'RING B M 0.01 1E-5 1E-5 1E-5']],
  ])('of %s and %s, with %s, changes nothing', async (gap, step, more) => {
    const [split, plain] = [await shore(wall(gap, step, ...more)), await shore(whole(...more))];
    near(split.at(1, 'U').ur, plain.at(1, 'U').ur, 1e-4);
    near(split.at(0.5, 'T').ms, plain.at(1).ms, 1e-3, plain.at(0).ms);
  });

  test('keeps the frequencies', async () => {
    const modes = 'MODES; HARMONICS 0 3';
    near((await shore(wall(1e-5, 0, modes))).omegas(3)[0], (await shore(whole(modes))).omegas(3)[0], 1e-4);
  });
});
