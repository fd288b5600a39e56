import { runDeck } from '../../../../testing/run-deck.js';
import { isotropic, palosDeck } from '../../../shared/solid/testing/decks.js';

export const spaced = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/**
 * Solves a solid on grid lines a (along the wall) and b (outwards through it). `nodeAt(a, b)` is a PALOS node, and
 * `materialAt(a, b)` counts from 1, with 0 for a hole. The pressure acts on the first line of b.
 */
export async function solid(linesA, linesB, nodeAt, materials, materialAt, pressure = 0) {
  const [nodes, elements, pressures, ids] = [[], [], [], new Map()];
  const id = (i, j) => {
    if (!ids.has(`${i} ${j}`)) ids.set(`${i} ${j}`, nodes.push(nodeAt(linesA[i], linesB[j])));
    return ids.get(`${i} ${j}`);
  };
  for (let i = 0; i + 1 < linesA.length; i++) {
    for (let j = 0; j + 1 < linesB.length; j++) {
      const material = materialAt((linesA[i] + linesA[i + 1]) / 2, (linesB[j] + linesB[j + 1]) / 2);
      if (material) elements.push([id(i, j), id(i, j + 1), id(i + 1, j + 1), id(i + 1, j), material]);
    }
    if (pressure) pressures.push([id(i + 1, 0), id(i, 0), pressure]);
  }
  const moduli = materials.map((material) => ({ moduli: [isotropic(material)] }));
  const { rows } = await runDeck(palosDeck({ nodes, elements, pressures, materials: moduli }));
  const nearest = (name) => {
    const table = rows(name);
    return (r, z) => table.reduce((a, b) => (Math.hypot(a.r - r, a.z - z) < Math.hypot(b.r - r, b.z - z) ? a : b));
  };
  return { moved: nearest('displacements'), stressed: nearest('stresses') };
}
