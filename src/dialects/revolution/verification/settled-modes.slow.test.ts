import { test } from 'vitest';
import { dynasor, near } from './testing/shore.js';

test('factors that settle on a coarse grid are those of the finest', async () => {
  const wall = 'MATERIAL M 2E5 0.3; SECTION W M 1; THEORY THIN; POINT A 100 0; POINT B 100 300; LINE S A B W';
  // Harmonic 3 needs four grids, and the others two.
  const cards = `${wall}; FIX A PINNED; FIX B UR UT; PRESSURE S -0.1; RINGLOAD B _ -40; HARMONICS 3 9; BUCKLE`;
  const [usual, finest] = await Promise.all(['', 'ORDER 12'].map((card) => dynasor(`${cards}; ${card}`, false)));
  for (let n = 3; n <= 9; n++) near(usual.factor(n), finest.factor(n), 1e-3);
  // The limit point first shows on a late grid, where it is 0.75% out. The promise is three times the estimate.
  near(usual.factor(0), finest.factor(0), 3 * usual.estimate('buckling factors'));
});
