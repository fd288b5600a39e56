// Terms of a wall's stiffness and mass that thin isotropic walls leave unseen.
import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { deck, rectangle, runDeck, wall } from './testing/decks.js';

const SHEARED = ['P.S1 0 -1', 'P.S2 0 1', 'P.T1 -1', 'P.T2 1'].map((rest) => `EDGELOAD ${rest}`);
const IN_PLANE = ['FIX A UX UY', 'FIX B UY'];

test.each(['HW+', 'CUBIC'])(
  'a turned ply of %s that is sheared through its thickness slopes sideways',
  async (element) => {
    const [G13, G23, t, c, s] = [5, 1, 0.1, Math.sqrt(3) / 2, 0.5];
    const ply = [`ORTHO M 100 10 0.3 5 ${G13} ${G23}`, `LAYER 1 1 M ${t} 30`];
    const upright = ['FIX P UX UY RX RY', 'FIX A UZ'];
    const loads = ['EDGELOAD P.S1 0 0 -1', 'EDGELOAD P.S2 0 0 1'];
    const { rows } = await runDeck(
      deck(ply, rectangle(1, 1), 'DIVIDE P 2', `ELEMENT ${element}`, upright, loads, 'STATIC'),
    );
    const lift = (x, y) => rows('displacements').find((row) => row.x === x && row.y === y).uz * (5 / 6) * t;
    expect(relativeError(lift(1, 0), (c * c) / G13 + (s * s) / G23)).toBeLessThan(0.01);
    expect(relativeError(lift(0, 1), c * s * (1 / G13 - 1 / G23))).toBeLessThan(0.01);
  },
);

describe("a thick strip has the frequency of Timoshenko's beam", () => {
  const [E, t, density] = [1000, 0.3, 2];
  const [bending, shear] = [(E * t ** 3) / 12, (5 / 6) * (E / 2) * t];
  const [mass, rotary] = [density * t, (density * t ** 3) / 12];
  // One half wave on a span of 1: the lower root of a quadratic in ω².
  const kk = Math.PI ** 2;
  const sum = (shear * kk) / mass + (bending * kk + shear) / rotary;
  const product = (shear * bending * kk * kk) / (mass * rotary);
  const omega = Math.sqrt((sum - Math.sqrt(sum * sum - 4 * product)) / 2);
  const HALF_SPAN = [...rectangle(0.5, 0.5), 'FIX P UY RX', 'FIX P.S1 UX RY', 'FIX P.S2 UZ', 'MODES 1'];
  const OFFSET = [`MATERIAL 1 ${E} 0 ${density}`, 'MATERIAL AIR 1E-6 0', `LAYER 1 1 1 ${t}`, 'LAYER 1 2 AIR 0.2'];

  test.each([
    ['CUBIC', 3, 'on', wall(E, 0, t, density)],
    ['HW+', 24, 'on', wall(E, 0, t, density)],
    ['CUBIC', 3, 'off', OFFSET],
    ['HW+', 24, 'off', OFFSET],
  ])('with %s in %i divisions, and its mass %s the mid-surface', async (element, divisions, _, section) => {
    const { rows } = await runDeck(deck(section, HALF_SPAN, `ELEMENT ${element}`, `DIVIDE P ${divisions} 1`));
    expect(relativeError(rows('modes')[0].omega, omega)).toBeLessThan(1e-3);
  });
});

test("a panel in pure shear has von Mises' stress of √3 τ", async () => {
  const cards = [...rectangle(1, 1), 'DIVIDE P 2', 'FIX P.EDGES UZ', ...IN_PLANE, ...SHEARED, 'STATIC'];
  const { rows } = await runDeck(deck(wall(1e6, 0.3, 0.01), cards));
  expect(relativeError(rows('stresses')[0].von_mises, Math.sqrt(3) / 0.01)).toBeLessThan(1e-9);
});

test('a ply at 45° buckles in shear at one load, by the stress stiffness of QCS1 and by that of CUBIC', async () => {
  // Shear that compresses the fibres is resisted several times better than its reverse.
  const panel = ['ORTHO M 1E6 2E5 0.3 1E5', 'LAYER 1 1 M 0.01 45', ...rectangle(1, 1)];
  const factorOf = async (element, divisions) => {
    const supports = ['FIX P.EDGES UZ RX RY', ...IN_PLANE];
    const cards = [`ELEMENT ${element}`, `DIVIDE P ${divisions}`, 'BUCKLE'];
    return (await runDeck(deck(panel, supports, SHEARED, cards))).rows('buckling')[0].factor;
  };
  const limit = (4 * (await factorOf('QCS1', 24)) - (await factorOf('QCS1', 12))) / 3;
  expect(relativeError(limit, await factorOf('CUBIC', 6))).toBeLessThan(0.05);
});
