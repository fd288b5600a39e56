// Modes, buckling and large rotations.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, rectangle, runDeck, variant, wall, watched } from './testing/decks.js';

const values = async (text, table, column) => (await runDeck(text)).rows(table).map((row) => row[column]);

describe('modes', () => {
  test.each(['HW+', 'QCS1', 'CUBIC'])('of a simply supported plate, with %s', async (element) => {
    const cards = [`DIVIDE P ${element === 'CUBIC' ? 4 : 20}`, `ELEMENT ${element}`, 'FIX P.EDGES PINNED', 'MODES 3'];
    const { rows } = await runDeck(deck(wall(10.92e9, 0.3, 0.001, 1000), rectangle(1, 1), cards));
    for (const [i, waves] of [2, 5, 5].entries())
      expect(relativeError(rows('modes')[i].omega, waves * Math.PI ** 2)).toBeLessThan(0.02);
    expect(rows('summary')[0].value).toBeCloseTo(1, 10);
  });

  test('the folded roof has nearly the first mode of a beam, though its section distorts', async () => {
    const { rows } = await runDeck(variant('folded-roof', '-STATIC'));
    const beam = (Math.PI / 20) ** 2 * Math.sqrt((3e7 * 1.5 ** 2) / 12 / 2.5);
    expect(Math.min(...rows('modes').map(({ omega }) => relativeError(omega, beam)))).toBeLessThan(0.05);
  });
});

describe('buckling', () => {
  const D = (210000 * 1000) / 10.92;
  test('of a plate in compression', async () => {
    const factors = await values(variant('panel-buckling'), 'buckling', 'factor');
    for (const [i, k] of [4, 6.25].entries())
      expect(relativeError(factors[i], (k * Math.PI ** 2 * D) / 1e6)).toBeLessThan(1e-3);
  });

  test.each(['HW+', 'MITC4S', 'QCS1'])('of a plate in shear, with %s, in the limit', async (element) => {
    const shear = ['WEB.S1 0 -1', 'WEB.S2 0 1', 'WEB.T1 -1', 'WEB.T2 1'].map((rest) => `EDGELOAD ${rest}`);
    const factorOn = async (n) => {
      const text = variant('panel-buckling', `ELEMENT ${element}`, `DIVIDE WEB ${n}`, 'BUCKLE', '-FIX', '-EDGELOAD');
      const supports = ['FIX WEB.EDGES UZ', 'FIX 1 UX UY', 'FIX 2 UY'];
      return (await values([text, ...shear, ...supports].join('\n'), 'buckling', 'factor'))[0];
    };
    const limit = (4 * (await factorOn(16)) - (await factorOn(8))) / 3;
    expect(relativeError(limit, (9.325 * Math.PI ** 2 * D) / 1e6)).toBeLessThan(0.01);
  });

  test.each([
    [3, []],
    [4, ['DEAD']],
  ])('of a ring, at %i EI / R^3', async (k, dead) => {
    const cards = [
      'CYLINDER C 1 1 0 0.1 0 90',
      'DIVIDE C 1 40',
      'SYMMETRY X 0',
      'SYMMETRY Y 0',
      'SYMMETRY Z 0',
      'SYMMETRY Z 0.1',
    ];
    const { rows, diagnostics } = await runDeck(deck(wall(12e6, 0, 0.01), cards, 'PRESSURE C -1', 'BUCKLE', dead));
    expect(diagnostics).toEqual([]);
    expect(relativeError(rows('buckling')[0].factor, k)).toBeLessThan(3e-3);
  });

  test("of a narrow cantilever, sideways, at Prandtl's load", async () => {
    const cards = ['DIVIDE P 8 1', 'ELEMENT CUBIC', 'FIX P.S1 CLAMPED', 'EDGELOAD P.S2 0 1', 'BUCKLE'];
    const [factor] = await values(deck(wall(12e6, 0, 0.01), rectangle(100, 1), cards), 'buckling', 'factor');
    expect(relativeError(factor, (4.013 * Math.SQRT2) / 100 ** 2)).toBeLessThan(0.01);
  });

  test('of an I-beam of three panels, sideways under a uniform moment', async () => {
    const places = { A: '-50 0', B: '0 0', C: '50 0', D: '-50 200', E: '0 200', F: '50 200' };
    const points = Object.entries(places).flatMap(([id, at]) => [`POINT ${id}0 0 ${at}`, `POINT ${id}1 6000 ${at}`]);
    const panels = ['PANEL L 1 A0 A1 C1 C0', 'PANEL U 1 D0 D1 F1 F0', 'PANEL W 1 B0 B1 E1 E0', 'DIVIDE,,24,2'];
    const loads = ['U.S1 50', 'U.S2 -50', 'L.S1 -50', 'L.S2 50'].map((rest) => `EDGELOAD ${rest}`);
    const supports = ['FIX W.S1 UY UZ', 'FIX W.S2 UY UZ', 'FIX B0 UX'];
    const [factor] = await values(
      deck(wall(210000, 0.3, 6), points, panels, loads, supports, 'BUCKLE'),
      'buckling',
      'factor',
    );
    const [wave, EI, GJ, warping] = [Math.PI / 6000, 210000 * 1003600, (210000 / 2.6) * 28800, 210000 * 1e10];
    expect(relativeError(1e6 * factor, wave * Math.sqrt(EI * (GJ + wave ** 2 * warping)))).toBeLessThan(0.01);
  });

  test('does not happen in tension', async () => {
    const { diagnostics } = await runDeck(variant('panel-buckling', 'EDGELOAD WEB.S2 1', 'DIVIDE WEB 2'));
    expect(diagnostics).toMatchObject([{ code: 'no-buckling', message: expect.stringMatching(/reversed.* -75\d/) }]);
  });
});

describe('large rotations', () => {
  const strip = [...wall(12e6, 0, 0.01), ...rectangle(1, 0.1), 'FIX P.S1 CLAMPED', 'WATCH B', 'LARGE'];

  test.each([
    ['HW+', 24],
    ['CUBIC', 4],
  ])('a cantilever of %s follows the elastica, in balance', async (element, n) => {
    const { rows } = await runDeck(
      deck(strip, `ELEMENT ${element}`, `DIVIDE P ${n} 1`, 'EDGELOAD P.S2 0 0 10', 'STATIC'),
    );
    const [{ ux, uz, ry }] = rows('watched-displacements');
    for (const [value, truth] of [
      [ux, -0.555],
      [uz, 0.81061],
      [ry, -1.43029],
    ])
      expect(relativeError(value, truth)).toBeLessThan(2e-3);
    expect(rows('balance')[1].my).toBeCloseTo(1 + ux, 8);
  });

  test('a prescribed rotation winds a free strip three quarters round, and the support feels EI / R', async () => {
    const { rows } = await runDeck(deck(strip, 'DIVIDE P 32 1', `SETTLE,P.S2,RY,${-1.5 * Math.PI}`, 'STATIC'));
    const [{ ux, uz, ry }] = rows('watched-displacements');
    expect([1 + ux, uz]).toEqual([-1, 1].map((sense) => expect.closeTo(sense / (1.5 * Math.PI), 2)));
    expect(ry).toBeCloseTo(-1.5 * Math.PI, 10);
    expect(relativeError(rows('balance').find(({ source }) => source === 'P.S1').my, 0.15 * Math.PI)).toBeLessThan(
      0.01,
    );
  });

  test('a folded frame bends in circles under a moment', async () => {
    const cards = [
      'POINT E 1 0 1',
      'POINT F 1 0.1 1',
      'PANEL Q 1 B E F C',
      'DIVIDE,,16,1',
      'EDGELOAD Q.S2 0 0 0 0 1',
      'WATCH E',
      'STATIC',
    ];
    const [, { ux, uz, ry }] = (await runDeck(deck(strip, cards))).rows('watched-displacements');
    const [x, z] = [Math.sin(1) + Math.cos(1) - Math.cos(2), Math.cos(1) - 1 + Math.sin(2) - Math.sin(1)];
    expect([1 + ux, 1 + uz, ry]).toEqual([x, z, 2].map((value) => expect.closeTo(value, 2)));
  });

  test('pressure follows a swelling ring unless it is DEAD', async () => {
    const ring = [
      ...wall(100, 0, 0.01),
      'CYLINDER C 1 1 0 0.1 0 2',
      'DIVIDE C 1',
      'SYMMETRY THETA 0',
      'SYMMETRY THETA 2',
      'SYMMETRY Z 0',
    ];
    const stretch = async (...more) =>
      1 + (await watched(deck(ring, 'PRESSURE C 0.2', 'WATCH C.S1T1', 'STATIC', 'LARGE', more))).ux;
    const [following, dead] = [await stretch(), await stretch('DEAD')];
    expect((following ** 2 - 1) / 2).toBeCloseTo(0.2, 3);
    expect((dead * (dead ** 2 - 1)) / 2).toBeCloseTo(0.2, 3);
  });

  test("a shallow strip snaps through at the von Mises truss's limit, and the path goes on", async () => {
    const bar = ['POINT A 0 0', 'POINT B 1 0 0.1', 'POINT C 1 1 0.1', 'POINT D 0 1', 'PANEL P 1 A B C D', 'DIVIDE P 1'];
    const cards = ['FIX P.S1 PINNED', 'FIX P.S2 UX UY', 'EDGELOAD P.S2 0 0 -0.3', 'WATCH B', 'STATIC', 'LARGE'];
    const { rows, diagnostics } = await runDeck(deck(wall(1e4, 0, 0.1), bar, cards));
    const limit = (1e3 * 0.1 ** 3) / (3 * Math.sqrt(3) * 1.01 ** 1.5) / 0.3;
    expect(
      rows('summary')
        .slice(0, 2)
        .map(({ value }) => value),
    ).toEqual([limit, -limit].map((value) => expect.closeTo(value, 5)));
    expect(diagnostics.map(({ code }) => code)).toEqual(['limit-point']);
    expect(rows('load-deflection').at(-1)).toMatchObject({ factor: 1, state: 'stable' });
    expect(rows('load-deflection').at(-1).uz).toBeLessThan(-0.2);
  });
});

describe('COLLAPSE', () => {
  test("stops at the von Mises truss's limit, far above the loads", async () => {
    const bar = ['POINT A 0 0', 'POINT B 1 0 0.1', 'POINT C 1 1 0.1', 'POINT D 0 1', 'PANEL P 1 A B C D', 'DIVIDE P 1'];
    const cards = ['FIX P.S1 PINNED', 'FIX P.S2 UX UY', 'EDGELOAD P.S2 0 0 -0.001', 'COLLAPSE'];
    const { rows, diagnostics } = await runDeck(deck(wall(1e4, 0, 0.1), bar, cards));
    const limit = 1e3 / (3 * Math.sqrt(3) * 1.01 ** 1.5);
    expect(rows('collapse')).toMatchObject([{ kind: 'limit', factor: expect.closeTo(limit, 2), x: 1 }]);
    expect(rows('collapse-path').at(-1).factor).toBe(rows('collapse')[0].factor);
    expect(diagnostics).toEqual([]);
  });

  test("finds Euler's load as a bifurcation, less what is held", async () => {
    const strut = [...wall(12e6, 0, 0.01), ...rectangle(1, 0.1), 'ELEMENT CUBIC', 'DIVIDE P 2 1', 'FIX P.S1 CLAMPED'];
    const loads = ['CASE G', 'EDGELOAD P.S2 -1', 'CASE Q', 'EDGELOAD P.S2 -1', 'HOLD G', 'COLLAPSE'];
    const [{ kind, factor }] = (await runDeck(deck(strut, loads))).rows('collapse');
    expect(kind).toBe('bifurcation');
    expect(relativeError(factor, Math.PI ** 2 / 4 - 1)).toBeLessThan(1e-3);
  });
});
