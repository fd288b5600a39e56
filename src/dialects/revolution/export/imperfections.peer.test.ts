import { expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { runCalculix } from '../../shared/inp/testing/calculix.js';
import { deckOf, expectNear } from '../testing/moving.js';

test('a cylinder with waves a quarter as deep as its wall is thick, under outer pressure and a thrust', async () => {
  const deck = deckOf('DYNASOR', [
    ...['MATERIAL,M,2E5,0.3', 'SECTION,S,M,1', 'POINT,A,100,0', 'POINT,B,100,100', 'POINT,C,100,50'],
    ...['FIX,A,CLAMPED', 'FIX,B,UR,UT', 'FOURIER,WAVES,3,1', 'IMPERFECT,ALL,0.25*sin(pi*z/100),WAVES'],
    ...[
      'LINE,L,A,C,S',
      'LINE,U,C,B,S',
      'PRESSURE,ALL,-0.5',
      'RINGLOAD,B,,-100',
      'STATIONS,1',
      'ANGLES,0,60',
      'STATIC,1',
      'HARMONICS,0,9',
    ],
  ]);
  const middle = (await runDeck(deck)).rows('displacements').filter(({ z }) => z === 50);
  const [crest, trough] = [0, 60].map((angle) => middle.find(({ theta }) => theta === angle));
  const { nodes, displacements } = await runCalculix(deck);
  // The nodes themselves lie on the waves.
  const theirs = [
    [100.25, 0],
    [99.75, Math.PI / 3],
  ].map(([r, theta]) => {
    const [c, s] = [Math.cos(theta), Math.sin(theta)];
    const [number] = [...nodes].find(([, [x, y, z]]) => Math.hypot(x - r * c, y - r * s, z - 50) < 0.01);
    const [ux, uy] = displacements.get(number);
    return ux * c + uy * s;
  });
  expect(crest.ur - trough.ur).toBeGreaterThan(0.01);
  expectNear(crest.ur - trough.ur, theirs[0] - theirs[1], 0.02);
  expectNear(crest.ur + trough.ur, theirs[0] + theirs[1], 0.02);
});
