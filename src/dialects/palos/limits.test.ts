import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';
import {
  axcstDeck,
  grid,
  isotropic,
  loaded,
  palosDeck,
  SOLID,
  STEEL,
  shellLine,
  shellPressure,
} from '../shared/solid/testing/decks.js';

const said = async (deck) => (await runDeck(deck)).diagnostics.map(({ code, message }) => `${code}: ${message}`);
const saying = (words) => (words ? [expect.stringContaining(words)] : []);

test('nothing pushes sideways on the axis of a rod, in PALOS or AXCST', async () => {
  const rod = grid(1, 1, (s, t) => ({ x: s, y: t, code: t === 0 ? 10 : 0, fr: 1000 * Math.PI * s }));
  const supports = [1, 2].map((node) => [node, 2, 0]);
  for (const deck of [
    palosDeck({ ...rod, pressures: loaded(rod.sides.right, 1000) }),
    axcstDeck({ nodes: rod.nodes, elements: rod.triangles, supports, temperature: 10 }),
  ]) {
    const reactions = (await runDeck(deck)).rows('reactions');
    expect(reactions.filter(({ node }) => node % 2 === 1).map(({ fr }) => fr)).toEqual([0, 0]);
  }
});

test('a support at x = 0 in a plane problem keeps its reaction', async () => {
  const bar = grid(1, 1, (s, t) => ({ x: s, y: t, code: s === 0 ? 11 : 0, v1: 5 * s }));
  const { rows } = await runDeck(palosDeck({ ...bar, analysis: 2 }));
  expect(rows('reactions')[0].fx).toBeCloseTo(-5, 9);
});

test.each([
  [2, 'triangles', 'stresses jump'],
  [8, 'triangles', ''],
  [1, 'elements', 'element 1 bends'],
  [4, 'elements', ''],
])('a cantilever of %i layers of %s warns if it is much too stiff', async (layers, shape, words) => {
  const mesh = grid(10 * layers, layers, (s, t) => ({
    x: 10 * s,
    y: t,
    code: s === 0 ? 11 : 0,
    v3: s === 1 ? 1 / (layers + 1) : 0,
  }));
  const deck = palosDeck({ nodes: mesh.nodes, elements: mesh[shape], analysis: 2 });
  const beam = 4030 / STEEL.E;
  expect((await runDeck(deck)).rows('displacements').at(-1).uy < 0.9 * beam).toBe(words !== '');
  expect(await said(deck)).toEqual(saying(words));
});

function tube(count, thickness, code = 11) {
  const mesh = shellLine(
    count,
    thickness,
    (s) => ({ x: 100, y: 100 * s, code: s === 0 ? code : 0 }),
    (s) => ({ code: s === 1 ? 1 : 0 }),
  );
  return palosDeck({ ...mesh, pressures: shellPressure(mesh, 1) });
}

test.each([
  [10, 'too long for the bending'],
  [20, ''],
])('a clamped tube of %i shells warns if its edge moment is out by a tenth', async (count, words) => {
  const exact = 100 / (2 * Math.sqrt(3 * 0.91));
  expect(Math.abs((await runDeck(tube(count, 1))).rows('resultants')[0].ms) < 0.9 * exact).toBe(words !== '');
  expect(await said(tube(count, 1))).toEqual(saying(words));
});

const block = grid(1, 1, (s, t) => ({ x: s, y: t, code: (s === 0 ? 1 : 0) + (t === 0 ? 10 : 0), T: 270 }));
const ring = grid(1, 1, (s, t) => ({ x: 10 + s, y: t, uz: 0.1 * t }));
const ringOn = (supports, more) => axcstDeck({ nodes: ring.nodes, elements: ring.triangles, supports, ...more });
const HELD = [1, 2, 3, 4].map((node) => [node, 2, 0]);

test.each([
  ['', tube(2, 1, 10)],
  ['too thick for its radius', tube(20, 30)],
  ['', palosDeck(block)],
  ['no element is of material 2', palosDeck({ ...block, materials: [SOLID, SOLID] })],
  ['spin does nothing', palosDeck({ ...block, spin: 10 })],
  ['no material expands', palosDeck({ ...block, materials: [{ moduli: [isotropic({ E: 1, nu: 0.3 })] }] })],
  ['the angle does nothing', tube(2, 1, 10).replace('1,1,4,5,2,1,', '1,1,4,5,2,1,30')],
  ['code 10 does nothing', tube(2, 1, 10).replace('0,6,1,', '0,6,10,')],
  ['', ringOn(HELD)],
  ['uz of node 3 does nothing', ringOn(HELD.slice(0, 2))],
  ['no element expands', ringOn(HELD, { material: { ...STEEL, alpha: 0 }, temperature: 5 })],
])('case %#: %s', async (words, deck) => {
  expect(await said(deck)).toEqual(saying(words));
});

test('a yield card for each temperature is interpolated, and one after the last holds for all', async () => {
  const mises = (Y) => [1, -0.5, -0.5, 1, -0.5, 1, 3].map((z) => z / Y ** 2);
  const moduli = [0, 400].map((T) => isotropic({ E: 3e7, nu: 0.3 }, T));
  const pressures = loaded(block.sides.right, 1000);
  const once = palosDeck({ ...block, analysis: 2, pressures, materials: [{ moduli, yieldMatrix: mises(15000) }] });
  const each = once.replace('\n400,', `\n${mises(30000)}\n400,`);
  expect((await runDeck(once)).rows('yield')[0].yield).toBeCloseTo(1 / 15 ** 2, 12);
  const { rows } = await runDeck(each);
  expect(rows('yield')[0].yield).toBeCloseTo(0.325 / 30 ** 2 + 0.675 / 15 ** 2, 12);
  expect(rows('yield-matrices').map(({ temperature }) => temperature)).toEqual([0, 400]);
});
