import { runDeck } from '../../../../testing/run-deck.js';
import { mismatch, runCalculix } from '../../../shared/inp/testing/calculix.js';
import { deckOf } from './cone.js';

/** Ours and theirs at the ends of the segments, where the two meshes share places. */
export async function staticMismatch(cards, angles = '0,45,90,210') {
  const deck = deckOf(cards, 'STATIONS,1', `ANGLES,${angles}`, 'STATIC');
  const rows = (await runDeck(deck)).rows('displacements').filter(({ segment }) => segment !== 'LEGS');
  const { nodes, displacements } = await runCalculix(deck);
  const theirs = rows.map(({ r, z, theta }) => {
    const [c, s] = [Math.cos, Math.sin].map((f) => f((theta * Math.PI) / 180));
    const [number] = [...nodes].find(([, at]) => Math.hypot(at[0] - r * c, at[1] - r * s, at[2] - z) < 1e-6);
    const [ux, uy, uz] = displacements.get(number);
    return [ux * c + uy * s, uz, uy * c - ux * s];
  });
  return mismatch(
    rows.map(({ ur, uz, ut }) => [ur, uz, ut]),
    theirs,
  );
}
