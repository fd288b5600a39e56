import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';
import { cap, chain } from './testing/decks.js';

const CLASSICAL = 2e7 / Math.sqrt(3 * 0.91) / 100 ** 2;
/** Of a hinged cylinder with R = 100, L = 200 and t = 1 under lateral pressure, by Batdorf's formula. */
const LATERAL = 0.92 * 1e7 * 0.5 * 0.01 ** 2.5;
/** 3 D / R³. */
const RING = (3 * 1e7) / (12 * 0.91) / 100 ** 3;
const cylinder = (pressure) => chain({ n: 80, from: [100, 0, 110], to: [100, 200, 10], t: 1, wall: [pressure] });
const hoop = (pressure) => chain({ n: 2, from: [100, 0, 101], to: [100, 2, 1], t: 1, wall: [pressure] });
const tube = (n, wall = [], t = 1) => chain({ n, from: [100, 0, 111], to: [100, 100], t, wall: [-1, ...wall] });

test.each([
  ['waves round the ring', cylinder(1.3 * LATERAL)],
  ['', cylinder(0.7 * LATERAL)],
  ['', cylinder(-1.3 * LATERAL)],
  ['waves round the ring', hoop(1.05 * RING)],
  ['', hoop(0.95 * RING)],
  // A cap with λ = 8 bifurcates at about 0.77 of the classical pressure, and one with λ = 4 only snaps.
  ['waves round the ring', cap({ angle: 0.443, pressure: 0.8 * CLASSICAL })],
  ['', cap({ angle: 0.443, pressure: 0.6 * CLASSICAL })],
  ['', cap({ pressure: 0.55 * CLASSICAL })],
  ['', tube(40)],
  ['the moment at node 1 reaches 30', tube(20)],
  ['too long for the bending', tube(4)],
  ['too thick for its radius', tube(40, [], 30)],
  ['', tube(40, [0, 0, 0, 5, 2, 1])],
  ['the skin between them', tube(40, [0, 0, 0, 50, 10, 1])],
  ['', tube(40, [100, 2, 1])],
  ['4 ribs are too few', tube(40, [4, 2, 20])],
  ['move the centroid', tube(40, [100, 10, 1])],
  ['curvature does nothing here', tube(40).replace('1,100,0,111', '1,100,0,111,0,0,0,0,0.01')],
  ['no element is of material 2', tube(40).replace('41,40,1,', '41,40,2,').replace('0.3\n', '0.3\n2,1E6,0.3\n')],
])('case %#: %s', async (words, deck) => {
  const { diagnostics } = await runDeck(deck);
  expect(diagnostics.map(({ message }) => message)).toEqual(words ? [expect.stringContaining(words)] : []);
});
