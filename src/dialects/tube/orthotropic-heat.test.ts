import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';

test('a free tube that expands more along its axis grows without stress', async () => {
  // With equal expansion along r and θ, even warming is compatible.
  const [across, along] = [1e-3, 4e-3];
  const material = ['ORTHO3D,M,90,80,70,0.1,0.2,0.3', `+,20,,,,${across},${across},${along}`];
  const cards = ['TUBE', 'LENGTH,2', 'LAYER,1,M,1,2', ...material, 'ENDS,SYMMETRY,FREE', 'TEMP,1', 'STATIONS,2,2'];
  const { rows } = await runDeck(cards.join('\n'));
  expect(rows('displacements')).toHaveLength(9);
  for (const { r, z, ur, uz } of rows('displacements')) {
    expect([ur, uz]).toEqual([expect.closeTo(across * r, 10), expect.closeTo(along * z, 10)]);
  }
});
