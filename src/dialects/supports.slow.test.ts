// DYNASOR's path on discrete supports, against SURFACE, which shares no element, series or support with it.
import { expect, test } from 'vitest';
import { cylinder, dynasor, E, near, nu, shore } from './revolution/verification/testing/shore.js';
import { deck, runDeck, wall } from './surface/testing/decks.js';

const THRUST = -6e5;
const DRUM = `${cylinder(1, 1, 0.02)}; THEORY THIN; SUPPORTS A 2 60 UR UZ UT; FIX B UR UT; RINGLOAD B 0 ${THRUST}`;

/** The top of a quarter of the drum: its rotation over a support, and how far it sinks in mid-bay. */
async function quarter(...cards) {
  const patches = ['CYLINDER C 1 1 0 1 0 30', 'CYLINDER D 1 1 0 1 30 90', 'ELEMENT CUBIC', 'THEORY THIN'];
  const mesh = ['DIVIDE C 5 3 40 0.05', 'DIVIDE D 5 5 40 30', 'SYMMETRY X 0', 'SYMMETRY Y 0', 'FIX C.S1 UX UY UZ'];
  const top = ['C', 'D'].map((patch) => [`FIX ${patch}.S2 UX UY`, `EDGELOAD ${patch}.S2 0 0 ${THRUST}`]);
  const rows = (await runDeck(deck(wall(E, nu, 0.02), patches, mesh, top, 'STATIC', cards))).rows('displacements');
  const at = (axis) => rows.findLast((row) => row[axis] > 1 - 1e-9 && row.z > 1 - 1e-9);
  return { rotation: -at('x').ry, sag: at('y').uz };
}

test('deflection adds to the motion of a drum on two supports what it adds in SURFACE', async () => {
  const cards = `${DRUM}; ANGLES 0 90; STATIONS 1; TOLERANCE 0.3; STATIC`;
  const [linear, deflected] = [await shore(cards, null), await dynasor(cards, null)];
  const [small, large] = [await quarter(), await quarter('LARGE')];
  near(deflected.at(1).rotation - linear.at(1).rotation, large.rotation - small.rotation, 0.1);
  near(deflected.at(1, 'S', 90).uz / linear.at(1, 'S', 90).uz, large.sag / small.sag, 3e-3);
});

// Half of a bay has only the buckles that are alike in all. One of another class sets in just before its limit.
test('a drum on eight supports snaps where half a bay of it does in SURFACE', async () => {
  const load = -1e6;
  const patches = ['CYLINDER C 1 1 0 0.6 0 7.5', 'CYLINDER D 1 1 0 0.6 7.5 22.5', 'ELEMENT CUBIC', 'THEORY THIN'];
  const mesh = [
    'DIVIDE C 6 2 6 0.4',
    'DIVIDE D 6 3 6 5',
    'SYMMETRY THETA 0',
    'SYMMETRY THETA 22.5',
    'FIX C.S1 UX UY UZ',
  ];
  const top = ['C', 'D'].map((patch) => [`FIX ${patch}.S2 UX UY`, `EDGELOAD ${patch}.S2 0 0 ${load}`]);
  const [limit] = (await runDeck(deck(wall(E, nu, 0.01), patches, mesh, top, 'COLLAPSE'))).rows('collapse');
  const held = `THEORY THIN; SUPPORTS A 8 15 UR UZ UT; FIX B UR UT; RINGLOAD B 0 ${load}`;
  const [buckle] = (await dynasor(`${cylinder(1, 0.6, 0.01)}; ${held}; BUCKLE`)).rows('buckling');
  expect(limit.kind).toBe('limit');
  near(buckle.factor, limit.factor, 0.01);
});
