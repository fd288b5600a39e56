import { runDeck } from '../../../../testing/run-deck.js';
import { mismatch, runCalculix } from '../../../shared/inp/testing/calculix.js';
import { deckOf } from './cone.js';

/**
 * Ours and theirs at the ends of the segments, where the two meshes share places.
 * @param lastHarmonic cuts their motion down to the harmonics up to this one, on an even mesh
 */
export async function staticMismatch(cards, angles = '0,45,90,210', lastHarmonic = undefined) {
  const deck = deckOf(cards, 'STATIONS,1', `ANGLES,${angles}`, 'STATIC');
  const rows = (await runDeck(deck)).rows('displacements').filter(({ segment }) => segment !== 'LEGS');
  const { nodes, displacements } = await runCalculix(deck);
  const theirs = rows.map(({ r, z, theta }) => {
    const circle = [...nodes]
      .filter(([, at]) => Math.hypot(Math.hypot(at[0], at[1]) - r, at[2] - z) < 1e-6)
      .map(([number, [x, y]]) => {
        const angle = r === 0 ? (theta * Math.PI) / 180 : Math.atan2(y, x);
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        const [ux, uy, uz] = displacements.get(number);
        return { apart: angle - (theta * Math.PI) / 180, motion: [ux * c + uy * s, uz, uy * c - ux * s] };
      });
    if (lastHarmonic === undefined) return circle.find(({ apart }) => Math.abs(Math.sin(apart / 2)) < 1e-6).motion;
    return upToHarmonic(circle, lastHarmonic);
  });
  return mismatch(
    rows.map(({ ur, uz, ut }) => [ur, uz, ut]),
    theirs,
  );
}

/** By Simpson's rule, since corners and mid-sides alternate from θ = 0 on. */
function upToHarmonic(circle, last) {
  const sums = [0, 0, 0];
  for (const [k, { apart, motion }] of circle.entries()) {
    let kernel = 1;
    for (let n = 1; n <= last; n++) kernel += 2 * Math.cos(n * apart);
    for (const [i, part] of motion.entries()) sums[i] += ((k % 2 === 0 ? 2 : 4) * kernel * part) / (3 * circle.length);
  }
  return sums;
}
