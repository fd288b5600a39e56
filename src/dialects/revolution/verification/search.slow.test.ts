import { describe, expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { cap, messagesOf, P0, solved } from '../testing/moving.js';
import { cylinder, deckOf, E, line, near, rigidity, shore, steel } from './testing/shore.js';

const sandwich = (core) =>
  `MATERIAL AL 7E10 0.33; MATERIAL FOAM ${core} 0.3; LAYER W 1 AL 0.001; LAYER W 2 FOAM 0.025; LAYER W 3 AL 0.001;
   ${line(1, 0, 1, 1)}; FIX A PINNED; FIX B UR UT`;
const dynasor = (cards) => runDeck(deckOf(cards).replace('SHORE  ', 'DYNASOR'));

describe('a sandwich', () => {
  const pressed = `${sandwich(5e7)}; PRESSURE S -1E5; BUCKLE`;

  test('buckles in a harmonic that bending alone would rule out', async () => {
    const { value, at } = (await shore(pressed)).lowest('factor');
    near(value, 4.94, 1e-3);
    expect(at).toMatch(/^harmonic 12, segment S, /);
  });

  test.each(['ORDER 3', 'HARMONICS 12'])('does so in DYNASOR with %s', async (card) => {
    const [{ value, at }] = (await dynasor(`${pressed}; TOLERANCE 0.01; ${card}`)).rows('summary');
    near(value, 4.94, 0.01);
    expect(at).toMatch(/^harmonic 12, segment S, /);
  });

  test('with a soft core crimps where the thrust equals its shear stiffness', async () => {
    const thrust = `${sandwich(5e6).replace('0.33', '0')}; RINGLOAD B 0 -1E4; TOLERANCE 0.01; ORDER 3`;
    const limit = ((5e6 / 2.6) * 0.026 ** 2) / 0.025 / 1e4;
    for (const run of [await runDeck(deckOf(`${thrust}; BUCKLE`)), await dynasor(`${thrust}; BUCKLE`)]) {
      near(run.rows('summary')[0].value, limit, 0.01);
      expect(run.rows('summary')[0].at).toBe('shear crimping');
      expect(messagesOf(run)).toMatch(/crimps in shear at factor 5\.[12]/);
    }
  });
});

test('a mass on a rim brings the lowest mode to a harmonic that the wall alone would rule out', async () => {
  const held = 'SPRING A 1.4E7 1E10 1.4E7; RING A M 0.01 1E-4 1E-4 1E-4';
  const { value, at } = (await shore(`${cylinder(1, 1, 0.01)}; ${held}; MASS B 20000; MODES`)).lowest('frequency');
  near(value, 8.05, 1e-3);
  expect(at).toBe('harmonic 5');
});

const SEEDS = [1, 2, 3, 4];

test.each(SEEDS)('the search finds what a range of harmonics does, in model %i', async (seed) => {
  let state = seed * 7919;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const between = (low, high) => (low * (high / low) ** random()).toPrecision(4);
  const maybe = (card) => (random() < 0.5 ? card : '');
  const walls = [
    steel(between(0.004, 0.03)),
    `${steel(0.004)}; FRAME W M 0 0 400 1E-4 ${between(1e-9, 1e-7)}`,
    `${steel(1)}; MATERIAL C ${between(1e8, 1e9)} 0.3 100; LAYER V 1 M 0.001; LAYER V 2 C 0.02; LAYER V 3 M 0.001`,
    `${steel(1)}; ORTHO O 1.4E11 ${between(5e9, 1e11)} 0.1 5E9 3E9 ${between(3e8, 3e9)} 1600; SECTION V O 0.015`,
  ];
  const supports = [
    'FIX A CLAMPED',
    `SPRING A ${between(1e7, 1e9)} 1E10 ${between(1e7, 1e9)}; RING A M 0.01 1E-4 1E-4 1E-4`,
    `POINT F 1 -0.3; COLUMNS C F A M 200 V 1; + ${between(1e-5, 1e-3)} 1E-8; FIX F CLAMPED`,
  ];
  const isOnColumns = seed % supports.length === 2;
  const kind = seed % walls.length;
  const model = [
    walls[kind],
    `POINT A 1 0; POINT B ${between(0.7, 1.3)} ${between(0.4, 2)}; LINE S A B ${kind < 2 ? 'W' : 'V'}`,
    supports[seed % supports.length],
    maybe(`MASS B ${between(100, 3e4)}`),
    maybe(`RING B M ${between(1e-4, 1e-2)} ${between(1e-9, 1e-6)} 1E-8 1E-8`),
    maybe(`BED S ${between(1e5, 1e8)}`),
    `PRESSURE S -1E5; ${maybe(`RINGLOAD B 0 ${-between(1e4, 1e6)}`)}; TOLERANCE 0.01`,
    isOnColumns ? 'MODES' : 'MODES; BUCKLE',
  ].join(';');
  const [searched, all] = [await shore(model, null), await shore(`${model}; HARMONICS 0 24`, null)];
  for (const name of isOnColumns ? ['frequency'] : ['frequency', 'factor']) {
    expect(searched.lowest(name).value / all.lowest(name).value, `${name} of ${model}`).toBeLessThan(1.01);
  }
});

describe('a factor that something else comes before', () => {
  const can = `${cylinder(1, 1, 0.01)}; FIX A PINNED; FIX B UR UT; PRESSURE S -1E5; BUCKLE`;

  test('a range of harmonics that misses the lowest', async () => {
    expect(messagesOf(await shore(`${can}; HARMONICS 0 5`, ['simplification']))).toMatch(/harmonic 6, which/);
    await shore(`${can}; HARMONICS 7 10`);
  });

  test('a shallow cap, which snaps at 0.56 of the classical pressure', async () => {
    const run = await solved('SHORE', cap(4), `PRESSURE,CAP,${-P0}`, 'BUCKLE');
    expect(messagesOf(run)).toMatch(/deflects so much/);
  });
});

describe('smeared stiffeners', () => {
  const stiffened = (frame, t = 0.004) => `${cylinder(1, 2, t)}; FRAME W M ${frame}; FIX A PINNED; FIX B UR UT`;
  const said = async (cards) => {
    const { diagnostics } = await shore(cards, ['simplification']);
    expect(diagnostics[0].location.card).toBe('FRAME');
    return diagnostics[0].message;
  };
  const numberIn = (message) => Number(/about ([\d.]+)/.exec(message)[1]);

  test('warn of a bay that buckles first, at about the factor of that bay alone', async () => {
    const load = 'PRESSURE S -1E5; BUCKLE';
    const bay = await shore(`${cylinder(1, 0.4, 0.004)}; FIX A PINNED; FIX B UR UT; ${load}`);
    near(numberIn(await said(`${stiffened('90 0.4 0 2E-4 4E-7')}; ${load}`)), bay.lowest('factor').value, 0.2);
    await shore(`${stiffened('90 0.05 0 5E-5 5E-9')}; ${load}`);
  });

  test('warn of a strip between stringers that buckles as a plate does, in a static path too', async () => {
    const [t, b] = [0.002, (2 * Math.PI) / 100];
    const thrust = `${cylinder(1, 2, t)}; FRAME W M 0 0 100 1E-4 1E-6; FRAME W M 90 0.5 0 1E-5 1E-5;
      FIX A SYMMETRY; RINGLOAD B 0 -4E6`;
    const plate = (4 * Math.PI ** 2 * rigidity(t)) / b ** 2 + (E * t * b * b) / (4 * Math.PI ** 2);
    const message = messagesOf(await dynasor(`${thrust}; STATIC 1; TOLERANCE 0.05`));
    near(numberIn(/the skin.*/.exec(message)[0]), (plate * (1 + 1e-4 / b / t)) / 4e6, 0.1);
  });

  test('warn of too few in a wave of a mode, and not of many', async () => {
    expect(await said(`${stiffened('0 0 12 1E-4 1E-7')}; MODES`)).toMatch(/spans only|vibrates between/);
    await shore(`${stiffened('0 0 120 1E-4 1E-8')}; MODES`);
  });

  test('warn of a lattice with too few members for its buckle', async () => {
    const lattice = (count) =>
      `MATERIAL M ${E} 0.3; FRAME W M 30 0 ${count} 1E-3 1E-7; FRAME W M 90 0.02 0 1E-4 1E-8; ${line(1, 0, 1, 2)};
       FIX A PINNED; FIX B UR UT; PRESSURE S -1E4; BUCKLE`;
    expect(await said(lattice(16))).toMatch(/spans only/);
    await shore(lattice(200));
  });
});
