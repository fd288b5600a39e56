// Each limit speaks where a deck leans on it, and a sound neighbour of that deck is quiet.
import { describe, expect, test } from 'vitest';
import { readDeck } from '../../deck/read-deck.js';
import { faultsOf, relativeError } from '../../testing/run-deck.js';
import { deck, rectangle, runDeck, wall } from './testing/decks.js';

const said = async (text) => (await runDeck(text)).diagnostics;
const warned = (code, words) => [{ severity: 'warning', code, message: expect.stringContaining(words) }];
const numberAfter = (words, [{ message }]) => Number.parseFloat(message.split(words)[1]);
const bending = (1e4 * 0.01 ** 3) / 12;
/** A strip from x = 0 to its length, hinged at x = 0, that bends as a beam. */
const strip = (length, ...cards) =>
  deck(wall(1e4, 0, 0.01, 1), rectangle(length, 0.1), 'ELEMENT CUBIC', 'DIVIDE P 4 1', 'FIX P.S1 UY UZ', cards);
const beam = (...cards) => strip(1, 'FIX P.S1 UX', 'FIX P.S2 UZ', cards);
const euler = Math.PI ** 2 * bending;

test.each([
  ['PRESSURE and GRAVITY do nothing in MODES', ['MODES', 'PRESSURE P 1', 'GRAVITY -1']],
  ['SETTLE holds its nodes', ['MODES', 'SETTLE P.S2 UX 0.1']],
  ['WATCH does nothing', ['MODES', 'WATCH A']],
  ['DEAD does nothing without BUCKLE', ['STATIC', 'PRESSURE P 1E-6', 'DEAD']],
  ['DEAD does nothing without PRESSURE', ['BUCKLE', 'EDGELOAD P.S2 -1', 'DEAD']],
  ['FOLD does nothing', ['MODES', 'FOLD 30']],
  ['FLUID does nothing', ['MODES', 'FLUID P -1 1']],
  ['this FIX does nothing', ['MODES', 'FIX P RZ']],
])('%s', async (words, cards) => {
  expect(await faultsOf(beam(cards))).toMatchObject(warned('unused-card', words));
});

test.each([
  ['adds no mass', ['MODES', 'FLUID P 1 1']],
  ['under DEAD', ['BUCKLE', 'FLUID P 1 1', 'DEAD']],
  ['stresses of BUCKLE', ['BUCKLE', 'EDGELOAD P.S2 -1', 'SYMMETRY Y 0 ANTI']],
  ['do not stay antisymmetric', ['STATIC', 'LARGE', 'EDGELOAD P.S2 -1', 'SYMMETRY Y 0 ANTI']],
])('the cards alone tell of a simplification: %s', async (words, cards) => {
  expect(await faultsOf(beam(cards))).toMatchObject(warned('simplification', words));
});

describe('GRAVITY with a horizontal part', () => {
  test.each([
    ['x', 'STATIC', 'GRAVITY -1 0.2'],
    ['y', 'BUCKLE', 'GRAVITY -1 0 0.2'],
  ])('along %s does not act on a FLUID, in %s', async (field, analysis, gravity) => {
    const faults = await faultsOf(beam(analysis, 'FLUID P 1 1', 'GRAVITY -1', gravity));
    const simplifications = faults.filter(({ code }) => code === 'simplification');
    expect(simplifications).toMatchObject(warned('simplification', 'acts on the shell alone'));
    expect(simplifications[0]).toMatchObject({ field, line: 17 });
  });

  test.each([
    ['without a FLUID', ['GRAVITY -1 0.2']],
    ['where it is zero', ['FLUID P 1 1', 'GRAVITY -1 0 0']],
    ['where two cards cancel', ['FLUID P 1 1', 'GRAVITY -1 0.2', 'GRAVITY 0 -0.2']],
  ])('is quiet %s', async (_, cards) => {
    expect(await faultsOf(beam('STATIC', cards))).toEqual([]);
  });
});

describe('loads beside MODES', () => {
  const pulled = (share) => beam('MODES', 'STATIC', `EDGELOAD P.S2 ${share * euler}`);
  const unloaded = (Math.PI / 2) * Math.sqrt(bending / 0.01);

  test.each([3, -0.75])('%d times the Euler load changes the frequency as in a string', async (share) => {
    const diagnostics = await said(pulled(share));
    expect(diagnostics).toMatchObject(warned('simplification', 'without its loads'));
    expect(relativeError(numberAfter('to about ', diagnostics), unloaded * Math.sqrt(1 + share))).toBeLessThan(0.03);
  });

  test('a light one is passed over', async () => {
    expect(await said(pulled(0.08))).toEqual([]);
  });

  test('a mode that was not asked for may fall below the first', async () => {
    const strut = [
      'POINT E 0 1',
      'POINT F 0.7 1',
      'POINT G 0.7 1.1',
      'POINT H 0 1.1',
      'PANEL Q 1 E F G H',
      'DIVIDE Q 4 1',
    ];
    const held = ['FIX Q.S1 PINNED', 'FIX Q.S2 UY UZ', `EDGELOAD Q.S2 ${(-0.9 * euler) / 0.49}`];
    expect(await said(beam('MODES', 'STATIC', strut, held))).toMatchObject(warned('simplification', 'another mode'));
  });
});

describe('a plane of symmetry', () => {
  const half = (...cards) => strip(1, 'SYMMETRY X 1', cards);
  const pushed = 'EDGELOAD P.S1 1';

  test('at the middle of a span hides nothing lower', async () => {
    expect(await said(half('MODES', 'BUCKLE', 'EDGELOAD P.S1 1E-5'))).toEqual([]);
  });

  test('over a support hides the buckle of the hinged spans', async () => {
    const diagnostics = await said(half('FIX P.S2 UZ', 'BUCKLE', pushed));
    expect(diagnostics).toMatchObject(warned('simplification', 'antisymmetric about X = 1'));
    expect(relativeError(numberAfter('of about ', diagnostics), euler)).toBeLessThan(0.03);
  });

  test('over a support hides their mode', async () => {
    const diagnostics = await said(half('FIX P.S2 UZ', 'MODES'));
    expect(
      relativeError(numberAfter('of about ', diagnostics), (Math.PI / 2) * Math.sqrt(bending / 0.01)),
    ).toBeLessThan(0.03);
  });

  test.each([
    [1.2, warned('simplification', 'already buckled')],
    [0.8, []],
  ])('hides a bifurcation under LARGE, at %d times the Euler load', async (share, expected) => {
    expect(await said(half('FIX P.S2 UZ', 'STATIC', 'LARGE', `EDGELOAD P.S1 ${share * euler}`))).toMatchObject(
      expected,
    );
  });

  test('a narrow sector has few of the shapes', async () => {
    const cards = [
      'CYLINDER P 1 1 0 0.05 0 10',
      'DIVIDE P 4',
      'SYMMETRY Y 0',
      'SYMMETRY THETA 10',
      'FIX P.S1 CLAMPED',
      'MODES',
    ];
    expect(await said(deck(wall(1e4, 0, 0.01, 1), cards))).toMatchObject(
      warned('simplification', 'multiple of 18 waves'),
    );
  });
});

test.each([
  [0.02, warned('simplification', 'may snap')],
  [0.3, []],
])('BUCKLE of a hinged arch that rises by %d', async (rise, expected) => {
  const arch = ['SHAPE P 1 0 1 0 0.1', `FORMULA,P,Z,${4 * rise}*s*(1-s)`, 'ELEMENT CUBIC', 'DIVIDE P 6 1'];
  const cards = ['FIX P.S1 PINNED', 'FIX P.S2 PINNED', 'TRACTION P 0 0 -1', 'BUCKLE'];
  expect(await said(deck(wall(1e4, 0, 0.02), arch, cards))).toMatchObject(expected);
});

test('BUCKLE of a bent strut and of a clamped cylinder is quiet', async () => {
  expect(await said(beam('BUCKLE', 'EDGELOAD P.S2 -1', 'TRACTION P 0 0 -1'))).toEqual([]);
  const cylinder = ['CYLINDER P 1 1 0 0.5', 'ELEMENT CUBIC', 'DIVIDE P 3 8', 'FIX P.S1 CLAMPED', 'FIX P.S2 UX UY'];
  expect(await said(deck(wall(1e4, 0.3, 0.03), cylinder, 'EDGELOAD P.S2 0 0 -1', 'BUCKLE'))).toEqual([]);
});

test.each([
  [0.1, warned('simplification', 'strains reach 1')],
  [0.02, []],
])('LARGE with a stretch of %d', async (stretch, expected) => {
  expect(await said(beam('STATIC', 'LARGE', `SETTLE P.S2 UX ${stretch}`))).toMatchObject(expected);
});

describe('a liquid whose depth changes', () => {
  const pond = (weight, ...cards) => beam('STATIC', `FLUID P 0.01 ${-weight}`, cards);
  const cup = (drop) =>
    deck(
      wall(1e8, 0, 0.1),
      ['CYLINDER P 1 1 0 1 0 180', 'DIVIDE P 2 6', 'SYMMETRY Y 0', 'FLUID P 0.95 1', 'STATIC', 'LARGE'],
      ['FIX P.S1T1 PINNED', `SETTLE P.S1T2 UZ ${-drop}`],
    );

  test.each([
    [[], 'a linear analysis'],
    [['LARGE'], 'its level is held'],
  ])('in a pond, with %s', async (cards, words) => {
    expect(await said(pond(0.02, cards))).toMatchObject(warned('simplification', words));
    expect(await said(pond(0.002, cards))).toEqual([]);
  });

  test('in a cup that is tipped', async () => {
    expect(await said(cup(0.4))).toMatchObject(warned('simplification', 'none is spilled'));
    expect(await said(cup(0.1))).toEqual([]);
  });
});

describe('rows are counted as the deck is read', () => {
  const plies = ['MATERIAL 1 1E4 0', Array(20).fill('LAYER,1,,1,0.01')];
  const plate = (steps, ...cards) =>
    deck(plies, rectangle(1, 1), 'DIVIDE P 9', 'FIX P.S1 CLAMPED', 'PRESSURE P 1', 'LARGE', `STATIC ${steps}`, cards);
  const refused = (words) => [{ severity: 'error', code: 'limit-exceeded', message: expect.stringContaining(words) }];

  test('by layers and steps', async () => {
    expect(await faultsOf(plate(500))).toEqual([]);
    expect(await faultsOf(plate(501))).toMatchObject(refused('stresses would have 2,004,000 rows'));
  });

  test('by watched nodes, and only for the tables that are wanted', async () => {
    const faults = async (place, wanted) => (await readDeck(plate(1000, `WATCH ${place}`), {}, wanted)).diagnostics;
    expect(await faults('C', 'listed')).toEqual([]);
    expect(await faults('C', 'all')).toMatchObject(refused('stresses would have 4,000,000'));
    expect(await faults('ALL', { name: 'watched-stresses' })).toMatchObject(
      refused('watched-stresses would have 4,000,000'),
    );
  });

  test('by modes', async () => {
    const text = deck(wall(1e4, 0, 0.01, 1), rectangle(1, 1), 'DIVIDE P 100', 'MODES 200');
    expect(await faultsOf(text)).toMatchObject(refused('mode-shapes would have 2,040,200'));
  });
});
