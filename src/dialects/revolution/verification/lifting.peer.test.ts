import { expect, it } from 'vitest';
import { relativeError, runDeck } from '../../../testing/run-deck.js';
import { summaryOf } from './testing/lifting.js';
import { heelInCalculix, TANK } from './testing/lifting-solids.js';

it('a tank under an overturning moment lifts as solids on springs without tension do in CalculiX', async () => {
  const theirs = heelInCalculix(12);
  const angles = theirs.map((_, k) => (180 * k) / (theirs.length - 1));
  const run = await runDeck(
    TANK.replace('STATIC', `${angles.map((angle) => `ANGLES,${angle}`).join('\n')}\nTOLERANCE,0.2\nSTATIC`),
  );
  const ours = run
    .rows('displacements')
    .filter(({ segment, s }) => segment === 'WALL' && s === 0)
    .map(({ uz }) => uz);
  const found = summaryOf(run);
  console.log(ours, theirs);
  expect(ours).toHaveLength(theirs.length);
  for (const [k, uz] of ours.entries()) expect(Math.abs(uz - theirs[k]) / Math.max(...theirs)).toBeLessThan(0.01);
  expect(relativeError(found['greatest bearing pressure'], -5e7 * Math.min(...theirs))).toBeLessThan(0.01);
});
