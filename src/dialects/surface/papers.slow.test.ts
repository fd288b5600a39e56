// The figures of the papers that the elements come from.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, largest, runDeck, twistedBeam, variant, wall, watched } from './testing/decks.js';

describe.each([
  {
    t: 0.1,
    grading: 33,
    around: 32,
    clamps: 3,
    truths: [9.715e-4, 2.991e-4, 15.07, 220.3],
    printed: [1, 0.99, 1.01, 1.01],
  },
  {
    t: 0.01,
    grading: 100,
    around: 58,
    clamps: 6,
    truths: [0.1725, 0.03649, 1.512, 35.39],
    printed: [0.99, 0.99, 0.99, 1.03],
  },
  {
    t: 0.001,
    grading: 333,
    around: 104,
    clamps: 12,
    truths: [30.66, 4.319, 0.149, 6.207],
    printed: [0.99, 0.99, 1, 1.04],
  },
])('Niemi, at a thickness of $t', ({ t, grading, around, clamps, truths, printed }) => {
  test('the ratios of tables 1, 3, 5 and 6', async () => {
    const [cylinder, hypar] = ['cylinder', 'hypar'].map(
      (name) =>
        (...cards) =>
          variant(`niemi-2009-${name}`, `SECTION 1 1 ${t}`, ...cards),
    );
    const eigenvalue = async (text) => (await runDeck(text)).rows('modes')[0].omega ** 2;
    const values = [
      -(await watched(cylinder(`DIVIDE TUBE 28 28 ${grading} ${grading}`))).ux,
      (
        await watched(
          hypar(`DIVIDE SADDLE 28 28 ${grading} ${grading}`, 'POINTLOAD O 0 0 0.25', 'WATCH O', 'STATIC', '-MODES'),
        )
      ).uz,
      await eigenvalue(cylinder(`DIVIDE TUBE 7 ${around}`, 'MODES', '-STATIC')),
      await eigenvalue(hypar(`DIVIDE,SADDLE,29,29,${1 / clamps},${1 / clamps}`)),
    ];
    for (const [i, value] of values.entries()) expect(Math.abs(value / truths[i] - printed[i])).toBeLessThan(0.01);
  });
});

describe('Lavrenčič and Brank', () => {
  const cook = async (element, n) =>
    (await watched(variant('lavrencic-2019-cook', `ELEMENT ${element}`, `DIVIDE WEB ${n}`))).uy;

  test.each([
    ['MITC4', [5.572, 7.868, 8.96]],
    ['MITC4+', [5.649, 7.944, 8.996]],
    ['HW', [8.66, 9.172, 9.367]],
    ['HW+', [9.035, 9.316, 9.418]],
  ])("Cook's membrane with %s has the values of table 3, and tends to 9.45", async (element, printed) => {
    const [a, b, c] = [await cook(element, 2), await cook(element, 4), await cook(element, 8)];
    for (const [i, value] of [a, b, c].entries()) expect(relativeError(value, printed[i])).toBeLessThan(1e-4);
    expect(relativeError(c + (c - b) / 3, 9.45)).toBeLessThan(0.015);
  });

  test("Cook's membrane on a fine mesh", async () => {
    expect(relativeError(await cook('HW+', 16), 9.45)).toBeLessThan(1e-3);
  });

  test('a cantilever rolls into a full circle', async () => {
    const { rows, diagnostics } = await runDeck(variant('lavrencic-2019-roll'));
    expect(diagnostics).toEqual([]);
    for (const { factor, x, ux, uz, ry } of rows('displacements')) {
      const radius = 12 / (2 * Math.PI * factor);
      expect(Math.hypot(x + ux - radius * Math.sin(x / radius), uz - radius * (1 - Math.cos(x / radius)))).toBeLessThan(
        0.05,
      );
      expect(Math.abs(ry + x / radius)).toBeLessThan(0.025);
    }
  });

  test('the hybrids need fewer steps, and far fewer iterations', async () => {
    const effort = async (element) => {
      const { rows } = await runDeck(deck(twistedBeam(0.0032, 0.02), 'DIVIDE B 12 2', 'LARGE', `ELEMENT ${element}`));
      const increments = rows('increments');
      return { steps: increments.length, iterations: increments.reduce((sum, row) => sum + row.iterations, 0) };
    };
    const [plain, hybrid] = [await effort('MITC4+'), await effort('HW+')];
    expect(hybrid.steps).toBeLessThan(plain.steps);
    expect(hybrid.iterations).toBeLessThan(plain.iterations / 2);
  });
});

describe('Hu, Xia and Tang', () => {
  test.each([
    [4, 0.7554],
    [8, 0.7825],
  ])("Razzaque's plate on %i divisions", async (n, printed) => {
    expect((await watched(variant('hu-xia-tang-razzaque', `DIVIDE SKEW ${n}`))).uz / 1e4).toBeCloseTo(printed, 4);
  });

  test("Morley's plate", async () => {
    const [x, y] = [1000 * Math.cos(Math.PI / 6), 500];
    const corners = [
      'POINT 1 0 0',
      'POINT 2 1000 0',
      `POINT,3,${1000 + x},${y}`,
      `POINT,4,${x},${y}`,
      `POINT,C,${500 + x / 2},250`,
    ];
    const cards = [
      'PANEL P 1 1 2 3 4',
      'DIVIDE P 8',
      'ELEMENT QCS1',
      'THEORY THIN',
      'FIX P.EDGES PINNED',
      'PRESSURE P 1E-6',
    ];
    const { uz } = await watched(deck(wall(30, 0.3, 10), corners, cards, 'STATIC', 'WATCH C'));
    expect(relativeError((1000 * uz * 30e3) / 10.92 / 1e6, 0.4244)).toBeLessThan(1e-3);
  });

  test('the pinched cylinder', async () => {
    expect(relativeError((await watched(variant('hu-xia-tang-cylinder'))).ux, -1.8248e-5)).toBeLessThan(0.02);
  });
});

describe('Andersen', () => {
  // The values are those of testing/torus.py, which also gives the -0.030158 of the paper's moderate rotations.
  test('the torus, linear and under large rotations', async () => {
    expect(
      relativeError((await watched(variant('andersen-torus', 'DIVIDE RING 32 1', '-LARGE'))).uz, -0.022891),
    ).toBeLessThan(1e-4);
    const [crown, equator] = (await runDeck(variant('andersen-torus'))).rows('watched-displacements');
    expect(relativeError(crown.uz, -0.030257)).toBeLessThan(1e-3);
    expect(relativeError(equator.ux, -0.0066275)).toBeLessThan(1e-4);
  });

  const tyre = (...layers) => variant('andersen-tire', '-LAYER', ...layers.map((layer) => `LAYER CARCASS ${layer}`));
  test('the plies of a tyre move its sidewall around the ring, the other way if they are swapped', async () => {
    const side = async (text) => (await runDeck(text)).rows('watched-displacements')[1];
    const [shipped, swapped] = [
      await side(variant('andersen-tire')),
      await side(tyre('1 CORD 0.2 -45', '2 CORD 0.2 45')),
    ];
    expect(shipped.uy / shipped.uz).toBeGreaterThan(0.02);
    expect(relativeError(swapped.uy, -shipped.uy)).toBeLessThan(1e-6);
    expect(relativeError(swapped.uz, shipped.uz)).toBeLessThan(1e-6);
  });

  test('balanced plies do not, and then the tyre agrees with SHORE', async () => {
    const [, side] = (await runDeck(tyre('1 CORD 0.4 45 BALANCED'))).rows('watched-displacements');
    const d = 2.45 * Math.SQRT1_2;
    const { rows } = await runDeck(
      `SHORE
      ORTHO CORD 75000 1200 0.4 450 450 270\nLAYER C 1 CORD 0.4 45 BALANCED
      POINT,1,10.15,0\nPOINT,2,7.7,2.45\nPOINT,3,${7.7 - d},${d}\nARC,A,1,2,C,,7.7,0\nARC,B,2,3,C,,7.7,0
      FIX 1 SYMMETRY\nFIX 3 CLAMPED\nPRESSURE A 30\nPRESSURE B 30\nSTATIC`.replace(/^ +/gm, ''),
    );
    expect(Math.abs(side.uy)).toBeLessThan(1e-9);
    expect(relativeError(side.uz, rows('displacements').find(({ segment }) => segment === 'B').uz)).toBeLessThan(0.01);
  });
});

test("Klochkov's bellows agrees with SHORE, and with the thin-shell stresses", async () => {
  const through = Array.from({ length: 95 }, (_, i) => (i + 1) / 32).map(
    (t) => `THROUGH,W,,${1.3 + 0.4 * Math.cos(Math.PI * t)},${0.12 * Math.PI * t}`,
  );
  const ends = ['POINT 1 1.7 0', `POINT,2,0.9,${0.36 * Math.PI}`];
  const shore = await runDeck(
    [
      'SHORE',
      ...wall(2e5, 0.3, 0.01),
      ...ends,
      'SPLINE W 1 2 1',
      ...through,
      'FIX 1 SYMMETRY',
      'PRESSURE W 0.2',
      'STATIC',
    ].join('\n'),
  );
  const { rows } = await runDeck(variant('klochkov-bellows'));
  expect(relativeError(rows('watched-displacements')[1].uz, shore.rows('displacements').at(-1).uz)).toBeLessThan(2e-3);
  const [inside] = rows('watched-stresses');
  expect(relativeError(inside.sigma_s, shore.rows('stresses')[0].sigma_t)).toBeLessThan(0.01);
  expect(relativeError(inside.sigma_s, -147.3)).toBeLessThan(0.02);
});

describe('Kabanov and Zheleznov', () => {
  const cosine = 20 / Math.hypot(20, 6.692);
  test('the intact cone has its membrane force', async () => {
    const { rows } = await runDeck(variant('kabanov-1985', '-HOLE', 'DIVIDE CONE 4 12'));
    for (const { x, y, ns } of rows('resultants'))
      expect(relativeError(ns, 1000 / (2 * Math.PI * Math.hypot(x, y) * cosine))).toBeLessThan(5e-3);
    expect(largest(rows('resultants'), 'nt')).toBeLessThan(0.2);
  });

  const factors = async (...cards) => (await runDeck(variant('kabanov-1985', ...cards))).rows('holes');
  test("a small hole has Kirsch's factors, and a large one more", async () => {
    const [small, middling] = [
      await factors('HOLE,CONE,CENTRE,0.1,,12.52451,8'),
      await factors('HOLE,CONE,CENTRE,0.7,,12.52451'),
    ];
    for (const { angle, membrane_factor } of small)
      expect(Math.abs(membrane_factor - (1 - 2 * Math.cos((angle * Math.PI) / 90)))).toBeLessThan(0.06);
    expect(relativeError(largest(small, 'membrane_factor'), 3)).toBeLessThan(0.01);
    expect(largest(middling, 'membrane_factor')).toBeGreaterThan(3.1);
  });

  test('the cut-out gives the same factor with two elements', async () => {
    const [cubic, plain] = [await factors(), await factors('ELEMENT HW+', 'DIVIDE CONE 20 48')];
    expect(relativeError(largest(plain, 'membrane_factor'), largest(cubic, 'membrane_factor'))).toBeLessThan(0.025);
  });
});
