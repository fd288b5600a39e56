// Terms of supports, of beds that lift and of preloads that the plainest problems do not feel.
import { expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { DRUM } from './supports/testing/decks.js';
import { disc, RADIUS, rigidFooting } from './testing/lifting.js';
import { cylinder, dynasor, E, near, shore, steel } from './testing/shore.js';

test('supports that all settle carry the shell along, and balance a push across their first', async () => {
  const loads = 'FOURIER F 1 0 1; PRESSURE S 1e3 _ F; SETTLE A UZ -0.01';
  const found = await shore(`${DRUM}; SUPPORTS A 8 30 UR UZ UT ROT; ${loads}; ORDER 4; TOLERANCE 0.9; STATIC`, null);
  near(found.at(1).uz, -0.01, 1e-6);
  const [applied, held] = found.rows('balance');
  near(applied.fy, 1.5e3 * Math.PI, 1e-6);
  near(held.fy, -applied.fy, 1e-4);
  near(held.mx, -applied.mx, 1e-4);
});

test('a disc that has lifted slides on the part that bears', async () => {
  const push = 'FOURIER,X,1,1\nRINGLOAD,RIM,1E4,0,0,0,X\nHARMONICS,0,2\nTOLERANCE,0.9\nORDER,4';
  const run = await runDeck(disc(0.5, push));
  const half = (rigidFooting(0.5).arc * Math.PI) / 360;
  const bearing = RADIUS ** 2 * (half - Math.sin(half) * Math.cos(half));
  const [centre] = run.rows('displacements');
  near(centre.ur, (1e4 * Math.PI * RADIUS) / (2e7 * bearing), 0.02);
});

test.each([
  [1e4, 0.01 * E + 1e9],
  [-1e4, 0.01 * E],
])('a lining under a pressure of %s meets its ground only as it swells', async (p, stiffness) => {
  const cards = `${cylinder(1, 0.1, 0.01)}; FIX A UZ; BED S 1e9 0 LIFTS PLUS; PRESSURE S ${p}; STATIC`;
  near((await dynasor(cards, null)).at(0.5).ur, p / stiffness, 1e-3);
});

test('a preload of pressure that ends on a free edge is told of, unless it is slight', async () => {
  const arch = `${steel(0.01)}; POINT A 2000 0; POINT B 1999 1; ARC S A B W _ 1999 0; FIX A CLAMPED; THEORY THIN`;
  const modes = `${arch}; HARMONICS 0 0; PRELOAD; MODES`;
  const { diagnostics } = await shore(`${modes}; PRESSURE S 6e4`, null);
  expect(diagnostics[0].message).toMatch('has no potential');
  await shore(`${modes}; PRESSURE S 100`);
});
